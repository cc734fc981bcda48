// The compressed variables of MAT 5 and NPZ. A large one is unpacked only when it is wanted.
import { constants, type ZlibOptions } from 'node:zlib';
import { attempt, type Entry } from './nesting';
import { damaged, DATA_LIMIT, unpacksTooLarge, type StoredArray, type Unusable } from './stored';

type Inflate = (bytes: Uint8Array, options: ZlibOptions) => Uint8Array;

export interface Part {
  readonly name: string;
  readonly packed: Uint8Array;
  readonly inflate: Inflate;
  /** The file states that the part unpacks to at most this many bytes. */
  readonly length: number;
  /**
   * Describes the variable from its first bytes. Returns undefined if that takes the whole part, as it does for a cell.
   */
  readonly describe: (first: Uint8Array) => Omit<StoredArray, 'vector'> | Unusable | undefined;
  readonly read: (content: Uint8Array) => Entry;
}

/** Up to this length a part is unpacked at once, so that its checksum vouches for its name and shape too. */
const SMALL = 2 ** 20;
/** Room for the name and the shape of any array. */
const HEADING_LENGTH = 1024;

function inflated(inflate: Inflate, packed: Uint8Array, options: ZlibOptions): Uint8Array {
  try {
    return inflate(packed, options);
  } catch {
    throw damaged('its compressed data does not unpack');
  }
}

/** The first bytes of compressed data. Little is taken at a time, since a byte may unpack to a thousand. */
export function startOf(inflate: Inflate, packed: Uint8Array): Uint8Array {
  for (let taken = 64; ; taken *= 2) {
    const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: SMALL * 4, chunkSize: HEADING_LENGTH };
    const first = inflated(inflate, packed.subarray(0, taken), options);
    if (first.length >= HEADING_LENGTH || taken >= packed.length) return first;
  }
}

/** Reads parts, all of which together must stay within the limit. */
function limitedReader(): (part: Part) => Entry {
  let left = DATA_LIMIT;
  return ({ name, packed, inflate, length, read }) => {
    if (length > left) throw unpacksTooLarge(`The variable ${name}${length > DATA_LIMIT ? '' : ', with the others,'}`);
    left -= length;
    return read(inflated(inflate, packed, { maxOutputLength: Math.max(1, length) }));
  };
}

/**
 * Turns each compressed part into an entry. The smallest are read first, so only the largest can exceed the size limit.
 */
export function readParts(parts: readonly (Part | Entry)[]): Entry[] {
  const [readNow, readLater] = [limitedReader(), limitedReader()];
  let smallLeft = DATA_LIMIT / 10;
  const entryOf = (part: Part): Entry => {
    smallLeft -= part.length;
    const heading =
      part.length <= SMALL && smallLeft >= 0 ? undefined : part.describe(startOf(part.inflate, part.packed));
    if (!heading) return readNow(part);
    if ('what' in heading) return heading;
    let whole: Entry | undefined;
    return {
      ...heading,
      vector: (axis, indices) => {
        whole ??= readLater(part);
        if (!('vector' in whole)) throw damaged(`${part.name} is not what its start says`);
        return whole.vector(axis, indices);
      },
    };
  };
  const lengthOf = (part: Part | Entry): number => ('packed' in part ? part.length : 0);
  return parts
    .map((part, place) => ({ part, place }))
    .sort((one, other) => lengthOf(one.part) - lengthOf(other.part))
    .map(({ part, place }) => ({ place, entry: 'packed' in part ? attempt(part.name, () => entryOf(part)) : part }))
    .sort((one, other) => one.place - other.place)
    .map(({ entry }) => entry);
}
