import { existsSync } from 'node:fs';
import path from 'node:path';
import { filesOfScan, isPattern, SCAN_TOO_LARGE } from '../filePattern';
import type { NamedBytes } from '../formats/reading';
import type { Channel } from '../formats/reading/choosing';
import { DATA_LIMIT } from '../formats/reading/stored';
import type { Engine } from '../jobs/engine';
import { Problem } from '../problem';
import { type Measurement } from '../scenario';
import { wantedBy, type Wanted } from '../wanted';
import { namesIn, readUpTo } from './files';

function readFiles(pattern: string, elements: number): NamedBytes[] {
  const folder = path.dirname(pattern);
  let left = DATA_LIMIT;
  return filesOfScan(path.basename(pattern), namesIn(folder), elements).map((name) => {
    const bytes = Uint8Array.from(readUpTo(path.join(folder, name), left));
    if ((left -= bytes.length) < 0) throw new Problem(SCAN_TOO_LARGE);
    return { name, bytes };
  });
}

export async function readData(engine: Engine, file: string, wanted: Wanted): Promise<Channel> {
  const bytes = isPattern(path.basename(file)) && !existsSync(file) ? undefined : readUpTo(file, DATA_LIMIT);
  try {
    return await (bytes
      ? engine.run('read', { bytes, wanted })
      : engine.run('readScan', { files: readFiles(file, wanted.length), wanted }));
  } catch (error) {
    throw error instanceof Problem ? error.about(file) : error;
  }
}

/**
 * Gives the path of a measurement's file. Backslashes become slashes, so a scenario from Windows works elsewhere too.
 */
export function dataPathOf(scenarioFile: string, { file }: Measurement): string {
  const portable = file.replaceAll('\\', '/');
  return path.isAbsolute(portable) ? portable : path.join(path.dirname(scenarioFile), portable);
}

export const readMeasurement = (engine: Engine, scenarioFile: string, measurement: Measurement): Promise<Channel> =>
  readData(engine, dataPathOf(scenarioFile, measurement), wantedBy(measurement));
