import { EventEmitter } from 'node:events';
import { beforeEach, expect, test, vi } from 'vitest';
import { LanguageClient } from '../../src/extension/languageClient';
import { Cancelled } from '../../src/jobs/messages';
import { fakeServices, settle } from './support';

const threads: Thread[] = [];

class Thread extends EventEmitter {
  readonly requests: { text?: string }[] = [];
  postMessage = (request: object) => this.requests.push(request);

  async reply(result: unknown, pending: unknown[] = []) {
    this.emit('message', { result, pending });
    await settle();
  }
}

vi.mock('node:worker_threads', () => ({
  Worker: function () {
    threads.push(new Thread());
    return threads.at(-1);
  },
}));

const request = (text: string) => ({ feature: 'diagnose' as const, text, args: [] as [] });
let client: LanguageClient;
let jobs: ReturnType<typeof fakeServices>['jobs'];

beforeEach(() => {
  vi.useFakeTimers();
  threads.length = 0;
  const fakes = fakeServices();
  [client, jobs] = [new LanguageClient('worker.js', fakes.services.engine), fakes.jobs];
});

test('each request gets its own reply, and a text is sent only when it differs', async () => {
  const replies = ['a', 'a', 'b'].map((text) => client.ask('outline', text));
  for (const result of [1, 2, 3]) await threads[0].reply(result);
  expect(await Promise.all(replies)).toEqual([1, 2, 3]);
  expect(threads[0].requests.map(({ text }) => text)).toEqual(['a', undefined, 'b']);
});

test('a request that went stale in the queue is dropped', async () => {
  void client.ask('outline', 'a');
  const stale = client.send(request('b'), () => true).catch((error) => error);
  await threads[0].reply(1);
  expect(threads[0].requests).toHaveLength(1);
  expect(await stale).toBeInstanceOf(Cancelled);
});

test.each([
  ['exit', 1, 'stopped unexpectedly'],
  ['error', new Error('JS heap out of memory'), 'ran out of memory'],
])("a thread's %s gives a message, and a new thread gets the text anew", async (event, cause, words) => {
  const [lost, next] = [client.ask('outline', 'a'), client.ask('outline', 'a')];
  threads[0].emit(event, cause);
  await expect(lost).rejects.toMatchObject({ name: 'Problem', message: expect.stringContaining(words) });
  await settle();
  expect(threads[1].requests[0].text).toBe('a');
  await threads[1].reply('outline');
  expect(await next).toBe('outline');
});

test('a fault keeps its stack out of its message', async () => {
  const reply = client.ask('outline', 'a');
  const fault = 'TypeError: no\n  at parse';
  threads[0].emit('message', { fault });
  await expect(reply).rejects.toMatchObject({ message: 'TypeError: no', stack: fault });
});

test.each([false, true])('a whole answer waits for its measures (cancelled: %s)', async (isCancelled) => {
  const stop = new AbortController();
  const whole = client.askWhole(request('a'), stop.signal).catch((error) => error.name);
  await threads[0].reply('provisional', ['question']);
  jobs[0].resolve([42]);
  await settle();
  expect(threads[0].requests[1]).toMatchObject({ learned: { questions: ['question'], answers: [42] } });
  if (isCancelled) stop.abort();
  await threads[0].reply('whole');
  expect(await whole).toBe(isCancelled ? 'Cancelled' : 'whole');
});
