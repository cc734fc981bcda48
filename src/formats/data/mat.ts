// Writes MAT-file level 5, little-endian and uncompressed.
import { COMPLEX_FLAG, HEADER_LENGTH, MI, MX } from '../matTypes';
import type { Writer } from '../writer';
import { bytesOf, variablesOf, type Variable } from './variables';

/** Common MATLAB functions. An exported variable with such a name would hide the function, so the user is told. */
const COMMON_FUNCTIONS = new Set(
  `abs all alpha angle any area axes axis bar beta ceil cell char clc clear clf close colorbar colormap cond conj contour
  conv cos cross db deg2rad det diag diff dir disp dot eig eps error exp eye fft figure filter find fix floor gamma grid
  hold i ifft imag image imagesc inf inv j legend length line linspace load log log10 log2 max mean median mesh min mod
  nan norm numel ones path peaks phase pi plot polar power print rad2deg rand randn range rank real reshape round save
  scatter sign sin sinc size snr sort sqrt std subplot sum surf svd table tan text title trace unwrap var view xlabel
  xlim ylabel ylim zeros`.split(/\s+/),
);

function hidingRemarks(variables: readonly Variable[]): string[] {
  const names = variables.map(({ name }) => name).filter((name) => COMMON_FUNCTIONS.has(name));
  if (names.length === 0) return [];
  const hidden = `function${names.length > 1 ? 's' : ''} ${names.join(', ')}`;
  return [`Read the MAT file with S = load(...), and use S.${names[0]}: a bare load hides MATLAB's ${hidden}.`];
}

function element(type: number, parts: readonly Buffer[]): Buffer[] {
  const length = parts.reduce((total, part) => total + part.length, 0);
  return [bytesOf(Uint32Array.of(type, length)), ...parts, Buffer.alloc(-length & 7)];
}

function matrix(name: string, flags: number, dimensions: readonly number[], data: readonly Buffer[]): Buffer[] {
  return element(MI.matrix, [
    ...element(MI.uint32, [bytesOf(Uint32Array.of(flags, 0))]),
    ...element(MI.int32, [bytesOf(Int32Array.from(dimensions))]),
    ...element(MI.int8, [Buffer.from(name, 'latin1')]),
    ...data,
  ]);
}

function numeric({ name, shape: [rows = 1, columns = 1, pages], re, im, words }: Variable): Buffer[] {
  if (words)
    return matrix(
      name,
      MX.cell,
      [rows, 1],
      words.flatMap((word) => text('', word)),
    );
  // In MATLAB the first index changes fastest.
  const sourceOf = (i: number): number =>
    ((i % rows) * columns + (Math.floor(i / rows) % columns)) * (pages ?? 1) + Math.floor(i / rows / columns);
  const byColumns = (values: Float64Array): Float64Array =>
    values.length === rows ? values : values.map((_, i) => values[sourceOf(i)]);
  const data = (im ? [re, im] : [re]).flatMap((part) => element(MI.double, [bytesOf(byColumns(part))]));
  return matrix(name, MX.double | (im ? COMPLEX_FLAG : 0), pages ? [rows, columns, pages] : [rows, columns], data);
}

/**
 * Writes a text variable. A character beyond U+FFFF is written as an escape, since MATLAB counts it as two characters
 * and SciPy as one, and no stated length would suit both.
 */
function text(name: string, value: string): Buffer[] {
  const plain = value.replace(
    /[\u{10000}-\u{10ffff}]/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
  return matrix(name, MX.char, [1, plain.length], element(MI.utf16, [Buffer.from(plain, 'utf16le')]));
}

export const write: Writer = (subject) => {
  const dataset = subject.dataset();
  const warnings = [...(dataset.warnings ?? [])];
  const variables = variablesOf(dataset).map((variable, i) => {
    if (/^[A-Za-z]\w{0,62}$/.test(variable.name)) return variable;
    warnings.push(`MATLAB does not take the name ${variable.name}, so that variable is called column_${i + 1}.`);
    return { ...variable, name: `column_${i + 1}` };
  });
  const header = Buffer.alloc(HEADER_LENGTH);
  header.write('MATLAB 5.0 MAT-file, written by nfchan'.padEnd(116), 'latin1');
  header.write('\x00\x01IM', HEADER_LENGTH - 4, 'latin1');
  const { scenario, conventions } = subject.provenance;
  return {
    bytes: Buffer.concat([
      header,
      ...variables.flatMap(numeric),
      ...text('scenario', scenario),
      ...text('conventions', conventions),
    ]),
    warnings,
    remarks: hidingRemarks(variables),
  };
};
