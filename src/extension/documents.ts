// Helpers for the editor's documents and URIs, and for turning the language's offsets into the editor's ranges.
import * as vscode from 'vscode';
import type { Span, TextEdit } from '../language/diagnostics';
import { messageOf, Problem } from '../problem';

export const LANGUAGE_ID = 'nfchan';

export const isScenario = (document: vscode.TextDocument): boolean => document.languageId === LANGUAGE_ID;
export const isSameUri = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();
export const baseName = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);
export const folderOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');

export const openDocumentOf = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => isSameUri(document.uri, uri));

export function toRange(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function toWorkspaceEdit(document: vscode.TextDocument, edits: readonly TextEdit[]): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  edit.set(
    document.uri,
    edits.map((one) => new vscode.TextEdit(toRange(document, one), one.text)),
  );
  return edit;
}

/** Applies the edits as one undo step. It refuses if the document is no longer at the `version` they were made for. */
export async function applyTo(
  document: vscode.TextDocument,
  version: number,
  edits: readonly TextEdit[],
): Promise<void> {
  if (document.version !== version) throw new Problem('The scenario has changed in the meantime. Try again.');
  if (!(await vscode.workspace.applyEdit(toWorkspaceEdit(document, edits))))
    throw new Problem('The scenario cannot be edited.');
}

export async function reveal(document: vscode.TextDocument, span: Span, preserveFocus = false): Promise<void> {
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.One;
  await vscode.window.showTextDocument(document, { viewColumn, preserveFocus, selection: toRange(document, span) });
}

/**
 * Returns the folder in which a scenario's relative paths start. For an untitled scenario, that is the workspace.
 * For an old version, as Git shows it, it is the folder on disk: such a URI repeats the file's path in its query, so
 * any URI that was derived from it would open the scenario again.
 */
export function homeOf(scenario: vscode.Uri): vscode.Uri | undefined {
  if (scenario.scheme === 'untitled') return vscode.workspace.workspaceFolders?.[0].uri;
  const isVersion = scenario.scheme === 'git' || scenario.query.includes(baseName(scenario));
  return folderOf(isVersion ? vscode.Uri.file(scenario.path) : scenario);
}

/** Returns a file's status, or undefined if there is no such file. Any other failure is thrown as a Problem. */
export async function statOf(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch (error) {
    const code = error instanceof vscode.FileSystemError ? error.code : undefined;
    if (code === 'FileNotFound' || code === 'FileNotADirectory') return undefined;
    throw new Problem(
      `Cannot reach ${baseName(uri)}: ${code === 'NoPermissions' ? 'permission is denied.' : messageOf(error)}`,
    );
  }
}
