import { expect, test, vi } from 'vitest';
import { Diagnostics } from '../../src/extension/diagnostics';
import { Problem } from '../../src/problem';
import { HEAD, WALL } from '../support/scenarios';
import { DiagnosticSeverity, documentOf, marks, resetEditor, user } from '../support/vscode';
import { fakeServices, settle } from './support';

// Fake timers do not reach this module.
vi.mock('node:timers/promises', () => ({ setTimeout: (ms: number) => new Promise((done) => setTimeout(done, ms)) }));

const MISTAKEN = WALL.replace('10 m;', 'nowhere;');

async function start(text: string, scheme?: string, languageId?: string) {
  vi.useFakeTimers();
  const document = documentOf(text, scheme, languageId);
  resetEditor(document);
  const fakes = fakeServices();
  const diagnostics = new Diagnostics(fakes.services);
  await settle();
  async function type(newText: string) {
    document.text = newText;
    user.edits.fire({ document, contentChanges: [newText] });
    await settle();
  }
  const errors = () => marks.get(document.uri)?.filter(({ severity }) => severity === DiagnosticSeverity.Error);
  return { ...fakes, diagnostics, document, type, errors };
}

test('a mistake is marked in its place until it is mended', async () => {
  const { type, errors } = await start(MISTAKEN);
  const at = MISTAKEN.indexOf('nowhere');
  expect(errors()).toMatchObject([{ range: { start: at, end: at + 7 }, source: 'nfchan', code: expect.any(String) }]);
  await type(WALL);
  expect(errors()).toEqual([]);
});

test.each([
  ['git', 'nfchan'],
  ['file', 'python'],
])('a %s document in %s is left alone', async (scheme, languageId) => {
  await start(MISTAKEN, scheme, languageId);
  expect(marks.size).toBe(0);
});

test('the marks of an older text never land on a newer one', async () => {
  const { type, errors, language } = await start(MISTAKEN);
  const old = await language.send.mock.results[0].value;
  language.send.mockReturnValueOnce(new Promise((done) => setTimeout(done, 50, old)));
  await type(MISTAKEN);
  await type(WALL);
  await vi.runAllTimersAsync();
  expect(errors()).toEqual([]);
});

test('a closed document loses its marks, also those on their way', async () => {
  const { document } = await start(MISTAKEN);
  user.opens.fire(document);
  user.closes.fire(document);
  await settle();
  expect(marks.size).toBe(0);
});

test('costly checks follow after a pause', async () => {
  const { type, errors, language, diagnostics } = await start(WALL);
  const onLearn = vi.fn();
  diagnostics.onDidLearn(onLearn);
  language.send.mockResolvedValueOnce({ result: [], pending: ['question'] } as never);
  language.complete.mockResolvedValue([{ severity: 'error', message: 'Too wide.', start: 0, end: 1 }]);
  await type(WALL);
  expect(language.complete).not.toHaveBeenCalled();
  await vi.runAllTimersAsync();
  expect(errors()).toMatchObject([{ message: 'Too wide.' }]);
  expect(onLearn).toHaveBeenCalledOnce();
});

test('a data file that goes missing is marked without an edit', async () => {
  const { errors, data, dataChanges } = await start(`${HEAD}measurement lab { file = "h.csv" }`);
  expect(errors()).toEqual([]);
  data.read.mockRejectedValue(new Problem('There is no h.csv.'));
  dataChanges.fire();
  await settle();
  expect(errors()).toMatchObject([{ message: 'There is no h.csv.' }]);
});

test('a check that dies does not pass for a clean text', async () => {
  const { type, errors, language } = await start(WALL);
  language.send.mockRejectedValueOnce(new Problem('It stopped.'));
  await type(WALL);
  expect(errors()).toMatchObject([{ message: 'The scenario could not be checked. It stopped.' }]);
});
