import { describe, expect, test } from 'vitest';
import type { Plot } from '../../src/figure/figure';
import { readOut } from '../../webview/readout';
import { axis, mapOf, plotOf } from './support';

const curve = (label: string | undefined, x: number[], y: number[]) => ({
  label,
  x: Float64Array.from(x),
  y: Float64Array.from(y),
  stroke: { colour: 0, dash: 0 },
});
const read = (plot: Plot, x: number, y = 0, others: Plot[] = []) =>
  readOut(plot, [plot, ...others], x, y)?.readings.map(({ label, value }) => `${label}: ${value}`);

describe('curves', () => {
  const curves = [curve('a', [1, 100], [10, 20])];

  test('are read at the sample that is drawn nearest, and never between two', () => {
    expect(read(plotOf({ curves }), 30)).toEqual(['x: 1', 'a: 10']);
    expect(read(plotOf({ curves, x: axis('x', { isLog: true }) }), 30)).toEqual(['x: 100', 'a: 20']);
    expect(readOut(plotOf({ curves }), [], 30, 0)?.x).toBe(1);
  });

  test('with samples of their own say where they were read', () => {
    const plot = plotOf({ curves: [...curves, curve('b', [-50, 3], [7, 8])] });
    expect(read(plot, 2)).toEqual(['x: 1', 'a: 10', 'b: 8 at 3']);
  });

  test('pass off neither a gap nor the floor as a value', () => {
    const y = axis('y', { unit: 'dB', floor: 5 });
    const plot = plotOf({ y, curves: [curve('a', [1], [NaN]), curve('b', [1], [5])] });
    expect(read(plot, 1)).toEqual(['x: 1', 'a: undefined', 'b: ≤ 5 dB']);
  });

  test('with no label or no samples are not read', () =>
    expect(read(plotOf({ curves: [curve(undefined, [1], [1]), curve('a', [], [])] }), 1)).toBeUndefined());
});

describe('a map', () => {
  const map = mapOf([10, 20], [1, 2, 3], [0, 1, 2, 3, 4, 5]);
  const plot = plotOf({ title: 'A', map });

  test('is read in the nearest cell', () => expect(read(plot, 18, 2.2)).toEqual(['x: 20', 'y: 2', 'Gain: 4']));

  test('of categories gives their names', () =>
    expect(read(plotOf({ map: { ...map, categories: ['near', 'far'] } }), 10, 2)?.[2]).toBe('Gain: far'));

  test('is read together with those on the same axes', () => {
    const twin = plotOf({ title: 'B', map: mapOf([10, 20], [1, 2, 3], [6, 7, 8, 9, 10, 11]) });
    expect(read(plot, 20, 2, [twin, { ...twin, x: axis('z') }])?.slice(2)).toEqual(['A: 4', 'B: 10']);
  });

  test('with cells of its own is read in the nearest, and says where that is', () => {
    const shifted = plotOf({ title: 'B', map: { ...map, x: Float64Array.of(30, 40) } });
    expect(read(plot, 20, 2, [shifted])?.slice(2)).toEqual(['A: 4', 'B: 1 at 30, 2']);
  });
});

test('the plane is read as a distance and an angle', () => {
  const polar = { isLog: false, inner: 2, outer: 200 };
  expect(read(plotOf({ polar }), 3, 4)).toEqual(['Distance: 5 m', 'Angle $\\varphi$: 53.1°']);
  expect(read(plotOf({ polar: { ...polar, isLog: true } }), 0, 1)?.[0]).toBe('Distance: 20 m');
});
