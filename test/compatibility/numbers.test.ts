// A number that was published from a release comes out again, within the accuracy that the docs state for it. These
// are the release's own results: they show that nothing has drifted, and other tests show that it is right.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { commandFolder, parseCsv } from '../support/command';
import { fixture } from '../support/scenarios';

type Value = number | string | null;
type Kept = { value: Value; within: number };
type Form = { file: string; view: string; head: string; rows: number; fields: string[] };
type Samples = { at: Record<string, Value>; within: number };

const { nfchan, read } = commandFolder();

const near = ({ value, within }: Kept) =>
  typeof value !== 'number' || within === 0 ? value : expect.closeTo(value, -Math.log10(2 * within));
const mapValues = <From, To>(object: Record<string, From>, change: (value: From, name: string) => To) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));

describe.each(readdirSync(fixture()).filter((name) => name.startsWith('release-')))('%s', (release) => {
  const kept = JSON.parse(readFileSync(fixture(release, 'numbers.json'), 'utf8'));
  const forms: Form[] = JSON.parse(readFileSync(fixture(release, 'contract.json'), 'utf8')).exports;
  const isOf = (file: string, view: string) => (one: { file: string; view: string }) =>
    one.file === file && one.view === view;

  test.each<{ file: string; numbers: Record<string, Kept> }>(kept.evals)('eval of $file', ({ file, numbers }) => {
    const rows = JSON.parse(nfchan('eval', fixture(release, file), '--json').stdout);
    expect(Object.fromEntries(rows.map(({ expression, value }) => [expression, value]))).toMatchObject(
      mapValues(numbers, near),
    );
  });

  test.each<{ file: string; view: string; numbers: Record<string, Samples> }>(kept.exports)(
    'export of $file, $view',
    ({ file, view, numbers }) => {
      const exportTo = (out: string) => nfchan('export', fixture(release, file), '--view', view, '--out', out);
      expect(exportTo('view.json').status).toBe(0);
      const json = JSON.parse(read('view.json').toString());
      const { axes, results, data } = json;
      const columns = mapValues({ ...results, ...data }, (values) => [values].flat(3));
      expect(mapValues(numbers, ({ at }, name) => mapValues(at, (_, place) => columns[name]?.[place]))).toEqual(
        mapValues(numbers, ({ at, within }) => mapValues(at, (value) => near({ value, within }))),
      );

      // The CSV has the same numbers, a row for each point of the grid.
      const { head, rows } = parseCsv(exportTo('-').stdout);
      const placeOf = (name: string, row: number) => {
        if (!axes.includes(name)) return row;
        const later = axes.slice(axes.indexOf(name) + 1).reduce((count, axis) => count * columns[axis].length, 1);
        return Math.floor(row / later) % columns[name].length;
      };
      const unlike = head
        .split(',')
        .filter((name, column) => rows.some((cells, row) => cells[column] !== columns[name][placeOf(name, row)]));
      expect(unlike).toEqual([]);

      // New columns may follow the old ones, which keep their places.
      for (const form of forms.filter(isOf(file, view))) {
        const oldColumns = form.head.split(',');
        expect([head.split(',').slice(0, oldColumns.length), rows.length]).toEqual([oldColumns, form.rows]);
        expect([json, results, data].flatMap(Object.keys)).toEqual(expect.arrayContaining(form.fields));
      }
    },
  );

  test('every export whose form is kept is among those', () =>
    expect(forms.filter(({ file, view }) => !kept.exports.some(isOf(file, view)))).toEqual([]));

  test.each<{ call: string[]; residual: Kept; paths: Record<string, Kept>[] }>(kept.fits)(
    'fit $call',
    ({ call: [scenario, data, ...options], residual, paths }) => {
      const { stdout } = nfchan('fit', fixture(release, scenario), fixture(release, data), ...options, '--json');
      expect(JSON.parse(stdout)).toMatchObject({
        residual: near(residual),
        paths: paths.map((path) => mapValues(path, near)),
      });
    },
  );
});
