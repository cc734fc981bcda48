import { expect, test } from 'vitest';
import { describeProgress, Pace } from '../../src/jobs/pace';
import { gridOf } from '../../src/scenario';
import { moduleOf } from '../../src/views';
import { viewOf, WALL } from '../support/scenarios';

test('the time left follows from the pace since the first report, wherever that was', () => {
  const pace = new Pace();
  const reports = [
    [0.5, 0],
    [0.51, 100],
    [0.6, 1000],
    [0.7, 4000],
    [1, 5000],
  ];
  expect(reports.map(([share, time]) => pace.secondsLeft(share, time))).toEqual([
    undefined,
    undefined,
    expect.closeTo(4),
    expect.closeTo(6),
    undefined,
  ]);
});

test.each([
  [0, undefined, '0 %'],
  [0.000123, 9000, '0.012 %, about 3 h left'],
  [0.0999, 200, '10 %, about 3 min left'],
  [0.999, 0.2, '99 %, about 1 s left'],
])('%d is described', (share, seconds, words) => expect(describeProgress(share, seconds)).toBe(words));

test.each([
  [
    'sweep',
    'sweep { vary wall.distance = 5 .. 6 m; vary wall.angle = 10 .. 20 deg; points = 2 x 64; show phase_error(wall) }',
  ],
  ['sweep', 'codebook book { rings = 32 }\nsweep { vary wall.distance = 5, 6 m; show beam_gain(book, wall) }'],
  ['focus', 'focus { points = 2 x 8000 }'],
])('one long row of a %s reports a rising share', (name, block) => {
  const view = viewOf(WALL + block, name);
  const { input, width } = gridOf(view)!;
  const shares: number[] = [];
  moduleOf(view).rowFiller!(input as never, {})(0, new Float64Array(width), (share) => shares.push(share));
  expect(new Set(shares).size).toBeGreaterThan(4);
  expect([shares, shares[0] < 0.3, shares.at(-1)! <= 1]).toEqual([shares.toSorted((a, b) => a - b), true, true]);
});
