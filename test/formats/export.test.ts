import { inflateSync } from 'node:zlib';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { pageOf, type Format } from '../../src/formats/catalogue';
import { readChannel } from '../../src/formats/reading';
import { Typeface } from '../../src/formats/figures/typeface';
import { WRITERS } from '../../src/formats/writers';
import { analyse } from '../../src/language/analysis';
import values from '../fixtures/values.json';
import { commandFolder } from '../support/command';
import { worstGap } from '../support/physics';
import { compute, EXAMPLES, viewOf, WALL } from '../support/scenarios';
import { readAsset } from '../support/figures';

const { write, read, nfchan } = commandFolder();
const typefaces = { Tinos: new Typeface(readAsset('Tinos.ttf')), DejaVu: new Typeface(readAsset('DejaVuSans.ttf')) };
const TEXT = `${WALL}# λ 墙\nspectrum { range = -0.97 .. -0.6; points = 2; title = "=<b>&""φ""</b> *a*" }\nheatmap { distance = 10 .. 20 m; points = 2 x 3 }\nresponse { }`;

async function exported(
  format: Format,
  name: string,
  { text = TEXT, size = 'column', dpi = 300, computed = compute(viewOf(text, name)) } = {},
) {
  const provenance = { view: name, kind: name, scenario: text, conventions: 'ours' };
  const { bytes, warnings } = await (
    await WRITERS[format]()
  ).write({ ...computed, page: pageOf(size, dpi), provenance, readAsset });
  return { bytes: Buffer.from(bytes), warnings };
}

/** The box of each text of an SVG, in points. */
function textBoxes(svg: string) {
  return [
    ...svg.matchAll(
      /<text x="(.*?)" y="(.*?)" font-family="(\w+).*? font-size="(.*?)".*? text-anchor="(\w+)"( transform)?.*?>(.*?)</g,
    ),
  ].map(([, x, y, family, size, anchor, isTurned, text]) => {
    const length = typefaces[family].width(text.replace(/&#\d+;/g, '<'), Number(size));
    const before = length * { start: 0, middle: 0.5, end: 1 }[anchor]!;
    const [left, top] = isTurned
      ? [Number(x) - 0.76 * Number(size), Number(y) - length + before]
      : [Number(x) - before, Number(y) - 0.76 * Number(size)];
    return {
      text,
      size: Number(size),
      left,
      top,
      right: left + (isTurned ? 0.95 * Number(size) : length),
      bottom: top + (isTurned ? length : 0.95 * Number(size)),
    };
  });
}

describe('figures', () => {
  const views = EXAMPLES.filter(({ name }) => name !== 'measured.nfchan').flatMap(({ name, text }) =>
    analyse(text)
      .scenario!.views.filter(
        (view) =>
          view.name !== 'heatmap' && view.name !== 'spectrum' && (view.name !== 'geometry' || name === 'paper.nfchan'),
      )
      .map((view) => ({ name, view })),
  );

  test.each(views)('$name, $view.name: at each size no text is small, clipped, or on another', async ({ view }) => {
    const figure = compute(view.kind === 'heatmap' ? { ...view, points: [4, 3] } : view).figure();
    for (const size of ['column', 'double', 'slide', '70mm']) {
      const svg = (await exported('svg', '', { size, computed: { figure: () => figure } as never })).bytes.toString();
      const [width, height] = /viewBox="0 0 (.*?) (.*?)"/.exec(svg)!.slice(1).map(Number);
      const boxes = textBoxes(svg);
      expect(width).toBeCloseTo({ column: 252, double: 515.52, slide: 960, '70mm': 198.43 }[size]!, 1);
      expect(boxes.length).toBeGreaterThan(5);
      expect(
        boxes.filter((box) => box.size < 8 || box.left < 0 || box.top < 0 || box.right > width || box.bottom > height),
        size,
      ).toEqual([]);
      const touching = boxes.flatMap((a, i) =>
        boxes
          .slice(0, i)
          .filter((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)
          .map((b) => [a.text, b.text]),
      );
      expect(touching, size).toEqual([]);
      expect(svg).not.toMatch(/NaN |undefined"|opacity/);
    }
  });

  test("a user's text stays text, and a missing character is reported", async () => {
    const { bytes, warnings } = await exported('svg', 'spectrum');
    expect([
      bytes.includes('>=&#60;b&#62;&#38;&#34;φ&#34;&#60;/b&#62; *a*</text>'),
      bytes.includes('<b>'),
      warnings,
    ]).toEqual([true, false, []]);
    expect((await exported('pdf', 'spectrum', { text: `${WALL}spectrum { title = "墙" }` })).warnings).toEqual([
      expect.stringContaining('墙 (U+5899)'),
    ]);
  });

  test("a PDF embeds its one font, fills its page, and has no bitmap but a map's cells", async () => {
    const [curves, maps] = await Promise.all(
      ['spectrum', 'heatmap'].map(async (name) =>
        (await exported('pdf', name, { text: `${WALL}heatmap { points = 9 x 9 }` })).bytes.toString('latin1'),
      ),
    );
    expect([curves, maps].map((pdf) => pdf.match(/\/Subtype \/Image/g)?.length)).toEqual([undefined, 3]);
    expect(new Set(maps.match(/\/BaseFont \S+/g)).size).toBe(1);
    expect(maps).toContain('/FontFile2');
    expect(maps).toMatch(/\/MediaBox \[0 0 252 /);
    expect(maps.match(/\/SMask|\/Transparency|\/Interpolate true|Helvetica/g)).toBeNull();
    const contents = [...curves.matchAll(/FlateDecode\n>>\nstream\n([^]*?)\nendstream/g)].map(([, packed]) =>
      inflateSync(Buffer.from(packed, 'latin1')).toString(),
    );
    const scales = [
      ...contents.find((content) => content.includes(' Tf'))!.matchAll(/^(\S+) 0 0 \S+ \S+ \S+ cm$/gm),
    ].map(([, scale]) => Number(scale));
    expect(new Set(scales)).toEqual(new Set([1]));
  });

  test.each([
    ['column', 300, 1050],
    ['5x3in', 100, 500],
  ])('a PNG of the size %s at %i dpi says so', async (size, dpi, pixels) => {
    const { bytes } = await exported('png', 'spectrum', { size, dpi });
    expect([bytes.readUInt32BE(16), Math.round(bytes.readUInt32BE(bytes.indexOf('pHYs') + 4) * 0.0254)]).toEqual([
      pixels,
      dpi,
    ]);
  });
});

describe('data', () => {
  const near = values.linear[2].spectra.near.slice(0, 2);
  const columnOf = async (bytes, variable: string, length: number, index?: number) =>
    (await readChannel(bytes, { length, variable, index })).samples;

  test.each(['mat', 'npz'] as const)(
    '%s has complex variables, and maps with their first axis down the rows',
    async (format) => {
      expect(worstGap(await columnOf((await exported(format, 'spectrum')).bytes, 'near', 2), near)).toBeLessThan(1e-10);
      const { bytes } = await exported(format, 'heatmap');
      expect([...(await columnOf(bytes, 'far', 2, 2)).re]).toEqual([
        expect.closeTo(0.19689, 2.7),
        expect.closeTo(0.27378, 2.7),
      ]);
      await expect(columnOf(bytes, 'close', 2, 1)).rejects.toThrow('NaN');
      const field = (await exported(format, 'response')).bytes;
      expect((await columnOf(field, 're', 256)).re).toEqual((await columnOf(field, 'h', 256)).re);
    },
  );

  test('the headers are those that NumPy, SciPy and Octave accept', async () => {
    const files = unzipSync((await exported('npz', 'heatmap')).bytes);
    const header = (name: string) => Buffer.from(files[`${name}.npy`].subarray(0, 128)).toString('latin1');
    expect(Object.keys(files)).toEqual(
      ['distance_m', 'angle_deg', 'far', 'close', 'simp', 'scenario', 'conventions'].map((name) => `${name}.npy`),
    );
    expect(header('far')).toBe(
      `\x93NUMPY\x01\x00v\x00${"{'descr': '<f8', 'fortran_order': False, 'shape': (2, 3,), }".padEnd(117)}\n`,
    );
    expect([header('angle_deg'), header('scenario')]).toEqual([
      expect.stringContaining("'shape': (3,)"),
      expect.stringContaining(`'<U${TEXT.length}'`),
    ]);
    const { bytes } = await exported('mat', 'heatmap');
    expect([
      bytes.toString('latin1', 0, 10),
      bytes.toString('latin1', 124, 128),
      bytes.length % 8,
      bytes.includes(Buffer.from(TEXT, 'utf16le')),
    ]).toEqual(['MATLAB 5.0', '\x00\x01IM', 0, true]);
  });

  test('JSON has null where a value is undefined, and the scenario', async () => {
    expect(JSON.parse((await exported('json', 'heatmap')).bytes.toString())).toMatchObject({
      scenario: TEXT,
      conventions: 'ours',
      axes: ['distance_m', 'angle_deg'],
      data: {
        distance_m: [10, 20],
        angle_deg: [0, 90, 180],
        close: [
          [null, expect.closeTo(0.85187, 2.7), null],
          [null, expect.closeTo(0.80551, 2.7), null],
        ],
      },
    });
  });
});

test('the same input gives the same bytes, in every format', () => {
  const formats = ['svg', 'pdf', 'png', 'csv', 'json', 'mat', 'npz'];
  const file = write('same.nfchan', TEXT);
  expect(nfchan('export', file, '--all', '--out', 'all', '--format', formats.join(), '--dpi', '60').status).toBe(0);
  for (const format of formats) {
    nfchan('export', file, '--view', 'heatmap', '--out', `one.${format}`, '--dpi', '60');
    expect(read(`one.${format}`).equals(read(`all/heatmap.${format}`)), format).toBe(true);
  }
});
