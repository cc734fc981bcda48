import { beforeEach, describe, expect, test, vi } from 'vitest';
import { importPaths, type ImportRequest } from '../../src/extension/importCommand';
import { applyPathEdit, insertPaths } from '../../src/extension/insertPaths';
import { locate, type LocateRequest } from '../../src/extension/locateCommand';
import { DATA_LIMIT } from '../../src/formats/reading/stored';
import { HEAD } from '../support/scenarios';
import { documentOf, FileType, pick, resetEditor, window, workspace } from '../support/vscode';
import { fakeServices, settle } from './support';
import { TASKS } from '../../src/jobs/tasks';

vi.mock('../../src/extension/scenarioCommands', () => ({ scenarioFor: async () => workspace.textDocuments[0] }));
vi.mock('../../src/extension/insertPaths', () => ({ applyPathEdit: vi.fn(), insertPaths: vi.fn() }));

beforeEach(() => void vi.useFakeTimers());

describe('locating sources', () => {
  const LAB = `${HEAD}measurement lab { file = "h.csv" }\n`;
  const about = (value: number) => ({ value, deviation: 0.001 });
  const source = { distance: about(7), angle: about(Math.PI / 3), gain: about(0), phase: about(0) };
  const FIT = { paths: [source], warnings: [] };

  function start(text: string, request: LocateRequest = { paths: 1 }) {
    resetEditor(documentOf(text));
    const { services, jobs } = fakeServices();
    const open = vi.fn();
    const done = locate(services, { open } as never, undefined, request).catch((error) => error.message);
    async function find(fit: object) {
      await settle();
      jobs[0].resolve(fit);
      await settle();
    }
    return { done, jobs, open, find };
  }

  test.each([
    [HEAD, 'has no measurement'],
    [`${LAB}path {`, 'has an error'],
  ])('is refused with a reason (%#)', async (text, words) => expect(await start(text).done).toContain(words));

  test('leaves it to the worker to refuse too few elements', async () => {
    const { jobs } = start(LAB.replace('256', '2'));
    await settle();
    expect(() => TASKS.fit(jobs[0].input, {} as never)).toThrow('the array has 2');
  });

  test('asks which measurement is meant if the name that it is given is none of them', async () => {
    const { jobs, done } = start(LAB, { measurement: 'hall', paths: 1 });
    await done;
    expect([window.showQuickPick.mock.calls.length, jobs.length]).toEqual([1, 0]);
  });

  test('fits what was picked, and inserts nothing unasked', async () => {
    const { open, find, jobs } = start(`${LAB}measurement hall { file = "g.csv" }`, {});
    pick(1);
    pick(2);
    await find(FIT);
    expect(jobs[0].input).toMatchObject({ paths: 3 });
    expect(open.mock.calls[0][1]).toEqual({ kind: 'spectrum', fit: { measurement: 'hall', paths: 3 } });
    expect(window.showInformationMessage).toHaveBeenCalledWith(expect.stringMatching(/7\.0.* at 60\.0/), 'Insert Path');
    expect(insertPaths).not.toHaveBeenCalled();
  });

  test('ends quietly if the question is dismissed', async () => {
    const { done, jobs } = start(LAB, {});
    expect([await done, jobs]).toEqual([undefined, []]);
  });

  test('warns of a doubtful fit before it inserts the paths', async () => {
    const { find } = start(LAB);
    window.showWarningMessage.mockResolvedValue('Insert Path');
    await find({ ...FIT, warnings: ['The fit is poor.'] });
    expect(window.showWarningMessage).toHaveBeenCalledWith(expect.stringContaining('The fit is poor.'), 'Insert Path');
    expect(vi.mocked(insertPaths).mock.calls[0][2]).toMatchObject([
      { keys: expect.arrayContaining(['distance = 7 m']) },
    ]);
  });

  test.each([
    [LAB, 'Use `conjugate`'],
    [LAB.replace('"h.csv"', '"h.csv"; conjugate = true'), 'Take out `conjugate`'],
  ])('shows no plot for the wrong phase sign, and says how to turn it (%#)', async (text, words) => {
    const { done, find, open } = start(text);
    await find({ paths: [], isConjugate: true });
    expect(await done).toContain(words);
    expect(open).not.toHaveBeenCalled();
  });
});

describe('importing paths', () => {
  beforeEach(() => {
    resetEditor(documentOf(HEAD));
    workspace.fs.stat.mockResolvedValue({ type: FileType.File, size: 10 });
  });

  function start(request: ImportRequest = { table: '/lab/rays.csv' }) {
    const { services, jobs } = fakeServices();
    const done = importPaths(services, {} as never, undefined, request).catch((error) => error.message);
    async function answer(result: object) {
      await settle();
      jobs.at(-1)!.resolve(result);
      await settle();
    }
    return { done, jobs, answer };
  }

  test('reads nothing in Restricted Mode', async () => {
    workspace.isTrusted = false;
    expect(await start().done).toContain('Restricted Mode');
    expect(workspace.fs.readFile).not.toHaveBeenCalled();
  });

  test.each([
    [undefined, 'There is no file rays.csv.'],
    [{ type: FileType.Directory }, 'There is no file rays.csv.'],
    [{ type: FileType.File, size: DATA_LIMIT + 1 }, 'rays.csv: '],
  ])('does not read %j', async (stat, words) => {
    workspace.fs.stat.mockResolvedValue(stat);
    expect(await start().done).toContain(words);
    expect(workspace.fs.readFile).not.toHaveBeenCalled();
  });

  test('keeps each answer, and edits only the version of the text that it read last', async () => {
    const [document] = workspace.textDocuments;
    const { jobs, answer } = start();
    pick(1);
    await answer({ outcome: 'ask index', count: 2, labels: ['rx 1', 'rx 2'] });
    Object.assign(document, { text: 'newer', version: 2 });
    pick(1);
    await answer({ outcome: 'ask vertical', doubt: 'theta' });
    document.version = 3;
    await answer({ outcome: 'paths', edit: 'edit', losses: [] });
    expect(jobs[2].input).toMatchObject({ scenarioText: 'newer', index: 2, vertical: 'elevation' });
    expect(applyPathEdit).toHaveBeenCalledExactlyOnceWith(document, 2, 'edit', false);
  });

  test('takes only an index that the table has, and stops if none is given', async () => {
    const { done, jobs, answer } = start();
    await answer({ outcome: 'ask index', count: 2000, labels: [] });
    const { validateInput } = window.showInputBox.mock.calls[0][0] as { validateInput: (text: string) => unknown };
    expect(['0', '1', '1.5', '', ' 2000 ', '2001'].filter((text) => !validateInput(text))).toEqual(['1', ' 2000 ']);
    expect([await done, jobs.length]).toEqual([undefined, 1]);
  });

  test('leaves a scenario with an error as it is', async () => {
    const { done, answer } = start();
    await answer({ outcome: 'scenario error', message: 'Too many paths.' });
    expect(await done).toBe('Too many paths.');
    expect(applyPathEdit).not.toHaveBeenCalled();
  });

  test('says what was lost', async () => {
    await start().answer({ outcome: 'paths', edit: 'edit', losses: ['Left out: 2 paths.'] });
    expect(window.showWarningMessage).toHaveBeenCalledWith('Left out: 2 paths.');
  });
});
