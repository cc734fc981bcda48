import * as vscode from 'vscode';
import type { NewPath } from '../language/features/pathEdits';
import { applyTo, reveal } from './documents';
import type { Services } from './services';

/** Adds path blocks to a scenario as one undo step, and selects them. */
export async function insertPaths(
  { language }: Services,
  uri: vscode.Uri,
  paths: readonly NewPath[],
  preserveFocus: boolean,
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(uri);
  const { version } = document;
  const edit = await language.ask('addPaths', document.getText(), paths);
  await applyTo(document, version, [edit]);
  await reveal(
    document,
    { start: edit.start + edit.text.indexOf('path'), end: edit.start + edit.text.length },
    preserveFocus,
  );
}
