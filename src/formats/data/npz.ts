// Writes a zip of NPY 1.0 files, as numpy.savez does.
import { zipSync } from 'fflate';
import type { Writer } from '../writer';
import { bytesOf, variablesOf, type Variable } from './variables';

/** A zip holds local time, so a local date gives the same bytes in every time zone. */
const FIXED_TIME = new Date(2000, 0, 1);

function npy(type: string, shape: readonly number[], data: Buffer): Buffer {
  const description = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape.map((size) => `${size},`).join(' ')}), }`;
  // NPY pads its header to a multiple of 64 bytes. The 11 are the 10 bytes before the description, and its line end.
  const header = `${description}${' '.repeat(-(description.length + 11) & 63)}\n`;
  return Buffer.concat([
    Buffer.from('\x93NUMPY\x01\x00', 'latin1'),
    bytesOf(Uint16Array.of(header.length)),
    Buffer.from(header),
    data,
  ]);
}

function numeric({ shape, re, im, words }: Variable): Buffer {
  if (words) return texts(words, shape);
  if (!im) return npy('<f8', shape, bytesOf(re));
  return npy('<c16', shape, bytesOf(new Float64Array(2 * re.length).map((_, i) => (i % 2 ? im : re)[i >> 1])));
}

function texts(values: readonly string[], shape: readonly number[] = []): Buffer {
  const codePoints = values.map((value) => Uint32Array.from(value, (character) => character.codePointAt(0) ?? 0));
  const width = Math.max(...codePoints.map(({ length }) => length));
  const padded = new Uint32Array(width * values.length);
  codePoints.forEach((one, i) => padded.set(one, i * width));
  return npy(`<U${width}`, shape, bytesOf(padded));
}

export const write: Writer = (subject) => {
  const dataset = subject.dataset();
  const files = {
    ...Object.fromEntries(variablesOf(dataset).map((variable) => [`${variable.name}.npy`, numeric(variable)])),
    'scenario.npy': texts([subject.provenance.scenario]),
    'conventions.npy': texts([subject.provenance.conventions]),
  };
  return { bytes: zipSync(files, { level: 0, mtime: FIXED_TIME }), warnings: dataset.warnings ?? [] };
};
