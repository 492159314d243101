import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const models = vscode.workspace.createFileSystemWatcher("**/*.{atoll,csv,tsv,txt,xlsx}");
  context.subscriptions.push(
    models,
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("atoll.path")) {
        await deactivate();
        await start(models);
      }
    }),
  );
  await start(models);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.stop();
  }
}

async function start(fileEvents: vscode.FileSystemWatcher): Promise<void> {
  const command = vscode.workspace.getConfiguration("atoll").get("path", "atoll");
  client = new LanguageClient(
    "atoll",
    "Atoll",
    { command, args: ["lsp"] },
    { documentSelector: [{ language: "atoll" }], synchronize: { fileEvents }, middleware: { executeCommand: run } },
  );
  try {
    await client.start();
  } catch {
    const choice = await vscode.window.showErrorMessage(
      `'${command} lsp' did not start. Set atoll.path to the atoll script.`,
      "Open settings",
    );
    if (choice) {
      await vscode.commands.executeCommand("workbench.action.openSettings", "atoll.path");
    }
  }
}

/** Runs a study with a progress notice that can cancel it, and opens its report. */
async function run(command: string, args: unknown[]): Promise<void> {
  const report = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: `Running ${String(args[1])}`, cancellable: true },
    async (_progress, cancel) => {
      try {
        return await client?.sendRequest<string>("workspace/executeCommand", { command, arguments: args }, cancel);
      } catch (failure) {
        if (cancel.isCancellationRequested) {
          return undefined;
        }
        throw failure;
      }
    },
  );
  if (report) {
    await vscode.env.openExternal(vscode.Uri.parse(report));
  }
}
