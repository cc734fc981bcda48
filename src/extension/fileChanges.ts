// How a change of a file is noticed. The editor's watchers are quick, but miss links, network shares and another letter case.
import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { fitsPattern, isPattern } from '../filePattern';
import { messageOf } from '../problem';
import { baseName, folderOf, isSameUri } from './documents';

/** How often the files of a panel that is in sight are looked at. */
export const LOOK_EVERY_MS = 1500;

/** Watches one file, also outside the workspace. Of the editor's wildcards only `*` counts in its name, for a scan. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  if (uri.scheme === 'untitled') return new vscode.Disposable(() => undefined);
  const watcher = vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(folderOf(uri), '*'));
  const listen = (changed: vscode.Uri): void => {
    const isOfScan = isPattern(baseName(uri)) && fitsPattern(baseName(uri), baseName(changed));
    if (isOfScan || isSameUri(changed, uri)) onChange();
  };
  return vscode.Disposable.from(
    watcher.onDidChange(listen),
    watcher.onDidCreate(listen),
    watcher.onDidDelete(listen),
    watcher,
  );
}

async function stampOfOne(uri: vscode.Uri): Promise<string> {
  if (uri.scheme !== 'file') {
    const { mtime, size } = await vscode.workspace.fs.stat(uri);
    return `${mtime} ${size}`;
  }
  // A copy may keep the time and the size of another file, but not its number and the time of its last change.
  const { ino, mtimeNs, ctimeNs, size } = await stat(uri.fsPath, { bigint: true });
  return `${ino} ${mtimeNs} ${ctimeNs} ${size}`;
}

/** A text that changes whenever the file does, or any file of a scan. A file that cannot be reached has one too. */
export async function stampOf(uri: vscode.Uri): Promise<string> {
  const own = await stampOfOne(uri).catch(messageOf);
  if (!isPattern(baseName(uri))) return own;
  const folder = folderOf(uri);
  const entries = await Promise.resolve(vscode.workspace.fs.readDirectory(folder)).catch(() => []);
  const names = entries.map(([name]) => name).filter((name) => fitsPattern(baseName(uri), name));
  const stamps = await Promise.all(names.map((name) => stampOfOne(vscode.Uri.joinPath(folder, name)).catch(messageOf)));
  return [own, ...names, ...stamps].join('\n');
}
