import { accessSync, closeSync, constants, mkdirSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import { attempt } from '../jobs/disk';

export const namesIn = (folder: string): string[] => attempt('read', folder, () => readdirSync(folder));

/** Stops one byte past `limit`, which tells the caller that the file is too large. */
export function readUpTo(file: string, limit: number): Uint8Array {
  return attempt('read', file, () => {
    const descriptor = openSync(file, 'r');
    try {
      const bytes = Buffer.allocUnsafeSlow(Math.min(limit, statSync(file).size || limit) + 1);
      let length = 0;
      for (let count = 1; count > 0 && length < bytes.length; length += count)
        count = readSync(descriptor, bytes, length, bytes.length - length, null);
      return bytes.subarray(0, length);
    } finally {
      closeSync(descriptor);
    }
  });
}

export const makeFolder = (folder: string): void =>
  void attempt('make the folder', folder, () => mkdirSync(folder, { recursive: true }));

/** Refuses a folder that cannot be written to, so that the user learns of it before a long computation. */
export const checkFolderOf = (file: string): void =>
  attempt('write', file, () => accessSync(path.dirname(file), constants.W_OK));
