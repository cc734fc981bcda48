import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { Internals } from '../../../src/extension/extension';
import type { Panel } from '../../../src/extension/panels/panel';

export const HEAD = 'wavelength = 10 mm\narray rx { elements = 256 }\n';
export const wallAt = (distance: number) => `${HEAD}path wall { distance = ${distance} m; angle = 60 deg }\n`;

export const internals = async () => (await vscode.extensions.getExtension<Internals>('nfchan.nfchan')!.activate())!;
export const command = <Result>(id: string, ...args: unknown[]) => vscode.commands.executeCommand<Result>(id, ...args);
export const uriOf = (name: string) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, name);

/** Waits until `check` gives something, or stops throwing. */
export async function until<Result>(check: () => Result | Thenable<Result>): Promise<NonNullable<Result>> {
  const deadline = Date.now() + 30_000;
  for (;;) {
    try {
      const result = await check();
      assert.notEqual(result, false, check.toString());
      return result!;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(20);
    }
  }
}

export async function writeFile(name: string, content: string) {
  await vscode.workspace.fs.writeFile(uriOf(name), Buffer.from(content));
  return uriOf(name);
}

export async function open(name: string, text: string) {
  return (
    await vscode.window.showTextDocument(await writeFile(name, text), {
      viewColumn: vscode.ViewColumn.One,
      preview: false,
    })
  ).document;
}

export async function setText(document: vscode.TextDocument, text: string) {
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export const placeOf = (document: vscode.TextDocument, word: string) =>
  document.positionAt(document.getText().lastIndexOf(word) + 1);

export async function closeAll() {
  while (vscode.window.tabGroups.all.some((group) => group.tabs.length > 0))
    await command('workbench.action.revertAndCloseActiveEditor');
  // A panel hears of its end apart from its tab. Until then, the next command would use it again.
  const { panels } = await internals();
  await until(() => panels.all.size === 0);
}

export const plotsOf = (panel: Panel) => panel.painter.painting?.figure.plots ?? [];

export async function openPanel(id: string, ...args: unknown[]) {
  const { panels } = await internals();
  const before = new Set(panels.all);
  await command(`nfchan.${id}`, ...args);
  const panel = [...panels.all].find((one) => !before.has(one))!;
  await until(() => panel.status.kind === 'current');
  return panel;
}
