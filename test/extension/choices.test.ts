// From a panel's choices to the text, and back.
import { describe, expect, test } from 'vitest';
import { afterEdit } from '../../src/extension/panels/choices';
import { legendOf, NO_CHOICES, type Choices, type Figure } from '../../src/figure/figure';
import { prepareSheet } from '../../src/formats/figures/sheet';
import { analyse } from '../../src/language/analysis';
import { applyEdits } from '../../src/language/diagnostics';
import { writeKeys } from '../../src/language/features/writeKeys';
import type { ViewKind } from '../../src/scenario';
import { subjectOf } from '../support/figures';
import { figureOf, viewOf, WALL } from '../support/scenarios';

const THREE = `${WALL}path desk { distance = 2 m; angle = 120 deg }\npath door { distance = 9 m; angle = 99 deg }\n`;

function written(text: string, kind: ViewKind, chosen: Partial<Choices>) {
  const result = writeKeys(analyse(text), { kind, name: kind }, figureOf(text, kind, chosen).changes ?? []);
  return typeof result === 'string' ? result : applyEdits(text, result.edits);
}

const curvesOf = ({ plots }: Figure) => plots.map(({ curves }) => curves.map(({ label }) => label));

describe('writing the choices', () => {
  test.each<[ViewKind, string, Partial<Choices>, string]>([
    ['spectrum', '', { options: { scale: 'db', floor: '-40' } }, 'spectrum { scale = db; floor = -40 dB }'],
    [
      'spectrum',
      'spectrum { y_range = 0 .. 2; axis = kx }',
      { options: { part: 'phase' } },
      'spectrum { axis = kx; part = phase }',
    ],
    [
      'spectrum',
      'spectrum {\n  models = far # mine\n  y_range = 0 .. 2\n}',
      { options: { 'model:near': true, scale: 'db' } },
      'spectrum {\n  models = far, near # mine\n  scale = db\n}',
    ],
    [
      'spectrum',
      'spectrum { models = far }',
      { options: { 'path:wall': false, supports: false } },
      'spectrum { models = far; paths = desk, door; supports = false }',
    ],
    [
      'spectrum',
      'spectrum { models = far; combine = overlay }',
      { options: { 'curve:wall': false } },
      'spectrum { models = far; combine = overlay; paths = desk, door }',
    ],
    [
      'spectrum',
      'spectrum { axis = kx }',
      { zoom: { kx: [100 * Math.PI, 120 * Math.PI] } },
      'spectrum { axis = kx; range = 0.5 .. 0.6 }',
    ],
    [
      'spectrum',
      'spectrum { axis = angle; angles = broadside }',
      { zoom: { angle: [50, 65] } },
      'spectrum { axis = angle; angles = broadside; range = 25 .. 40 deg }',
    ],
    [
      'geometry',
      '',
      { options: { radius: 'linear' }, zoom: { x: [-3, 5], y: [0, 4] } },
      'geometry { radius = linear; x_range = -3 .. 5 m; y_range = 0 .. 4 m }',
    ],
  ])('into %s: %s', (kind, block, chosen, expected) => {
    const after = written(THREE + block, kind, chosen);
    expect(after.slice(THREE.length).trim()).toBe(expected);
    expect(figureOf(after, kind).changes).toBeUndefined();
    expect(curvesOf(figureOf(after, kind))).toEqual(curvesOf(figureOf(THREE + block, kind, chosen)));
  });

  test("a map's zoom becomes its grid, in the angles that it shows", () => {
    const text = `${WALL}heatmap { angle = 0 .. 180 deg; angles = broadside; points = 3 x 3; models = far }`;
    expect(written(text, 'heatmap', { zoom: { distance: [2, 30], angle: [-0.5, 70] } })).toContain(
      'heatmap { broadside_angle = 20 .. 90 deg; angles = broadside; points = 3 x 3; models = far; distance = 2 .. 30 m }',
    );
  });

  test('plots that are zoomed one by one have no range in common', () =>
    expect(
      figureOf(`${THREE}spectrum { combine = separate; models = far }`, 'spectrum', { zoom: { 'u wall': [0.4, 0.5] } })
        .changes,
    ).toBeUndefined());

  test('labels are not left to name other curves', () =>
    expect(written(`${WALL}spectrum { labels = "Exact" }`, 'spectrum', { options: { 'curve:near': false } })).toContain(
      'would name other curves',
    ));
});

test('a curve that is switched off keeps its label in a panel, and is not on the page', async () => {
  const figure = figureOf(`${WALL}spectrum { models = near, far; labels = "Exact", "Plane" }`, 'spectrum', {
    options: { 'curve:near': false },
  });
  expect(legendOf(figure.plots).map(({ text, isOff }) => [text, isOff])).toEqual([
    ['Exact', true],
    ['Plane', false],
  ]);
  const { cells, legend } = (await prepareSheet(subjectOf(figure))).layout;
  expect([cells[0].plot.curves.map(({ label }) => label), legend!.table.entries.map(({ text }) => text)]).toEqual([
    ['far'],
    ['Plane'],
  ]);
});

test('an edited key outranks the choice of it, and leaves the others', () => {
  const chosen = {
    ...NO_CHOICES,
    options: { scale: 'db', axis: 'kx', 'curve:far': false, 'path:wall': false },
    zoom: { kx: [1, 2] as const },
  };
  const after = (keys: string) =>
    afterEdit(chosen, viewOf(THREE, 'spectrum'), viewOf(`${THREE}spectrum { ${keys} }`, 'spectrum'));
  expect(after('title = "new"')).toEqual(chosen);
  expect(Object.keys(after('scale = linear; models = far').options)).toEqual(['axis', 'path:wall']);
  expect(after('paths = wall; range = 0 .. 1')).toMatchObject({ options: { scale: 'db', axis: 'kx' }, zoom: {} });
});
