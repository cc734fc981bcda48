// Puts an export in its place. A failure leaves an existing file whole.
import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import type { Engine } from '../jobs/engine';
import { messageOf, Problem } from '../problem';
import { baseName, folderOf, statOf } from './documents';

/**
 * Saves to a virtual file system, which cannot replace a file in one step. A draft is written first. It proves that
 * there is room, and it is kept until the target has been written.
 */
async function saveOffDisk(target: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const { fs } = vscode.workspace;
  const existing = await statOf(target);
  if (existing && existing.type & vscode.FileType.Directory) throw new Problem(`${baseName(target)} is a folder.`);
  if (existing?.permissions === vscode.FilePermission.Readonly) throw new Problem(`${baseName(target)} is read-only.`);
  const draft = vscode.Uri.joinPath(folderOf(target), `.nfchan-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await fs.writeFile(draft, bytes);
  } catch (error) {
    if (await statOf(draft)) await fs.delete(draft);
    throw new Problem(`Cannot write ${baseName(target)}: ${messageOf(error)}`);
  }
  try {
    await (existing ? fs.writeFile(target, bytes) : fs.rename(draft, target));
  } catch (error) {
    throw new Problem(
      `Cannot write ${baseName(target)}: ${messageOf(error)} The export is in ${baseName(draft)} beside it.`,
    );
  }
  if (existing) await fs.delete(draft);
}

export const saveWhole = (engine: Engine, target: vscode.Uri, bytes: Uint8Array): Promise<void> =>
  target.scheme === 'file' ? engine.run('save', { file: target.fsPath, bytes }) : saveOffDisk(target, bytes);
