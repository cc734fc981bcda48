// Reads MAT-file level 5, which MATLAB's -v6 and -v7 and SciPy's savemat write.
import { inflateSync } from 'node:zlib';
import { COMPLEX_FLAG, HEADER_LENGTH, LOGICAL_FLAG, MI, MX } from '../matTypes';
import {
  cutOff,
  damaged,
  DEEPEST_NESTING,
  denseArray,
  MOST_VARIABLES,
  numberReader,
  sizeOf,
  Unpacker,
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
  [MX.sparse]: 'a sparse matrix: save full(H)',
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
    // Up to four bytes share one word with their tag, whose upper half is then their count.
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

function readMatrix({ type, data }: Element, isLittle: boolean, found: Stored[], given?: string, depth = 0): void {
  if (type !== MI.matrix) throw damaged('a variable is not an array');
  if (depth > DEEPEST_NESTING || found.length > MOST_VARIABLES)
    throw damaged('its cells and structs are too many, or too deep');
  if (data.length === 0) return;
  const parts = new Elements(data, isLittle);
  const [flags] = parts.list();
  const kind = flags & 0xff;
  // An object of a newer class, such as a table or a string, has no dimensions here.
  const shape = kind === MX.opaque ? [] : parts.list();
  const ownName = textOf(parts.next().data);
  const name = given ?? ownName;
  const size = sizeOf(shape);
  if (shape.some((length) => !Number.isInteger(length) || length < 0)) throw damaged(`${name} has no valid size`);
  if (kind === MX.cell) {
    for (let i = 1; i <= size; i++) readMatrix(parts.next(), isLittle, found, `${name}{${i}}`, depth + 1);
  } else if (kind === MX.struct) {
    const [width] = parts.list();
    const names = parts.next().data;
    const fields = Array.from({ length: width > 0 ? names.length / width : 0 }, (_, i) =>
      textOf(names.subarray(i * width, (i + 1) * width)),
    );
    for (let i = 1; i <= size && fields.length > 0; i++) {
      for (const field of fields)
        readMatrix(parts.next(), isLittle, found, `${name}${size > 1 ? `(${i})` : ''}.${field}`, depth + 1);
    }
  } else if (kind < MX.double || kind > MX.uint64 || flags & LOGICAL_FLAG) {
    found.push({ name, what: OTHER_CLASSES[kind] ?? (flags & LOGICAL_FLAG ? 'logical' : 'an object') });
  } else if (name !== '') {
    const [re, im] = [parts.numbers(), flags & COMPLEX_FLAG ? parts.numbers() : undefined];
    if (re.count !== size || (im?.count ?? size) !== size)
      throw damaged(`${name} does not have as many values as its size says`);
    found.push(denseArray(name, shape, true, re.read, im?.read));
  }
}

export function readMat5(bytes: Uint8Array): Stored[] {
  if (bytes.length < HEADER_LENGTH) throw cutOff();
  const mark = textOf(bytes.subarray(HEADER_LENGTH - 2, HEADER_LENGTH));
  if (mark !== 'IM' && mark !== 'MI') throw damaged('its header does not give the byte order');
  const isLittle = mark === 'IM';
  const unpacker = new Unpacker();
  const found: Stored[] = [];
  for (const elements = new Elements(bytes.subarray(HEADER_LENGTH), isLittle); elements.hasMore;) {
    const element = elements.next();
    readMatrix(
      element.type === MI.compressed
        ? new Elements(unpacker.unpack(inflateSync, element.data), isLittle).next()
        : element,
      isLittle,
      found,
    );
  }
  return found;
}
