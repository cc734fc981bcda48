import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Axis } from '../../src/figure/figure';
import { pannedLimits, wheelAction, zoomedLimits } from '../../webview/wheel';

const turn = (own: object, canScroll = false) =>
  wheelAction({ deltaX: 0, deltaY: 0, deltaMode: 0, ctrlKey: false, metaKey: false, ...own }, canScroll);
const factorOf = (own: object) => (turn(own) as { factor: number }).factor;
const U: Axis = { id: 'u', name: 'u', limits: [0, 0.5], bounds: [-1, 1] };

test('many small turns zoom as far as one large one, and back again', () => {
  expect(factorOf({ deltaY: -1 }) ** 30).toBeCloseTo(factorOf({ deltaY: -30 }), 12);
  expect(factorOf({ deltaY: -30 })).toBeGreaterThan(0.9);
  expect(factorOf({ deltaY: 3, deltaMode: 1 }) * factorOf({ deltaY: -99 })).toBeCloseTo(1, 12);
});

test('a swipe pans, and a panel that can scroll zooms only with Ctrl, Cmd or a pinch', () => {
  const turns = [
    { deltaX: 30, deltaY: 2 },
    { deltaY: 30 },
    { deltaY: 30, ctrlKey: true },
    { deltaY: 30, metaKey: true },
  ];
  expect(turns.map((own) => turn(own, true).kind)).toEqual(['pan', 'scroll', 'zoom', 'zoom']);
});

test('the value under the pointer stays there, on a log axis too', () => {
  expect(zoomedLimits(U, 0.2, 0.5)).toEqual([expect.closeTo(0.05, 12), expect.closeTo(0.3, 12)]);
  expect(zoomedLimits({ id: 'd', name: 'd', limits: [1, 1e4], isLog: true }, 0.5, 0.5)).toEqual([
    expect.closeTo(10, 9),
    expect.closeTo(1000, 9),
  ]);
});

test('a pan stops at the bounds, and keeps its width', () => expect(pannedLimits(U, 9)).toEqual([0.5, 1]));

test('no run of gestures leaves the bounds or closes the axis', () => {
  const gesture = fc.tuple(
    fc.double({ min: 0, max: 1, noNaN: true }),
    fc.constantFrom(1e-3, 0.5, 1.5, 100),
    fc.boolean(),
  );
  const axes = fc.constantFrom<Axis>(
    U,
    { ...U, bounds: [0, Infinity] },
    { ...U, isLog: true, limits: [2, 30], bounds: [1, 300] },
  );
  fc.assert(
    fc.property(axes, fc.array(gesture, { maxLength: 30 }), (start, gestures) => {
      const {
        limits: [from, to],
      } = gestures.reduce(
        (axis, [share, factor, isPan]) => ({
          ...axis,
          limits: isPan ? pannedLimits(axis, 4 * share - 2) : zoomedLimits(axis, share, factor),
        }),
        start,
      );
      return from >= start.bounds![0] && from < to && to <= start.bounds![1] && Number.isFinite(to);
    }),
    { seed: 19 },
  );
});
