// Reads NPY 1.0 to 3.0, and NPZ, which is a zip of those.
import { inflateRawSync } from 'node:zlib';
import { crc32 } from '../crc32';
import { Problem } from '../../problem';
import { attempt, flatten } from './nesting';
import { readParts, type Part } from './packed';
import { cutOff, damaged, denseArray, numberReader, sizeOf, viewOf, type Stored } from './stored';

export const NPY_MAGIC = '\x93NUMPY';
export const PICKLE = 'a Python pickle, which is never loaded, since that can run any code: save a plain numeric array';

export const startsWith = (bytes: Uint8Array, magic: string, offset = 0): boolean =>
  Array.from(magic).every((character, i) => bytes[offset + i] === character.charCodeAt(0));

/** With `isStartOnly`, the values are not there, and only the description of the array is of use. */
export function readNpy(bytes: Uint8Array, name = 'the array', isStartOnly = false): Stored {
  if (bytes.length < 12) throw cutOff();
  const version = bytes[NPY_MAGIC.length];
  if (version < 1 || version > 3) throw new Problem(`NPY version ${version} is not known. Versions 1 to 3 are.`);
  const [headerStart, headerLength] =
    version === 1 ? [10, viewOf(bytes).getUint16(8, true)] : [12, viewOf(bytes).getUint32(8, true)];
  if (headerStart + headerLength > bytes.length) throw cutOff();
  const header = new TextDecoder().decode(bytes.subarray(headerStart, headerStart + headerLength));
  const field = (key: string, value: string): string | undefined =>
    new RegExp(`['"]${key}['"]\\s*:\\s*${value}`).exec(header)?.[1];
  const [type, order, sizes] = [
    field('descr', `(\\[|['"][^'"]*)`),
    field('fortran_order', '(True|False)'),
    field('shape', '\\(([\\d\\s,L]*)\\)'),
  ];
  if (type === undefined || order === undefined || sizes === undefined) throw damaged('its NPY header cannot be read');
  if (type.includes('O')) return { name, what: PICKLE };
  const [, byteOrder, letter, bytesEach] = /^.([<>|=])([ciuf])(\d+)$/.exec(type) ?? [];
  const isComplex = letter === 'c';
  const data = bytes.subarray(headerStart + headerLength);
  const read = numberReader(data, isComplex ? `f${Number(bytesEach) / 2}` : `${letter}${bytesEach}`, byteOrder !== '>');
  if (!read)
    return { name, what: type === '[' ? 'a structured array: save re + 1j*im' : `of the type ${type.slice(1)}` };
  const shape = (sizes.match(/\d+/g) ?? []).map(Number);
  const needed = sizeOf(shape) * Number(bytesEach);
  if (needed > data.length && !isStartOnly) throw cutOff();
  if (needed < data.length && !startsWith(data, NPY_MAGIC, needed))
    throw damaged('it holds more data than its header says');
  if (needed < data.length)
    throw new Problem('The file holds several arrays, one after another. Save them with numpy.savez.');
  return isComplex
    ? denseArray(
        name,
        shape,
        order === 'True',
        (i) => read(2 * i),
        (i) => read(2 * i + 1),
      )
    : denseArray(name, shape, order === 'True', read);
}

const [DIRECTORY_END, DIRECTORY_ENTRY] = ['PK\x05\x06', 'PK\x01\x02'];
const [STORED, DEFLATED] = [0, 8];

/** The zip is read here, since the library at hand checks no CRC, and a flipped bit would pass as data. */
export function readNpz(bytes: Uint8Array): Stored[] {
  const view = viewOf(bytes);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  // The offsets are those of PKWARE's APPNOTE. The record that ends the directory has 22 bytes, an entry in the
  // directory 46, and a file's local header 30, each before its names and comments.
  let end = bytes.length - 22;
  while (end >= 0 && !startsWith(bytes, DIRECTORY_END, end)) end--;
  if (end < 0) throw cutOff();
  const parts: (Part | Stored)[] = [];
  let storedLength = 0;
  for (let left = short(end + 10), at = long(end + 16); left > 0; left--) {
    if (at + 46 > end || !startsWith(bytes, DIRECTORY_ENTRY, at) || long(at + 42) + 30 > end)
      throw damaged('its zip directory is not valid');
    const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28)));
    const [method, local] = [short(at + 10), long(at + 42)];
    const start = local + 30 + short(local + 26) + short(local + 28);
    const packed = bytes.subarray(start, start + long(at + 20));
    if (name === '[Content_Types].xml') throw new Problem('This is an Excel workbook. Save the sheet as CSV.');
    if (!name.endsWith('.npy')) parts.push({ name, what: name.endsWith('.pkl') ? PICKLE : 'not an NPY array' });
    else if (method !== STORED && method !== DEFLATED)
      parts.push({ name, what: 'compressed in a way that NumPy does not use' });
    else {
      const [variable, checksum] = [name.slice(0, -'.npy'.length), long(at + 16)];
      const read = (content: Uint8Array): Stored => {
        if (crc32(content) !== checksum) throw damaged(`${name} fails its checksum`);
        return startsWith(content, NPY_MAGIC) ? readNpy(content, variable) : { name, what: 'not an NPY array' };
      };
      const length = long(at + 24);
      if (method === STORED) {
        storedLength += packed.length;
        if (storedLength > bytes.length) throw damaged('its zip directory is not valid');
        parts.push(attempt(variable, () => read(packed)));
      } else
        parts.push({
          name: variable,
          packed,
          inflate: inflateRawSync,
          length,
          describe: (first) => (startsWith(first, NPY_MAGIC) ? readNpy(first, variable, true) : undefined),
          read,
        });
    }
    at += 46 + short(at + 28) + short(at + 30) + short(at + 32);
  }
  return flatten(readParts(parts));
}
