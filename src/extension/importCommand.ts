import * as vscode from 'vscode';
import type { Vertical } from '../formats/pathTables/rays';
import { DATA_LIMIT, DATA_TOO_LARGE } from '../formats/reading/stored';
import { Problem } from '../problem';
import { baseName, homeOf, statOf } from './documents';
import { applyPathEdit } from './insertPaths';
import type { Panels } from './panels/panels';
import { withProgress } from './progress';
import { STAYS_OPEN } from './prompts';
import { scenarioFor } from './scenarioCommands';
import type { Services } from './services';

/** The command asks the user only for those of these that its caller leaves out. */
export interface ImportRequest {
  /** A URI, or an absolute path. */
  readonly table?: vscode.Uri | string;
  readonly index?: number;
  readonly vertical?: Vertical;
}

async function askTable(scenario: vscode.Uri): Promise<vscode.Uri | undefined> {
  const defaultUri = homeOf(scenario);
  return (await vscode.window.showOpenDialog({ title: 'Import paths from', openLabel: 'Import', defaultUri }))?.at(0);
}

async function readTable(uri: vscode.Uri): Promise<Uint8Array> {
  const stat = await statOf(uri);
  if (!stat || !(stat.type & vscode.FileType.File)) throw new Problem(`There is no file ${baseName(uri)}.`);
  if (stat.size > DATA_LIMIT) throw new Problem(`${baseName(uri)}: ${DATA_TOO_LARGE}`);
  return vscode.workspace.fs.readFile(uri);
}

async function askIndex(count: number, labels: readonly string[]): Promise<number | undefined> {
  const options = { ...STAYS_OPEN, title: 'Which receiver or time step' };
  const items = labels.map((label, i) => ({ label, index: i + 1 }));
  if (items.length > 0) return (await vscode.window.showQuickPick(items, options))?.index;
  const prompt = `A whole number from 1 to ${count}.`;
  const isValid = (text: string): boolean => /^\s*\d+\s*$/.test(text) && Number(text) >= 1 && Number(text) <= count;
  const typed = await vscode.window.showInputBox({
    ...options,
    prompt,
    value: '1',
    validateInput: (text) => (isValid(text) ? undefined : prompt),
  });
  return typed === undefined ? undefined : Number(typed);
}

async function askVertical(doubt: string): Promise<Vertical | undefined> {
  const items = [
    { label: 'Zenith angle', description: '0° is up, and 90° is level', vertical: 'zenith' },
    { label: 'Elevation', description: '0° is level, and 90° is up', vertical: 'elevation' },
  ] as const;
  return (await vscode.window.showQuickPick(items, { ...STAYS_OPEN, title: 'Which angle is it', placeHolder: doubt }))
    ?.vertical;
}

export async function importPaths(
  { engine }: Services,
  panels: Panels,
  given: unknown,
  request: ImportRequest = {},
): Promise<void> {
  if (!vscode.workspace.isTrusted)
    throw new Problem('No data file is read in Restricted Mode. Trust this workspace to import paths.');
  const { uri } = await scenarioFor(panels, given);
  const table =
    typeof request.table === 'string' ? vscode.Uri.file(request.table) : (request.table ?? (await askTable(uri)));
  if (!table) return;
  let { index, vertical } = request;
  for (;;) {
    // The bytes are handed over to the worker, so each round reads them anew.
    const bytes = await readTable(table);
    // The text may have changed while a question was open.
    const document = await vscode.workspace.openTextDocument(uri);
    const { version } = document;
    const input = { scenarioText: document.getText(), tableName: baseName(table), bytes, index, vertical };
    const result = await withProgress('Reading paths', 'The import was cancelled.', ({ signal }) =>
      engine.run('importPaths', input, { signal }),
    );
    switch (result.outcome) {
      case 'scenario error':
        throw new Problem(result.message);
      case 'ask index':
        index = await askIndex(result.count, result.labels);
        if (index === undefined) return;
        break;
      case 'ask vertical':
        vertical = await askVertical(result.doubt);
        if (vertical === undefined) return;
        break;
      case 'paths':
        await applyPathEdit(document, version, result.edit, false);
        if (result.losses.length > 0) void vscode.window.showWarningMessage(result.losses.join(' '));
        return;
    }
  }
}
