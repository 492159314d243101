import * as vscode from "vscode";
import { LanguageClient, LanguageClientOptions } from "vscode-languageclient/node";
import { ReportView } from "./report";
import { command, fault, launcher } from "./script";

let client: LanguageClient | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const reports = new ReportView();
  const fileEvents = vscode.workspace.createFileSystemWatcher("**/*.{atoll,csv,tsv,txt,xlsx}");
  const outputChannel = vscode.window.createOutputChannel("Atoll");
  const options: LanguageClientOptions = {
    // An old version in a comparison has no folder, so its imports and tables would be marked as missing.
    documentSelector: ["file", "untitled"].map((scheme) => ({ language: "atoll", scheme })),
    synchronize: { fileEvents },
    outputChannel,
    middleware: { executeCommand: (name, args) => run(name, args, reports) },
  };
  // One start at a time, because the setting is saved again and again while it is typed.
  let starting = Promise.resolve();
  const restart = () => {
    starting = starting.then(() => start(options)).catch((failure) => outputChannel.appendLine(String(failure)));
  };
  context.subscriptions.push(
    reports,
    fileEvents,
    outputChannel,
    vscode.commands.registerCommand("atoll.restart", restart),
    vscode.commands.registerCommand("atoll.locate", locate),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("atoll.path") && restart()),
  );
  restart();
}

export async function deactivate(): Promise<void> {
  const old = client;
  client = undefined;
  if (old?.isRunning()) {
    await old.stop();
  }
}

async function start(options: LanguageClientOptions): Promise<void> {
  await deactivate();
  const script = command(vscode.workspace.getConfiguration("atoll").get("path", ""));
  const cwd = vscode.workspace.workspaceFolders?.find((folder) => folder.uri.scheme === "file")?.uri.fsPath;
  await vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "Starting Atoll" }, async () => {
    const reason = await fault(script, cwd);
    if (reason) {
      void complain(reason);
    } else {
      const { file, shell } = launcher(script);
      client = new LanguageClient("atoll", "Atoll", { command: file, args: ["lsp"], options: { cwd, shell } }, options);
      await client.start();
    }
  });
}

async function complain(reason: string): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    reason,
    { title: "Choose the script…", command: "atoll.locate" },
    { title: "Try again", command: "atoll.restart" },
  );
  if (choice) {
    await vscode.commands.executeCommand(choice.command);
  }
}

/** Sets the path by a dialog. In a remote window the settings page opens at a tab that does not have it. */
async function locate(): Promise<void> {
  const chosen = await vscode.window.showOpenDialog({ title: "Choose the atoll script", openLabel: "Choose" });
  if (chosen) {
    await vscode.workspace.getConfiguration("atoll").update("path", chosen[0].fsPath, true);
  }
}

/** Runs a study with a progress notice that can cancel it, and shows its report. */
async function run(name: string, args: unknown[], reports: ReportView): Promise<void> {
  const report = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: `Running ${String(args[1])}`, cancellable: true },
    async (_progress, cancel) => {
      try {
        return await client?.sendRequest<string>(
          "workspace/executeCommand",
          { command: name, arguments: args },
          cancel,
        );
      } catch (failure) {
        if (cancel.isCancellationRequested) {
          return undefined;
        }
        throw failure;
      }
    },
  );
  if (report) {
    await reports.show(vscode.Uri.parse(report));
  }
}
