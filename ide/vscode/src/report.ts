import * as vscode from "vscode";

const OPEN_TABLE = "atoll.openTable";

/** The view is narrow, and the model's text is beside it, so the study comes first. */
const STYLE = `<style>
html body { padding: 0; } nav, h1 { display: none; }
main { display: flex; flex-direction: column; margin-left: 0; } [id^="study-"] { order: -1; }
</style>`;

/** Shows reports beside the editor. A browser could not open one that is under WSL or on another computer. */
export class ReportView implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private report: vscode.Uri | undefined;
  private readonly opener = vscode.commands.registerCommand(OPEN_TABLE, (name: string) => this.openTable(name));

  async show(report: vscode.Uri): Promise<void> {
    const page = Buffer.from(await vscode.workspace.fs.readFile(report)).toString();
    this.report = report;
    this.panel ??= this.create();
    this.panel.title = `Report: ${report.path.split("/").at(-2)}`;
    // A view has no folder, so a link to a table becomes a command. Quotes in a user's text are escaped, and cannot match.
    this.panel.webview.html = page
      .replace("</head>", `${STYLE}</head>`)
      .replace(
        /href="([^"/]+\.csv)"/g,
        (_link, name: string) =>
          `href="command:${OPEN_TABLE}?${encodeURIComponent(JSON.stringify([decodeURIComponent(name)]))}"`,
      );
    this.panel.reveal(undefined, true);
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      "atoll.report",
      "Report",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableCommandUris: [OPEN_TABLE], enableFindWidget: true, localResourceRoots: [] },
    );
    panel.onDidDispose(() => (this.panel = undefined));
    return panel;
  }

  private async openTable(name: string): Promise<void> {
    if (this.report) {
      await vscode.commands.executeCommand("vscode.open", vscode.Uri.joinPath(this.report, "..", name));
    }
  }

  dispose(): void {
    this.opener.dispose();
    this.panel?.dispose();
  }
}
