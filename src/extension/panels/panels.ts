// All open panels: opening and restoring them, and having them follow the active scenario and its caret.
import * as vscode from 'vscode';
import { NO_CHOICES, type Choices } from '../../figure/figure';
import { isViewFor, type ViewSelector } from '../../scenario';
import { isSameUri, isScenario } from '../documents';
import type { Services } from '../services';
import { Panel } from './panel';
import { readSavedState, type SavedState } from './savedState';

const VIEW_TYPE = 'nfchan.panel';

export class Panels {
  readonly all = new Set<Panel>();
  /** What each panel showed of the files that it has left, for when it comes back to one. */
  private readonly memory = new WeakMap<Panel, Map<string, { selector: ViewSelector; choices: Choices }>>();
  private caretTurn = 0;
  private hasSeenScenario = false;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly services: Services) {
    this.listeners = vscode.Disposable.from(
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (frame, stored) => Promise.resolve(this.restore(frame, stored)),
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      // A new file is plain text until its language is chosen, which opens it anew.
      vscode.workspace.onDidOpenTextDocument(
        (document) =>
          document === vscode.window.activeTextEditor?.document && this.follow(vscode.window.activeTextEditor),
      ),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.markCaret(textEditor)),
      vscode.workspace.onDidRenameFiles(({ files }) =>
        files.forEach(({ oldUri, newUri }) => this.rename(oldUri, newUri)),
      ),
    );
    this.follow(vscode.window.activeTextEditor);
  }

  get active(): Panel | undefined {
    return [...this.all].find(({ frame }) => frame.active);
  }

  showing(uri: vscode.Uri): Panel[] {
    return [...this.all].filter((panel) => isSameUri(panel.uri, uri));
  }

  /** There is one unlocked panel for each kind of view. The focus stays where it is. */
  open(uri: vscode.Uri, selector: ViewSelector): void {
    const ofKind = [...this.all].filter((panel) => panel.selector.kind === selector.kind);
    const reused =
      ofKind.find((panel) => isSameUri(panel.uri, uri) && isViewFor(panel.selector, selector)) ??
      ofKind.find((panel) => !panel.isLocked);
    if (reused) {
      reused.show(uri, selector);
      const coversText = reused.frame.viewColumn === vscode.window.activeTextEditor?.viewColumn;
      reused.frame.reveal(coversText ? vscode.ViewColumn.Beside : undefined, true);
      return;
    }
    const frame = vscode.window.createWebviewPanel(VIEW_TYPE, selector.kind, {
      viewColumn: this.active?.frame.viewColumn ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    this.adopt(frame, { uri: uri.toString(), selector, choices: NO_CHOICES, isLocked: false });
  }

  dispose(): void {
    this.listeners.dispose();
    for (const panel of this.all) panel.dispose();
  }

  private restore(frame: vscode.WebviewPanel, stored: unknown): void {
    const state = readSavedState(stored);
    if (state) this.adopt(frame, state);
    else frame.dispose();
  }

  private adopt(frame: vscode.WebviewPanel, state: Omit<SavedState, 'version'>): void {
    const panel = new Panel(frame, this.services, state);
    frame.iconPath = vscode.Uri.joinPath(this.services.extensionUri, 'media', 'file-icon.svg');
    this.all.add(panel);
    this.memory.set(panel, new Map());
    frame.onDidDispose(() => {
      panel.dispose();
      this.all.delete(panel);
      if (this.all.size === 0) this.services.engine.rest();
    });
    if (vscode.window.activeTextEditor) this.markCaret(vscode.window.activeTextEditor);
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (!editor || !isScenario(editor.document)) return;
    const { uri } = editor.document;
    if (!this.hasSeenScenario) this.openByItself(uri);
    for (const panel of this.all) {
      if (panel.isLocked || isSameUri(panel.uri, uri)) continue;
      const memory = this.memory
        .get(panel)
        ?.set(panel.uri.toString(), { selector: panel.selector, choices: panel.choices });
      const known = memory?.get(uri.toString());
      panel.show(uri, known?.selector ?? { kind: panel.selector.kind }, known?.choices);
    }
    this.markCaret(editor);
  }

  /** Opens a preview unasked. This happens only for a window's first scenario, so a closed preview stays closed. */
  private openByItself(uri: vscode.Uri): void {
    this.hasSeenScenario = true;
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    const hasPanel = tabs.some(
      ({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE),
    );
    if (!hasPanel && vscode.workspace.getConfiguration('nfchan').get('preview.openAutomatically'))
      this.open(uri, { kind: 'spectrum' });
  }

  private markCaret({ document, selection }: vscode.TextEditor): void {
    if (this.showing(document.uri).length === 0) return;
    const turn = ++this.caretTurn;
    const { language, log } = this.services;
    language
      .send(
        { feature: 'caretAt', text: document.getText(), args: [document.offsetAt(selection.active)] },
        () => turn !== this.caretTurn,
      )
      .then(
        ({ result }) => this.showing(document.uri).forEach((panel) => panel.setHighlight(result.path)),
        (error: unknown) => log.explain('Following the caret', error),
      );
  }

  /** `from` may be the file, or a folder above it. */
  private rename(from: vscode.Uri, to: vscode.Uri): void {
    for (const panel of this.all) {
      const [address, prefix] = [panel.uri.toString(), from.toString()];
      if (address === prefix || address.startsWith(`${prefix}/`))
        panel.moveTo(vscode.Uri.parse(to.toString() + address.slice(prefix.length)));
    }
  }
}
