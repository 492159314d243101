import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const folder = mkdtempSync(join(tmpdir(), "atoll test "));
after(() => rmSync(folder, { recursive: true }));

const outfile = join(folder, "script.mjs");
buildSync({ entryPoints: [fileURLToPath(new URL("../src/script.ts", import.meta.url))], format: "esm", outfile });
const { command, fault, launcher } = await import(outfile);

function script(body) {
  const file = join(folder, "atoll");
  writeFileSync(file, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return file;
}

test("the setting may be empty, or start at the home folder", () => {
  assert.equal(command(" "), "atoll");
  assert.equal(command("~/my tools/atoll "), `${homedir()}/my tools/atoll`);
});

test("on Windows the shell runs the batch file, whose path is quoted", () => {
  assert.deepEqual(launcher("atoll", "win32"), { file: "atoll.cmd", shell: true });
  assert.equal(launcher("C:\\My Tools\\bin\\atoll.CMD", "win32").file, '"C:\\My Tools\\bin\\atoll.cmd"');
  assert.deepEqual(launcher("/my tools/atoll", "linux"), { file: "/my tools/atoll", shell: false });
});

test("a script that gives Atoll's version can serve", async () => {
  assert.equal(await fault(script("echo atoll 0.1.0; echo Picked up options >&2")), undefined);
});

test("each way of failing has its own reason", async () => {
  assert.match(await fault("no-such-atoll"), /is not on your path/);
  assert.match(await fault(join(folder, "missing")), /There is no file/);
  assert.match(await fault(folder), /is not the atoll script/);
  assert.match(await fault(script("echo other 1.0")), /is not the atoll script/);
  assert.match(await fault(script("echo 'atoll: Java is needed.' >&2; exit 1")), /It says: Java is needed\.$/);
});
