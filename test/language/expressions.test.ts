import { describe, expect, test } from 'vitest';
import { decodeText, encodeText } from '../../src/encoding';
import typed from '../fixtures/typed.json';
import { errorsOf, HEAD, problemsOf, valueOf, viewOf, WALL } from '../support/scenarios';

const expectNear = (actual: number, expected: number) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-12 * Math.abs(expected));

test.each([
  ['-2^2', -4],
  ['2^-1 + 2**3', 8.5],
  ['(2^3)^2', 64],
  ['7 - 2 - 1', 4],
  ['pi/3 rad', Math.PI / 3],
  ['1/2 lambda', 0.005],
  ['3*10^8 m/s / 30 GHz', 0.01],
  ['3e8 m/s / 3*10^10 Hz', 0.01],
  ['3 × 10⁸ m/s / 30 GHz', 0.01],
  ['2·aperture² / λ', 327.68],
  ['2*pi*aperture/lambda rad', 256 * Math.PI],
  ['aperture / 2 m', 0.64],
  ['(90 - 30) degrees', Math.PI / 3],
  ['-3 dB - 3 dB', -6],
  ['80 %', 0.8],
  ['sqrt(4 m^2)', 2],
  ['5 µm + 5 μm + 5 UM', 15e-6],
  ['1 km + 2 metres + 3 Meters + 4 cm', 1005.04],
  ['sin(30°) + cos(pi) + tan(45º)', 0.5],
  ['asin(1) + acos(1) + atan(1)', 0.75 * Math.PI],
  ['max(1,5) + min(3 m, 2 m, 4 m) / 1 m + abs(−2)', 9],
  ['cos(90 deg)', 0],
  ['rx.elements * rx.spacing', 1.28],
  ['carrier', 29_979_245_800],
  ['EFFECTIVE_RAYLEIGH(wall, rx)', 122.88],
  ['support_min(wall)', 0.44967670174051644],
  ['support_max(wall)', 0.5457251383785411],
  ['wall.broadside_angle', Math.PI / 6],
])('%s', (expression, expected) => expectNear(valueOf(WALL, expression), expected));

describe('names', () => {
  test.each([
    ['order does not matter', `let a = b * 2\nlet b = rayleigh / 4\n${HEAD}`, 'a', 163.84],
    ["a user's name shadows a built-in, but not the unit", `${HEAD}let lambda = 3 m`, 'lambda + 1 lambda', 3.01],
    [
      "a model's name is free",
      `${HEAD}path near { distance = 2 m; angle = 1 rad }\nexpect psp(near, near) >= 1`,
      'near.distance',
      2,
    ],
    [
      'a key may take a name like its own',
      `${HEAD}let distance = 4 m\npath p { distance = distance; angle = 0 }`,
      'p.distance',
      4,
    ],
    [
      'a path may use its own boundary',
      `${HEAD}path p { angle = 90 deg; distance = effective_rayleigh(p) / 2 }`,
      'p.distance',
      81.92,
    ],
    [
      'elements may follow from the aperture',
      'wavelength = 1 cm\narray { aperture = 1.28 m; elements = aperture / spacing }',
      'array.elements',
      256,
    ],
    ['a position has an elevation', `${HEAD}path p { position = (0, 3, 4) m }`, 'p.elevation', Math.asin(0.8)],
    ['a gain in dB becomes a factor', `${HEAD}path p { distance = 1 m; angle = 1 rad; gain = -20 dB }`, 'p.gain', 0.1],
    [
      'each axis of a plane has its own keys',
      'wavelength = 1 cm\narray a { elements = 64 × 32; aperture = (elements - 1) * spacing }',
      'a.aperture_z',
      0.155,
    ],
  ])('%s', (_, text, expression, expected) => {
    expect(errorsOf(text)).toEqual([]);
    expectNear(valueOf(text, expression), expected);
  });

  test("in a view, a bare rayleigh is that of the view's array, and a range shares its unit", () => {
    const view = viewOf(
      `${HEAD}array small { elements = 64 }\nheatmap { array = small; distance = 1 m..rayleigh; angle = 30..90 deg; points = 4x5 }`,
      'heatmap',
    );
    expect(view).toMatchObject({
      distance: [1, expect.closeTo(20.48, 10)],
      angle: [expect.closeTo(Math.PI / 6, 14), Math.PI / 2],
      points: [4, 5],
    });
  });

  test('a text has no escapes and no comments', () => {
    expect(viewOf(`${WALL}spectrum { title = "a ""b"" # c:\\d" }`, 'spectrum').title).toBe('a "b" # c:\\d');
  });
});

describe.each(typed)('as typed: $about', ({ text, values, severity, message_matches }) => {
  test('gives its values or its message', () => {
    const problems = problemsOf(text);
    expect(problems.map((problem) => problem.severity)).toEqual(severity ? [severity] : []);
    if (severity) expect(problems[0].message).toMatch(new RegExp(message_matches!));
    for (const [expression, expected] of Object.entries(values ?? {})) expectNear(valueOf(text, expression), expected);
  });
});

describe('as saved', () => {
  const text = `# Größe\r\n${HEAD}path p {\tdistance = 10\u00a0m; broadside_angle = \u221230° }\n`;
  const utf16 = (content: string) => Buffer.from(content, 'utf16le');
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 LE', utf16(`\ufeff${text}`)],
    ['UTF-16 BE', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16 with no mark', utf16(text)],
    ['CR line ends', Buffer.from(text.replace(/\r?\n/g, '\r'))],
    [
      'a comment in a legacy code page',
      Buffer.concat([Buffer.from('# \xc9\xa2\xc9\xe4 Gr\xf6\xdfe\x85\n', 'latin1'), Buffer.from(text)]),
    ],
  ])('%s reads as the clean file does, and writes back the same', (_, bytes) => {
    const decoded = decodeText(bytes);
    expectNear(valueOf(decoded.text, 'p.angle'), (2 * Math.PI) / 3);
    expect(Buffer.from(encodeText(decoded))).toEqual(bytes);
  });

  test('a legacy byte outside a comment is named', () => {
    const { text: decoded } = decodeText(Buffer.from(`${HEAD}path p { distance = 1 m; angle = 60\xb0 }`, 'latin1'));
    expect(problemsOf(decoded)).toMatchObject([{ code: 'encoding', message: expect.stringContaining('UTF-8') }]);
  });
});
