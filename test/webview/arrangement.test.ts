import { expect, test } from 'vitest';
import type { Plot } from '../../src/figure/figure';
import { columnsFor, drawingsOf } from '../../webview/arrangement';
import { axis, lookOf, mapOf, plotOf } from './support';

const framesIn = (columns: number, ...plots: Plot[]) => drawingsOf(plots, columns, lookOf()).map(({ frame }) => frame);

test.each([
  [1, 2000, 300, 1],
  [2, 600, 900, 1],
  [4, 1200, 700, 2],
  [3, 1800, 300, 3],
  [6, 500, 200, 1],
])('%i plots in %i × %i pixels take %i columns', (count, width, height, columns) =>
  expect(columnsFor(count, width, height)).toBe(columns),
);

test('stacked plots share a title, and keep their tick labels', () =>
  expect(framesIn(1, plotOf(), plotOf())).toMatchObject([
    { hasXTitle: false, hasXLabels: true },
    { hasXTitle: true, hasXLabels: true },
  ]));

test('maps share a colour bar only if it is right for both', () => {
  const map = mapOf([0], [0], [0]);
  const bars = (other: typeof map) => framesIn(1, plotOf({ map }), plotOf({ map: other })).map((f) => f.hasColourBar);
  expect(bars(map)).toEqual([true, false]);
  expect(bars({ ...map, scale: axis('Gain', { limits: [0, 1] }) })).toEqual([true, true]);
});

test('stacked plots line up, though one has long labels and a colour bar', () => {
  const wide = plotOf({ y: axis('y', { limits: [1000.001, 1000.002] }), map: mapOf([0], [0], [0]) });
  const [above, below] = drawingsOf([plotOf(), wide], 1, lookOf()).map(({ margins }) => margins);
  const [{ margins: alone }] = drawingsOf([plotOf()], 1, lookOf());
  expect([above.left, above.right]).toEqual([below.left, below.right]);
  expect(above.left).toBeGreaterThan(alone.left);
  expect(above.right).toBeGreaterThan(alone.right);
});

test('a long label at the end of the horizontal axis has room', () => {
  const look = lookOf();
  const [{ margins }] = drawingsOf([plotOf({ x: axis('x', { limits: [0, 50000] }) })], 1, look);
  expect(margins.right).toBeGreaterThan(look.lettering.widthOf('50000') / 2);
});
