import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withPathTable } from '../../src/formats/pathTables';
import { checkedRays } from '../../src/formats/pathTables/rays';
import { describePathTable, describeStoredPathTable, KINDS } from '../../src/formats/pathTables/recognize';
import { readSionna } from '../../src/formats/pathTables/sionna';
import { withStored } from '../../src/formats/reading/containers';
import { denseArray } from '../../src/formats/reading/stored';
import { importPaths, type ImportInput } from '../../src/jobs/importing';
import { analyse } from '../../src/language/analysis';
import { Problem } from '../../src/problem';
import { errorsOf, fixture } from '../support/scenarios';

const SCENARIO = 'carrier = 28 GHz\narray { elements = 64 }\n';
const C = 299792458;
const DEGREE = Math.PI / 180;
const file = (name: string) => new Uint8Array(readFileSync(fixture('pathTables', name)));
const textOf = (name: string) => new TextDecoder().decode(file(name));

const run = (table: string | Uint8Array, input: Partial<ImportInput> = {}) =>
  importPaths({
    scenarioText: SCENARIO,
    tableName: 'table',
    bytes: typeof table === 'string' ? new TextEncoder().encode(table) : table,
    index: 1,
    ...input,
  });

/** The scenario with its new paths, and those as the language reads them: m, azimuth, zenith, dB, phase. */
async function imported(table: string | Uint8Array, input: Partial<ImportInput> = {}) {
  const result = await run(table, input);
  if (result.outcome !== 'paths') throw new Error(JSON.stringify(result));
  const before = input.scenarioText ?? SCENARIO;
  const text = before.slice(0, result.edit.start) + result.edit.text + before.slice(result.edit.end);
  expect(errorsOf(text)).toEqual([]);
  const { paths } = analyse(text).scenario!;
  const rows = paths.map(({ distance, angle, elevation, gain, phase }) => [
    distance,
    (angle / DEGREE + 360) % 360,
    90 - elevation / DEGREE,
    20 * Math.log10(gain),
    phase / DEGREE,
  ]);
  return { text, rows, names: paths.map(({ name }) => name) };
}

const near = (rows: number[][]) => rows.map((row) => row.map((value) => expect.closeTo(value, 3)));
const TWO = near([
  [2, 60, 90, -60, 10],
  [3, 250, 75, -66, -100],
]);

/** The receiver is at (1, 2, 1), the source at (6, 1, 2) and an edge at (4, -2, 5). The wall y = 4 mirrors both. */
const ROOM = [
  [6, 1, 2, -60, 30],
  [6, 7, 2, -66, -45],
  [4, -2, 5, -80, 120],
  [4, 10, 5, -90, -170],
].map(([x, y, z, gain, phase]) => {
  const distance = Math.hypot(x - 1, y - 2, z - 1);
  return [
    distance,
    (Math.atan2(y - 2, x - 1) / DEGREE + 360) % 360,
    Math.acos((z - 1) / distance) / DEGREE,
    gain,
    phase,
  ];
});

describe('the tools', () => {
  test.each(['paths.csv', 'paths-sionna.npz', 'paths-deepmimo.mat'])('%s gives its two paths', async (name) => {
    expect((await imported(file(name))).rows).toEqual(TWO);
  });

  test.each(['room.paths.p2m', 'room-deepmimo.mat', 'room-sionna.npz', 'room-sionna-cir.mat'])(
    '%s centres each front on the source, the edge, or the image of one',
    async (name) => {
      expect((await imported(file(name), { index: 2 })).rows).toEqual(near(ROOM));
      await expect(run(file(name))).rejects.toThrow(/no paths for (receiver|user) 1/);
      await expect(run(file(name), { index: 4 })).rejects.toThrow('no index 4');
    },
  );

  test('named variables may be matrices, with complex gains', async () => {
    expect((await imported(file('columns.npz'), { index: 2 })).rows.slice(0, 2)).toEqual(near(ROOM.slice(0, 2)));
  });

  test("NIST's phases get the travel phase, and its time steps count on through the links", async () => {
    const scenarioText = `light_speed = 3e8 m/s\n${SCENARIO}`;
    const table = file('qdOutput.json');
    // 20.01 ns is 560.28 periods.
    expect((await imported(table, { scenarioText })).rows).toEqual(
      near([
        [3, 181, 100, -70, 0],
        [6.003, 340, 110, -80.5, 180 - 0.28 * 360],
      ]),
    );
    expect((await imported(table, { scenarioText, index: 4 })).rows).toEqual(near([[9, 5, 85, -75, 0]]));
    expect((await imported(table)).text).toContain('The tool takes c = 3e8 m/s');
    expect(await run(table, { index: undefined })).toMatchObject({
      count: 4,
      labels: expect.arrayContaining(['TX 1 to RX 0, time step 2']),
    });
  });

  test('an InSite file with no phases gets the travel phase', async () => {
    const { rows, text } = await imported('1\n1 1\n-60 1e-8 0\n1 0 -60 1.001e-8 80 20 100 200\nTx-Rx\n0 0 0\n1 1 1\n');
    expect(rows).toEqual(near([[C * 1.001e-8, 20, 80, -60, -0.28 * 360]]));
    expect(text).toContain('no phases');
  });

  test("Sionna's axes are followed with a batch, two transmitters, and delays for each antenna", () => {
    const shape = [1, 2, 2, 2, 1, 1];
    const arrays = ['tau', 'theta_r', 'phi_r'].map((name) => denseArray(name, shape, false, (n) => (n + 1) / 10));
    const a = denseArray(
      'a',
      [...shape, 1],
      false,
      (n) => 10 ** n,
      () => 0,
    );
    const table = readSionna(new Map([a, ...arrays].map((array) => [array.name, array])));
    expect([0, 1, 2, 3].map((index) => table.read(index).rays.map(({ delay, gain }) => [delay, gain])[0])).toEqual(
      near([0, 4, 1, 5].map((n) => [(n + 1) / 10, 20 * n])),
    );
    expect([table.label(2), table.read(0).hasTravelPhase]).toEqual(['receiver 1 of transmitter 2', false]);
  });
});

describe('named columns', () => {
  test.each([
    'Distance (m);AoA Azimuth (°);Elevation (°);Path Loss (dB);Phase (°)\n2,0;60;0;60;10\n3,0;-110;15;66;-100',
    `Here they are:\n\`\`\`csv\n${textOf('paths.csv')}\n\`\`\`\n`,
    'range_cm az zoa amplitude phase\n200 60 90 1e-3 10\n300 250 75 5.011872e-4 260',
    'toa,aoaAz,zenith,power,phase,aod_az\nus,deg,rad,mW,rad,deg\n.0066712819,60,1.5707963,1e-6,.174533,1\n.0100069229,250,1.308997,2.511886e-7,-1.745329,2',
    'user,tau,distance,phi_deg,zenith_deg,re,im\n7,6.6712819e-9,2,60,90,9.848078e-4,1.736482e-4\n8,1e-8,9,9,9,9,9\n7,1.00069229e-8,2,250,75,-8.703025e-5,-4.935731e-4\n7,nan,nan,nan,nan,nan,nan',
  ])('are read with their units: %s', async (table) => {
    expect((await imported(table)).rows).toEqual(TWO);
  });

  test('an angle that may be either is asked about, unless its values tell', async () => {
    const table = (angle: number) => `distance_m,aoa_az_deg,aoa_el_deg\n2,60,${angle}`;
    const zenithOf = async (angle: number, vertical?: 'zenith' | 'elevation') =>
      (await imported(table(angle), { vertical })).rows[0][2];
    expect(await run(table(20))).toMatchObject({ outcome: 'ask vertical' });
    expect([
      await zenithOf(20, 'zenith'),
      await zenithOf(20, 'elevation'),
      await zenithOf(120),
      await zenithOf(-5),
    ]).toEqual(near([[20, 70, 120, 95]])[0]);
  });

  test.each([
    ['delay_ns,az_deg\n0,10\n5,20', 'normalized'],
    ['delay,az_deg\n7,10\n9,20', 'unit of "delay"'],
    ['delay_ns,az\n7,1\n9,2', 'unit of "az"'],
    ['delay_ns,az_deg,power\n7,10,0.5\n9,20,0.1', 'unit of "power"'],
    ['delay_ns,aod_az_deg\n7,10\n9,20', 'needs a delay or a distance, and an azimuth'],
    ['delay_ns,az_deg,power_db\n7,10,nan\n9,20,-3', 'Path 1 has no number for its gain'],
    ['delay_ns,az_deg,zenith_deg\n7,10,190', 'outside 0° to 180°'],
    ['delay_ns,az_deg,azimuth_deg\n7,10,10', 'same quantity'],
    ['delay_ns,az_deg,power_db\n7,10,(60)', 'negative number'],
    ['7,10\n9,20', 'no heading'],
    [textOf('room.paths.p2m').slice(0, 900), /cut off|should be/],
    [textOf('qdOutput.json').slice(0, -20), 'Line 2'],
  ])('a table that cannot be read says why: %#', async (table, message) => {
    await expect(run(table)).rejects.toThrow(message);
  });

  test("Sionna's normalized delays name their remedy", async () => {
    await expect(run(file('normalized-sionna.npz'), { index: 2 })).rejects.toThrow('normalize_delays=False');
  });
});

describe('the blocks', () => {
  test('take names that are free, and may be what a view waits for', async () => {
    const scenarioText = `${SCENARIO}let p1 = 2\npath p3 { distance = 1 m; angle = 9 deg }\nspectrum s { paths = p4 }\n`;
    expect((await imported(file('paths.csv'), { scenarioText })).names).toEqual(['p3', 'p2', 'p4']);
    expect(await run(file('paths.csv'), { scenarioText: `${SCENARIO}let x = y\n` })).toMatchObject({
      outcome: 'scenario error',
    });
  });

  test("are the strongest that fit beside the scenario's own, in the table's order", async () => {
    const levels = Array.from({ length: 1200 }, (_, n) => -((n * 7) % 1200) / 10);
    const table = `distance_m,az_deg,gain_db\n${levels.map((level) => `5,60,${level}`).join('\n')}`;
    const { rows, text } = await imported(table, {
      scenarioText: `${SCENARIO}path own { distance = 1 m; angle = 9 deg }`,
    });
    expect(rows.slice(1).map((row) => row[3])).toEqual(near([levels.filter((level) => level > -99.85)])[0]);
    expect(text).toContain('# Only the 999 strongest of 1200 paths are kept.');
  });

  test('leave out a path that lies on the array, and say so', async () => {
    const { rows, text } = await imported('distance_m,az_deg\n0.1,180\n0.1,270');
    expect([rows.map((row) => row[1]), text]).toEqual([[270], expect.stringContaining('# Left out: 1 path')]);
  });

  test("keep a file's text inside comments", async () => {
    const { text } = await imported('distance_m,az_deg,x\u2028\u0085\u202ey\n2,60,1', {
      tableName: 'a\nlet b = 1\rlet c = 2',
    });
    expect(text).not.toMatch(/^let|[\r\u2028\u0085\u202e]/m);
  });
});

test('a table of paths is told from a channel', async () => {
  expect(['paths.csv', 'room.paths.p2m', 'qdOutput.json'].map((name) => describePathTable(textOf(name)))).toEqual([
    KINDS.columns,
    KINDS.inSite,
    KINDS.nist,
  ]);
  expect(describePathTable('# delay (ns)  azimuth (deg)\n7 60\n')).toBe(KINDS.columns);
  const channels = [
    '# at a fixed distance and azimuth\n1 2\n3 4',
    'distance,magnitude,angle\n1,2,3',
    '{"re":[1],"im":[2]}',
  ];
  expect(channels.filter(describePathTable)).toEqual([]);
  const kinds = ['paths-sionna.npz', 'paths-deepmimo.mat', 'columns.npz'].map((name) =>
    withStored(file(name), () => [], describeStoredPathTable),
  );
  expect(await Promise.all(kinds)).toEqual([KINDS.sionna, KINDS.deepMimo, KINDS.columns]);
  const kindOf = (sizes: Record<string, number>) =>
    describeStoredPathTable(Object.entries(sizes).map(([name, size]) => denseArray(name, [size], false, () => 1)));
  expect([kindOf({ a: 3, tau: 3 }), kindOf({ h: 64, distance: 2, azimuth: 2 })]).toEqual([undefined, undefined]);
});

describe('a spoiled file gives sound paths or a message', () => {
  const place = fc.noBias(fc.nat(1e6));
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...new TextEncoder().encode('09-e., \n[]"')));
  const edits = fc.array(fc.tuple(place, fc.nat(3), fc.array(byte, { maxLength: 3 })), { minLength: 1, maxLength: 3 });

  test.each(readdirSync(fixture('pathTables')))('%s', async (name) => {
    const property = fc.asyncProperty(edits, fc.boolean(), async (changes, keepsLength) => {
      const bytes = [...file(name)];
      for (const [at, removed, added] of changes)
        bytes.splice(at % bytes.length, keepsLength ? added.length : removed, ...added);
      const outcome = await run(Uint8Array.from(bytes), { index: /^paths|^qd/.test(name) ? 1 : 2 }).then(
        (result) => (result.outcome === 'paths' ? result.edit.text.replace(/#.*/g, '') : ''),
        (error: unknown) => (expect(error).toBeInstanceOf(Problem), ''),
      );
      expect(outcome).not.toMatch(/NaN|undefined|∞/);
    });
    await fc.assert(property, { seed: 17, numRuns: 120 });
  });

  test('arrays of any shapes', async () => {
    const shape = fc.array(fc.constantFrom(0, 1, 1, 1, 2, 3), { maxLength: 7 });
    const read = (ofA: number[], ofTau: number[], isComplex: boolean) => {
      const a = denseArray('a', ofA, false, () => 1, isComplex ? () => 1 : undefined);
      const arrays = ['tau', 'theta_r', 'phi_r'].map((name) => denseArray(name, ofTau, false, () => 1));
      try {
        const table = readSionna(new Map([a, ...arrays].map((array) => [array.name, array])));
        if (table.count > 0) expect(checkedRays(table.read(table.count - 1).rays)).toHaveLength(ofTau.at(-1)!);
      } catch (error) {
        expect(error).toBeInstanceOf(Problem);
      }
    };
    fc.assert(fc.property(shape, shape, fc.boolean(), read), { seed: 17, numRuns: 3000 });
    await expect(withPathTable(new Uint8Array(), () => 0)).rejects.toThrow('empty');
  });
});
