// Reads MAT-file level 5, which MATLAB's -v6 and -v7 and SciPy's savemat write.
import { inflateSync } from 'node:zlib';
import { COMPLEX_FLAG, HEADER_LENGTH, LOGICAL_FLAG, MI, MX } from '../matTypes';
import { attempt, flatten, type Entry } from './nesting';
import { readParts, startOf, type Part } from './packed';
import {
  cutOff,
  damaged,
  denseArray,
  MOST_VARIABLES,
  numberReader,
  sizeOf,
  SPARSE,
  tooManyVariables,
  viewOf,
  type Stored,
} from './stored';

/** MATLAB stores an array in the smallest type that holds its values, whatever its class. */
const TYPES: Readonly<Partial<Record<number, string>>> = {
  [MI.int8]: 'i1',
  [MI.uint8]: 'u1',
  [MI.int16]: 'i2',
  [MI.uint16]: 'u2',
  [MI.int32]: 'i4',
  [MI.uint32]: 'u4',
  [MI.single]: 'f4',
  [MI.double]: 'f8',
  [MI.int64]: 'i8',
  [MI.uint64]: 'u8',
};
const OTHER_CLASSES: Readonly<Partial<Record<number, string>>> = {
  [MX.char]: 'text',
  [MX.sparse]: SPARSE,
};

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

class Elements {
  private offset = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly isLittle: boolean,
  ) {}

  get hasMore(): boolean {
    return this.offset < this.bytes.length;
  }

  next(): Element {
    if (this.offset + 8 > this.bytes.length) throw cutOff();
    const view = viewOf(this.bytes);
    const first = view.getUint32(this.offset, this.isLittle);
    // In the format for small elements, up to four bytes of data follow a tag of four, whose upper half is their count.
    const isSmall = first >>> 16 !== 0;
    const [type, length] = isSmall
      ? [first & 0xffff, first >>> 16]
      : [first, view.getUint32(this.offset + 4, this.isLittle)];
    const start = this.offset + (isSmall ? 4 : 8);
    if (isSmall && length > 4) throw damaged('a tag is not valid');
    if (start + length > this.bytes.length) throw cutOff();
    this.offset = isSmall ? start + 4 : start + length + (type === MI.compressed ? 0 : -length & 7);
    return { type, data: this.bytes.subarray(start, start + length) };
  }

  numbers(): { count: number; read: (index: number) => number } {
    const { type, data } = this.next();
    const name = TYPES[type];
    const read = name === undefined ? undefined : numberReader(data, name, this.isLittle);
    const count = data.length / Number(name?.slice(1));
    if (!read || !Number.isInteger(count)) throw damaged('an array has an unknown type of number');
    return { count, read };
  }

  list(): number[] {
    const { count, read } = this.numbers();
    if (count === 0 || count > 64) throw damaged('an array has no valid size');
    return Array.from({ length: count }, (_, i) => read(i));
  }
}

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split('\0')[0];

interface Heading {
  readonly name: string;
  readonly shape: readonly number[];
  readonly kind: number;
  readonly isComplex: boolean;
  /** What it is, if it is neither numbers nor a cell or a struct. */
  readonly what?: string;
}

function readHeading(parts: Elements, given?: string): Heading {
  const [flags] = parts.list();
  const kind = flags & 0xff;
  // An object of a newer class, such as a table or a string, has no dimensions here.
  const shape = kind === MX.opaque ? [] : parts.list();
  const ownName = textOf(parts.next().data);
  const name = given ?? ownName;
  if (shape.some((length) => !Number.isInteger(length) || length < 0)) throw damaged(`${name} has no valid size`);
  const isLogical = (flags & LOGICAL_FLAG) !== 0;
  const isRead = kind === MX.cell || kind === MX.struct || (kind >= MX.double && kind <= MX.uint64 && !isLogical);
  const what = isRead ? undefined : (OTHER_CLASSES[kind] ?? (isLogical ? 'logical' : 'an object'));
  return { name, shape, kind, isComplex: (flags & COMPLEX_FLAG) !== 0, what };
}

function readMatrix({ type, data }: Element, isLittle: boolean, given?: string): Entry {
  if (type !== MI.matrix) throw damaged('a variable is not an array');
  if (data.length === 0) return { name: given ?? '', what: 'empty' };
  const parts = new Elements(data, isLittle);
  const { name, shape, kind, isComplex, what } = readHeading(parts, given);
  const size = sizeOf(shape);
  const holding = (count: number, nameOf: (i: number) => string): Entry => ({
    name,
    count,
    open: () =>
      Array.from({ length: count }, (_, i) => {
        const element = parts.next();
        return attempt(nameOf(i), () => readMatrix(element, isLittle, nameOf(i)));
      }),
  });
  if (what) return { name, what };
  if (kind === MX.cell) return holding(size, (i) => `${name}{${i + 1}}`);
  if (kind === MX.struct) {
    const [width] = parts.list();
    const names = parts.next().data;
    const fields = width >= 1 ? Math.floor(names.length / width) : 0;
    return holding(fields && size * fields, (i) => {
      const field = textOf(names.subarray((i % fields) * width).subarray(0, width));
      return `${name}${size > 1 ? `(${Math.floor(i / fields) + 1})` : ''}.${field}`;
    });
  }
  const [re, im] = [parts.numbers(), isComplex ? parts.numbers() : undefined];
  if (re.count !== size || (im?.count ?? size) !== size)
    throw damaged(`${name} does not have as many values as its size says`);
  return denseArray(name, shape, true, re.read, im?.read);
}

const TAG_LENGTH = 8;

function compressedPart(packed: Uint8Array, isLittle: boolean): Part {
  const first = startOf(inflateSync, packed);
  const { name, shape, kind, isComplex, what } = readHeading(new Elements(first.subarray(TAG_LENGTH), isLittle));
  return {
    name,
    packed,
    inflate: inflateSync,
    // The length in the tag leaves out the tag itself, and maybe the padding.
    length: viewOf(first).getUint32(4, isLittle) + 2 * TAG_LENGTH,
    describe: () => (what ? { name, what } : kind >= MX.double ? { name, shape, isComplex } : undefined),
    read: (content) => readMatrix(new Elements(content, isLittle).next(), isLittle),
  };
}

export function readMat5(bytes: Uint8Array): Stored[] {
  if (bytes.length < HEADER_LENGTH) throw cutOff();
  const mark = textOf(bytes.subarray(HEADER_LENGTH - 2, HEADER_LENGTH));
  if (mark !== 'IM' && mark !== 'MI') throw damaged('its header does not give the byte order');
  const isLittle = mark === 'IM';
  const parts: (Part | Entry)[] = [];
  for (const elements = new Elements(bytes.subarray(HEADER_LENGTH), isLittle); elements.hasMore;) {
    const element = elements.next();
    if (element.type !== MI.compressed && element.type !== MI.matrix) throw damaged('a variable is not an array');
    if (parts.length === MOST_VARIABLES) throw tooManyVariables();
    parts.push(
      attempt(`variable ${parts.length + 1}`, () =>
        element.type === MI.compressed ? compressedPart(element.data, isLittle) : readMatrix(element, isLittle),
      ),
    );
  }
  // MATLAB keeps the contents of its objects in a last array that has no name.
  return flatten(readParts(parts.filter(({ name }) => name !== '')));
}
