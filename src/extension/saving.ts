import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { messageOf, Problem } from '../problem';
import { baseName, folderOf, statOf } from './documents';

/** Writes beside the target and then renames, so that a failure leaves an existing file whole. */
export async function saveWhole(target: vscode.Uri, bytes: Uint8Array): Promise<void> {
  const { fs } = vscode.workspace;
  const existing = await statOf(target);
  // A rename that overwrites would remove a folder with all that is in it.
  if (existing && existing.type & vscode.FileType.Directory) throw new Problem(`${baseName(target)} is a folder.`);
  if (existing?.permissions === vscode.FilePermission.Readonly) throw new Problem(`${baseName(target)} is read-only.`);
  const draft = vscode.Uri.joinPath(folderOf(target), `.nfchan-${randomBytes(6).toString('hex')}.tmp`);
  try {
    await fs.writeFile(draft, bytes);
    // A link stays a link. The draft has shown that there is room.
    if (existing && existing.type & vscode.FileType.SymbolicLink) await fs.writeFile(target, bytes);
    else await fs.rename(draft, target, { overwrite: true });
  } catch (error) {
    throw new Problem(`Cannot write ${baseName(target)}: ${messageOf(error)}`);
  } finally {
    if (await statOf(draft)) await fs.delete(draft);
  }
}
