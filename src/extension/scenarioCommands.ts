// The commands that make a scenario, and open its views.
import * as vscode from 'vscode';
import type { ViewChoice } from '../language/features/viewSelection';
import { Problem } from '../problem';
import type { ViewKind, ViewSelector } from '../scenario';
import { applyTo, isScenario, LANGUAGE_ID } from './documents';
import SUBJECTS from './examples.json';
import type { Panels } from './panels/panels';
import { STAYS_OPEN } from './prompts';
import type { Services } from './services';

const STARTER = `carrier = 30 GHz

array rx {
  elements = 256
  spacing = lambda / 2
}

# The angle is from the axis of the array: broadside is 90 deg.
path wall {
  distance = 10 m
  angle = 60 deg
}
`;

/** The scenario that a command means: the one that it was given, or else the one that the user is looking at. */
export async function scenarioFor(panels: Panels, given: unknown): Promise<vscode.TextDocument> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const inSight = [activeTextEditor, ...visibleTextEditors].find((editor) => editor && isScenario(editor.document));
  const isGiven = given instanceof vscode.Uri && given.scheme !== 'webview-panel';
  const uri = isGiven
    ? given
    : (panels.active?.uri ??
      inSight?.document.uri ??
      [...panels.all].at(0)?.uri ??
      vscode.workspace.textDocuments.findLast(isScenario)?.uri);
  if (!uri) throw new Problem('Open a .nfchan file first, or run "nfchan: New Scenario".');
  return vscode.workspace.openTextDocument(uri);
}

/** Opens the text as an untitled document, which the user is free to change. */
async function openUntitled(content: string): Promise<vscode.Uri> {
  const document = await vscode.workspace.openTextDocument({ language: LANGUAGE_ID, content });
  // Just after an untitled file has been closed, the editor may fill the next one of its name from that file's backup.
  const text = document.getText();
  if (text.replaceAll('\r', '') !== content.replaceAll('\r', ''))
    await applyTo(document, document.version, [{ start: 0, end: text.length, text: content }]);
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
  return document.uri;
}

export async function newScenario(panels: Panels): Promise<void> {
  panels.open(await openUntitled(STARTER), { kind: 'spectrum' });
}

export async function openExample({ extensionUri, language }: Services, panels: Panels, given: unknown): Promise<void> {
  const { fs } = vscode.workspace;
  const folder = vscode.Uri.joinPath(extensionUri, 'examples');
  const groups = await Promise.all(
    SUBJECTS.map(async ({ subject, examples }): Promise<(vscode.QuickPickItem & { text?: string })[]> => [
      { label: subject, kind: vscode.QuickPickItemKind.Separator },
      ...(await Promise.all(
        examples.map(async ({ name }) => {
          const text = new TextDecoder().decode(await fs.readFile(vscode.Uri.joinPath(folder, `${name}.nfchan`)));
          // The first line of an example is the question that it answers.
          return { label: name, detail: /^# (.*)/.exec(text)?.[1], text };
        }),
      )),
    ]),
  );
  const items = groups.flat();
  const chosen =
    items.find(({ label }) => label === given) ??
    (await vscode.window.showQuickPick(items, { ...STAYS_OPEN, title: 'Open an example', matchOnDetail: true }));
  if (!chosen?.text) return;
  // The copy has no folder, so it names its data file in full.
  const text = chosen.text.replace(/(?<=file = ")[^"]+/g, (file) =>
    vscode.Uri.joinPath(folder, file).fsPath.replaceAll('"', '""'),
  );
  const uri = await openUntitled(text);
  const { views } = await language.askWhole({ feature: 'selectView', text, args: [undefined] });
  panels.open(uri, views[0].selector);
}

export async function openManual({ extensionUri }: Services): Promise<void> {
  const packaged = vscode.Uri.joinPath(extensionUri, 'dist', 'manual.md');
  // Packaging makes the manual's first page from the README. A checkout lacks that page, so the README is shown.
  const page = await vscode.workspace.fs.stat(packaged).then(
    () => packaged,
    () => vscode.Uri.joinPath(extensionUri, 'README.md'),
  );
  await vscode.commands.executeCommand('markdown.showPreview', page);
}

/** Opens the view of this kind under the caret, or else the first. */
export async function openKind({ language }: Services, panels: Panels, given: unknown, kind: ViewKind): Promise<void> {
  const document = await scenarioFor(panels, given);
  const editor = vscode.window.activeTextEditor;
  const caret =
    editor?.document === document
      ? await language.ask('caretAt', document.getText(), document.offsetAt(editor.selection.active))
      : {};
  panels.open(document.uri, caret.view?.kind === kind ? caret.view : { kind });
}

export async function pickView(views: readonly ViewChoice[], title: string): Promise<ViewSelector | undefined> {
  return (await vscode.window.showQuickPick(views, { ...STAYS_OPEN, title, placeHolder: 'Choose a view' }))?.selector;
}

export async function openView(
  { language }: Services,
  panels: Panels,
  given: unknown,
  selector?: ViewSelector,
): Promise<void> {
  const document = await scenarioFor(panels, given);
  const listed = selector
    ? undefined
    : await language.askWhole({ feature: 'selectView', text: document.getText(), args: [undefined] });
  if (listed?.views.length === 0) throw new Problem(listed.error?.message);
  const chosen = listed ? await pickView(listed.views, 'Open a view') : selector;
  if (chosen) panels.open(document.uri, chosen);
}
