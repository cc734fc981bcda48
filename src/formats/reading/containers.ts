// Tells a data file's format from its bytes and not its name, since the ending `.mat` alone is used for five formats.
import { decodeText } from '../../encoding';
import { Problem } from '../../problem';
import { isMat4, readMat4 } from './mat4';
import { readMat5 } from './mat5';
import { NPY_MAGIC, PICKLE, readNpy, readNpz, startsWith } from './numpy';
import { isOctaveText, readOctaveText } from './octaveText';
import { cutOff, Damage, DATA_LIMIT, DATA_TOO_LARGE, type Stored } from './stored';

const HDF5_MAGIC = '\x89HDF\r\n\x1a\n';
const SMALLEST_USER_BLOCK = 512;

const REFUSED: readonly (readonly [magic: string, what: string])[] = [
  ['\x1f\x8b', 'packed with gzip: unpack it first'],
  ['Octave-1-', "in Octave's binary format: save it with -v7"],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook: save the sheet as CSV'],
  ['version https://git-lfs', 'a Git LFS pointer: run git lfs pull'],
  ...[2, 3, 4, 5].map((protocol) => [`\x80${String.fromCharCode(protocol)}`, PICKLE] as const),
];

/** The header of 128 bytes ends in the version and a mark of the byte order, whatever text it starts with. */
const isMat5 = (bytes: Uint8Array): boolean =>
  startsWith(bytes, 'MATLAB 5') || startsWith(bytes, '\x00\x01IM', 124) || startsWith(bytes, '\x01\x00MI', 124);

function readStored(bytes: Uint8Array, readText: (text: string) => Stored[]): Stored[] {
  if (startsWith(bytes, NPY_MAGIC)) return [readNpy(bytes)];
  if (startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, 'PK\x05\x06')) return readNpz(bytes);
  if (startsWith(bytes, 'MATLAB 7.3')) throw cutOff();
  if (isMat5(bytes)) return readMat5(bytes);
  if (isMat4(bytes)) return readMat4(bytes);
  const refused = REFUSED.find(([magic]) => startsWith(bytes, magic));
  if (refused) throw new Problem(`The file is ${refused[1]}.`);
  // Deciding on the start spares decoding a large file that is not text.
  if (decodeText(bytes.subarray(0, 1000)).text.includes('\0'))
    throw new Problem('The format is not known. MAT 4 to 7.3, HDF5, NPY, NPZ, Touchstone, JSON and text tables are.');
  const { text } = decodeText(bytes);
  return isOctaveText(text) ? readOctaveText(text) : readText(text);
}

/** HDF5 may follow a block of the user's own, of 512 bytes or that times a power of two. */
function startOfHdf5(bytes: Uint8Array): number | undefined {
  for (let at = 0; at < bytes.length; at = Math.max(SMALLEST_USER_BLOCK, 2 * at))
    if (startsWith(bytes, HDF5_MAGIC, at)) return at;
  return undefined;
}

/**
 * Adds a note about a damaged variable to all the others, since the damaged one may be the one that the user meant. If
 * no array could be read at all, the cause is thrown.
 */
function withDamageNotes(found: readonly Stored[]): readonly Stored[] {
  const lost = found.filter((one) => 'what' in one).filter(({ problem }) => problem);
  const cause = lost.at(0)?.problem;
  if (cause && !found.some((one) => 'shape' in one)) throw cause;
  const broken = lost.find(({ problem }) => problem instanceof Damage);
  if (!broken) return found;
  const note = `The file is damaged in part: ${broken.name} cannot be read, and is left out.`;
  return found.map((one) => ('shape' in one ? { ...one, note: one.note ? `${one.note} ${note}` : note } : one));
}

/**
 * Reads a file's variables and passes them to `use`. They are valid only during that call, since an HDF5 file is then
 * closed. `readText` is called for any text file that is not in Octave's format.
 */
export async function withStored<Result>(
  bytes: Uint8Array,
  readText: (text: string) => Stored[],
  use: (found: readonly Stored[]) => Result,
): Promise<Result> {
  if (bytes.length === 0) throw new Problem('The file is empty.');
  if (bytes.length > DATA_LIMIT) throw new Problem(DATA_TOO_LARGE);
  const start = startOfHdf5(bytes);
  if (start === undefined) return use(withDamageNotes(readStored(bytes, readText)));
  const { withHdf5 } = await import('./hdf5');
  return withHdf5(bytes, start, startsWith(bytes, 'MATLAB'), (found) => use(withDamageNotes(found)));
}
