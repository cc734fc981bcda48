import * as vscode from 'vscode';
import { decodeText } from '../../encoding';
import { LIMITS, SCENARIO_TOO_LARGE } from '../../language/limits';
import { Problem } from '../../problem';
import { baseName, isSameUri, openDocumentOf, statOf } from '../documents';
import { stampOf, watchFile } from '../fileChanges';

/** The current text of a scenario, whether it is open, unsaved, closed, or changed behind the editor's back. */
export class ScenarioSource {
  private readonly listeners: vscode.Disposable;
  /** If set, an unedited document is read from disk, since the editor reloads one in a hidden tab late or never. */
  private isDiskNewer = false;
  private stamp: Promise<string>;

  constructor(
    readonly uri: vscode.Uri,
    private readonly onChange: () => void,
  ) {
    this.stamp = stampOf(uri);
    const fromEditor = (document: vscode.TextDocument): void => {
      if (!isSameUri(document.uri, uri)) return;
      this.isDiskNewer = false;
      onChange();
    };
    const fromDisk = (): void => this.noteChangeOnDisk();
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length > 0 && fromEditor(document),
      ),
      vscode.workspace.onDidOpenTextDocument(fromEditor),
      vscode.workspace.onDidCloseTextDocument(fromEditor),
      vscode.workspace.onDidDeleteFiles(fromDisk),
      watchFile(uri, fromDisk),
    );
  }

  async text(): Promise<string> {
    const document = openDocumentOf(this.uri);
    if (document && (document.isDirty || document.isUntitled || !this.isDiskNewer)) return document.getText();
    if (this.uri.scheme === 'untitled') throw new Problem(`${baseName(this.uri)} has been closed.`);
    const stat = await statOf(this.uri);
    if (!stat) throw new Problem(`${baseName(this.uri)} has been deleted or moved.`);
    if (stat.size > 2 * LIMITS.scenarioBytes) throw new Problem(SCENARIO_TOO_LARGE);
    const bytes = await vscode.workspace.fs.readFile(this.uri);
    const decoded = document
      ? vscode.workspace.decode(bytes, { encoding: document.encoding })
      : vscode.workspace.decode(bytes, { uri: this.uri });
    // The editor refuses what it takes for binary. Our own decoder keeps such bytes, so that a message can point at them.
    return Promise.resolve(decoded).catch(() => decodeText(bytes).text);
  }

  /** Reports a change that no watcher has heard of. */
  async lookForChanges(): Promise<void> {
    if (this.uri.scheme !== 'file') return;
    const [before, now] = await Promise.all([this.stamp, stampOf(this.uri)]);
    if (before !== now) this.noteChangeOnDisk();
  }

  dispose(): void {
    this.listeners.dispose();
  }

  private noteChangeOnDisk(): void {
    this.stamp = stampOf(this.uri);
    this.isDiskNewer = true;
    this.onChange();
  }
}
