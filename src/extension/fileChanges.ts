// Notices that a file has changed. The editor's watchers are quick, but miss changes behind a link, on a network share,
// or under a name in another letter case. So the files' stamps are compared at intervals too.
import { stat } from 'node:fs/promises';
import * as vscode from 'vscode';
import { fitsPattern, isPattern } from '../filePattern';
import { messageOf } from '../problem';
import { baseName, folderOf, isSameUri } from './documents';

/** How often the files of a panel that is in sight are looked at. */
export const LOOK_EVERY_MS = 1500;

/** Watches one file, even outside the workspace. A `*` in the name matches a scan; no other sign is a wildcard. */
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
  // A copied file may keep the modification time and size of the old one, but not its inode and change time.
  const { ino, mtimeNs, ctimeNs, size } = await stat(uri.fsPath, { bigint: true });
  return `${ino} ${mtimeNs} ${ctimeNs} ${size}`;
}

/**
 * Returns a text that changes whenever the file, or any file of a scan, does. For a file that cannot be reached, the
 * text is the error message.
 */
export async function stampOf(uri: vscode.Uri): Promise<string> {
  const own = await stampOfOne(uri).catch(messageOf);
  if (!isPattern(baseName(uri))) return own;
  const folder = folderOf(uri);
  const entries = await Promise.resolve(vscode.workspace.fs.readDirectory(folder)).catch(() => []);
  const names = entries.map(([name]) => name).filter((name) => fitsPattern(baseName(uri), name));
  const stamps = await Promise.all(names.map((name) => stampOfOne(vscode.Uri.joinPath(folder, name)).catch(messageOf)));
  return [own, ...names, ...stamps].join('\n');
}
