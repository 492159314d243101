import { execFile } from "node:child_process";
import { homedir } from "node:os";

const WANTED = "Models are checked and run by bin/atoll of Atoll's zip, or by atoll in a checkout.";

/** The setting as a command. No shell sees it, so the home folder's ~ is expanded here. */
export function command(setting: string): string {
  return setting.trim().replace(/^~(?=\/)/, homedir) || "atoll";
}

/** How to start a script. On Windows it is a batch file, which only the shell can run. */
export function launcher(script: string, platform = process.platform): { file: string; shell: boolean } {
  if (platform !== "win32") {
    return { file: script, shell: false };
  }
  const batch = script.replace(/(\.cmd)?$/i, ".cmd");
  // A batch file that is found on the path by a quoted name is told the wrong folder as its own.
  return { file: /^[\w.-]+$/.test(batch) ? batch : `"${batch}"`, shell: true };
}

/** Why a command cannot serve, if it cannot. The language client would only say that a connection failed, many times over. */
export function fault(script: string, cwd?: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    const { file, shell } = launcher(script);
    execFile(file, ["--version"], { cwd, shell }, (failure, out, err) => {
      if (failure?.code === "ENOENT") {
        resolve(
          script.includes("/")
            ? `There is no file '${script}'. ${WANTED}`
            : `'${script}' is not on your path. ${WANTED}`,
        );
      } else if (failure && err.trim()) {
        resolve(`Atoll did not start. It says: ${err.trim().replace(/^atoll: /gm, "")}`);
      } else {
        resolve(!failure && /^atoll \d/m.test(out) ? undefined : `'${script}' is not the atoll script. ${WANTED}`);
      }
    }).stdin?.end();
  });
}
