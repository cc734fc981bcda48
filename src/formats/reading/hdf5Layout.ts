// What the HDF5 library does not hand out: a dataset's header messages and raw chunks, which LZF needs.
// The structures are those of the "HDF5 File Format Specification", version 3.
import { Problem } from '../../problem';
import { unfilter } from './lzf';
import { startsWith } from './numpy';
import { cutOff, damaged, DATA_LIMIT, DEEPEST_NESTING, sizeOf, unpacksTooLarge } from './stored';

export const MESSAGE = { datatype: 3, fillValue: 5, externalFiles: 7, layout: 8, continuation: 16 } as const;
const INDEX = { singleChunk: 1, fixedArray: 3 } as const;
const MOST_HEADER_BLOCKS = 10_000;

export const notValid = (): Problem => damaged('its HDF5 structure cannot be read');

export class Cursor {
  constructor(
    private readonly bytes: Uint8Array,
    private at = 0,
  ) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  take(length: number): Uint8Array {
    if (length > this.left) throw notValid();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  number(length: number): number {
    return this.take(length).reduceRight((total, byte) => total * 256 + byte, 0);
  }

  /** Reads an address. One with all bits set marks something that was never written, and gives undefined. */
  address(length: number): number | undefined {
    const bytes = this.take(length);
    return bytes.every((byte) => byte === 255) ? undefined : new Cursor(bytes).number(length);
  }

  expect(signature: string): void {
    if (!startsWith(this.take(signature.length), signature)) throw notValid();
  }
}

export interface RawFile {
  /** From the superblock on, since addresses count from there. */
  readonly bytes: Uint8Array;
  readonly addressWidth: number;
  readonly lengthWidth: number;
}

/** Reads the widths of addresses and lengths from the superblock, and refuses a file that is shorter than it states. */
export function rawFile(bytes: Uint8Array): RawFile {
  const version = bytes[8];
  const [addressWidth, lengthWidth] = bytes.subarray(version < 2 ? 13 : 9);
  const addresses = new Cursor(bytes, [24, 28].at(version) ?? 12);
  if (addresses.left < 3 * 8) throw cutOff();
  const [base, , end] = [0, 1, 2].map(() => addresses.number(addressWidth));
  if (end - base > bytes.length) throw cutOff();
  return { bytes, addressWidth, lengthWidth };
}

type Messages = ReadonlyMap<number, Uint8Array>;

/** The messages in the header of the object at `address`, by their type. */
export function messagesOf({ bytes, addressWidth, lengthWidth }: RawFile, address: number): Messages {
  const prefix = new Cursor(bytes, address);
  const isNew = startsWith(bytes, 'OHDR', address);
  const flags = prefix.take(isNew ? 6 : 8)[5];
  // Bit 5 of the flags adds four time stamps, and bit 4 two limits for attributes. Bits 0 and 1 give the length's
  // width.
  if (isNew) prefix.take((flags & 32 ? 16 : 0) + (flags & 16 ? 4 : 0));
  const firstLength = isNew ? prefix.number(1 << (flags & 3)) : new Cursor(prefix.take(8)).number(4);
  const blocks = [prefix.take(firstLength)];
  const [typeWidth, restWidth] = isNew ? [1, flags & 4 ? 3 : 1] : [2, 4];
  const messages = new Map<number, Uint8Array>();
  for (const block of blocks) {
    if (blocks.length > MOST_HEADER_BLOCKS) throw notValid();
    for (const cursor = new Cursor(block); cursor.left >= typeWidth + 2 + restWidth;) {
      const [type, length] = [cursor.number(typeWidth), cursor.number(2)];
      cursor.take(restWidth);
      const body = cursor.take(length);
      messages.set(type, body);
      if (type !== MESSAGE.continuation) continue;
      const place = new Cursor(body);
      const next = new Cursor(bytes, place.number(addressWidth)).take(place.number(lengthWidth));
      // A newer block lies between a signature and a checksum.
      blocks.push(isNew ? next.subarray(4, -4) : next);
    }
  }
  return messages;
}

export interface Chunked {
  readonly name: string;
  readonly shape: readonly number[];
  readonly mostShape: readonly number[];
  readonly chunkShape: readonly number[];
  /** The bytes of one value. */
  readonly width: number;
  readonly filters: readonly number[];
}

interface Chunk {
  readonly corner: readonly number[];
  readonly address: number | undefined;
  readonly length: number;
  /** A bit for each filter that was skipped, as LZF is where it gains nothing. */
  readonly skipped: number;
}

/** The indices of the entry that comes at `place`, the last index changing fastest. */
const indicesAt = (place: number, shape: readonly number[]): number[] =>
  shape.map((size, axis) => Math.floor(place / sizeOf(shape.slice(axis + 1))) % size);

function* chunksOfTree(
  file: RawFile,
  address: number | undefined,
  rank: number,
  seen: Set<number>,
  depth = 0,
): Generator<Chunk> {
  if (address === undefined) return;
  if (seen.has(address) || depth > DEEPEST_NESTING) throw notValid();
  seen.add(address);
  const node = new Cursor(file.bytes, address);
  node.expect('TREE\x01');
  const [level, count] = [node.number(1), node.number(2)];
  node.take(2 * file.addressWidth);
  for (let i = 0; i < count; i++) {
    const [length, skipped] = [node.number(4), node.number(4)];
    const corner = Array.from({ length: rank + 1 }, () => node.number(8)).slice(0, rank);
    const child = node.address(file.addressWidth);
    if (level === 0) yield { corner, address: child, length, skipped };
    else yield* chunksOfTree(file, child, rank, seen, depth + 1);
  }
}

function* chunksOfArray(
  file: RawFile,
  address: number | undefined,
  { mostShape, chunkShape }: Chunked,
): Generator<Chunk> {
  if (address === undefined) return;
  const { bytes, addressWidth, lengthWidth } = file;
  const header = new Cursor(bytes, address);
  header.expect('FAHD\x00\x01');
  const [entryWidth, pageLength, count] = [header.number(1), 2 ** header.number(1), header.number(lengthWidth)];
  const blockAt = header.address(addressWidth);
  if (blockAt === undefined) return;
  const grid = mostShape.map((size, axis) => Math.ceil(size / chunkShape[axis]));
  if (count !== sizeOf(grid) || entryWidth <= addressWidth + 4) throw notValid();
  const block = new Cursor(bytes, blockAt);
  block.expect('FADB\x00\x01');
  block.take(addressWidth);
  // A long array is cut into pages, each with a checksum. A bitmap before them says which pages have been written.
  const pages = Math.ceil(count / pageLength);
  const written = pages > 1 ? block.take(Math.ceil(pages / 8) + 4) : [128];
  for (let page = 0; page < pages; page++) {
    const entries = new Cursor(block.take(Math.min(pageLength, count - page * pageLength) * entryWidth + 4));
    if (!(written[page >> 3] & (128 >> (page & 7)))) continue;
    for (let place = page * pageLength; entries.left > 4; place++)
      yield {
        corner: indicesAt(place, grid).map((index, axis) => index * chunkShape[axis]),
        address: entries.address(addressWidth),
        length: entries.number(entryWidth - addressWidth - 4),
        skipped: entries.number(4),
      };
  }
}

function chunksOf(file: RawFile, layout: Cursor, dataset: Chunked): Iterable<Chunk> {
  const { addressWidth, lengthWidth } = file;
  const [version, , flags] = layout.take(3);
  if (version === 3) return chunksOfTree(file, layout.address(addressWidth), dataset.shape.length, new Set());
  // The first flag says that chunks at the edge are not filtered.
  if (version > 3 && !(flags & 1)) {
    layout.take(layout.number(1) * layout.number(1));
    const index = layout.number(1);
    if (index === INDEX.singleChunk) {
      const [length, skipped] = [layout.number(lengthWidth), layout.number(4)];
      return [{ corner: dataset.shape.map(() => 0), length, skipped, address: layout.address(addressWidth) }];
    }
    layout.take(1);
    if (index === INDEX.fixedArray) return chunksOfArray(file, layout.address(addressWidth), dataset);
  }
  throw new Problem(
    `${dataset.name} is compressed with LZF in a layout that is not read, such as one of unlimited size with libver="latest". Save it with compression="gzip".`,
  );
}

/** The value of the entries that were never written. Empty for zeros. */
function fillValueOf(message: Uint8Array | undefined): Uint8Array {
  if (!message) return new Uint8Array();
  const [isGiven, at] = message[0] < 3 ? [message[3], 4] : [message[1] & 32, 2];
  const cursor = new Cursor(message, at);
  return cursor.take(isGiven ? cursor.number(4) : 0);
}

/** All the values of a dataset, as they would lie in one piece. */
export function readChunked(file: RawFile, messages: Messages, dataset: Chunked): Uint8Array {
  const { name, shape, chunkShape, width, filters } = dataset;
  const whole = Buffer.alloc(sizeOf(shape) * width);
  const fill = fillValueOf(messages.get(MESSAGE.fillValue));
  if (fill.length > 0) whole.fill(fill);
  const chunkLength = sizeOf(chunkShape) * width;
  const offsetOf = (indices: readonly number[], sizes: readonly number[]): number =>
    width * indices.reduce((total, index, axis) => total * sizes[axis] + index, 0);
  const layout = new Cursor(messages.get(MESSAGE.layout) ?? new Uint8Array());
  // Chunks overhang the edges, so together they may be larger than the dataset.
  let left = 4 * DATA_LIMIT;
  for (const { corner, address, length, skipped } of chunksOf(file, layout, dataset)) {
    if (address === undefined) continue;
    if (corner.some((index, axis) => index % chunkShape[axis] !== 0 || index >= shape[axis])) throw notValid();
    left -= Math.max(chunkLength, length);
    if (left < 0) throw unpacksTooLarge(`The variable ${name}`);
    const applied = filters.filter((_, i) => !((skipped >>> i) & 1));
    const chunk = unfilter(new Cursor(file.bytes, address).take(length), applied, width, chunkLength);
    const inside = chunkShape.map((size, axis) => Math.min(size, shape[axis] - corner[axis]));
    const [rows, rowLength] = [inside.with(-1, 1), inside[inside.length - 1] * width];
    for (let row = 0, count = sizeOf(rows); row < count; row++) {
      const indices = indicesAt(row, rows);
      const from = offsetOf(indices, chunkShape);
      const to = offsetOf(
        indices.map((index, axis) => index + corner[axis]),
        shape,
      );
      whole.set(chunk.subarray(from, from + rowLength), to);
    }
  }
  return whole;
}
