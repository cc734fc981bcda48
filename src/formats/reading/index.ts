// From the bytes of a file, or of the files of a scan, to one value for each element.
import { complexArray } from '../../model/numerics/complex';
import { Problem } from '../../problem';
import type { Wanted } from '../../wanted';
import { describePathTable, describeStoredPathTable, type PathTableKind } from '../pathTables/recognize';
import { checkValues, chooseVector, type Channel } from './choosing';
import { withStored } from './containers';
import { readJson } from './json';
import { channelOfNetwork } from './ports';
import type { Stored } from './stored';
import { readTable } from './table';
import { insideFence } from './tableText';
import { isTouchstone, parseTouchstone, type Network } from './touchstone';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Each file of a scan may give notes of its own, so only the first few are kept. */
const MOST_SCAN_NOTES = 5;

function refusePaths(kind: PathTableKind | undefined): void {
  if (kind)
    throw new Problem(
      `The file is ${kind}, and no channel. Bring them in with "nfchan: Import Paths…", or \`nfchan import\`.`,
    );
}

export function readChannel(bytes: Uint8Array, wanted: Wanted): Promise<Channel> {
  const notes: string[] = [];
  let network: Network | undefined;
  const readText = (whole: string): Stored[] => {
    const text = insideFence(whole);
    refusePaths(describePathTable(text));
    if (isTouchstone(text)) network = parseTouchstone(text);
    return network ? [] : (readJson(text) ?? readTable(text, wanted, notes));
  };
  return withStored(bytes, readText, (found) => {
    // A ray tracer's file may hold a channel too, which these keys then ask for.
    if ((wanted.variable ?? wanted.axes ?? wanted.delays) === undefined) refusePaths(describeStoredPathTable(found));
    const channel = network ? channelOfNetwork(network, wanted) : chooseVector(found, wanted);
    return { ...channel, notes: [...notes, ...channel.notes] };
  });
}

/** The files come in the order of the elements. */
export async function readScan(files: readonly NamedBytes[], wanted: Wanted): Promise<Channel> {
  const samples = complexArray(files.length);
  const names = files.map(({ name }) => name);
  const order = names.length > 3 ? `${names[0]}, ${names[1]}, … ${names.at(-1)}` : names.join(', ');
  const notes = new Set([`The elements are ${order}, in the order of the array.`]);
  for (const [n, { name, bytes }] of files.entries()) {
    const one = await readChannel(bytes, { ...wanted, length: 1, array: undefined }).catch((error: unknown) => {
      throw error instanceof Problem ? error.about(name) : error;
    });
    [samples.re[n], samples.im[n]] = [one.samples.re[0], one.samples.im[0]];
    for (const note of one.notes) notes.add(note);
  }
  checkValues(samples, wanted.variable ?? 'the files');
  const leftOut = notes.size - MOST_SCAN_NOTES;
  const rest = leftOut > 0 ? [`The files have further remarks (${leftOut}).`] : [];
  return { samples, notes: [...[...notes].slice(0, MOST_SCAN_NOTES), ...rest] };
}
