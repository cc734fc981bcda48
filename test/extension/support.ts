import { vi } from 'vitest';
import { Log } from '../../src/extension/log';
import type { Services } from '../../src/extension/services';
import type { Watcher } from '../../src/jobs/engine';
import { LanguageService, type Request } from '../../src/language/service';
import { EventEmitter } from '../support/vscode';

/** Lets all run that waits for no timer. It needs fake timers. */
export const settle = () => vi.advanceTimersByTimeAsync(0);

interface Job extends Watcher {
  readonly input: unknown;
  readonly resolve: (output: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/** The real language on this thread, and an engine whose jobs end when a test says so. */
export function fakeServices() {
  const jobs: Job[] = [];
  const run = (_task: string, input: unknown, watcher: Watcher) =>
    new Promise((resolve, reject) => jobs.push({ ...watcher, input, resolve, reject }));
  const service = new LanguageService();
  const language = {
    send: vi.fn(async (request: Request) => service.answer(request)),
    ask: async (feature: string, text: string, ...args: unknown[]) =>
      service.answer({ feature, text, args } as Request).result,
    complete: vi.fn(),
  };
  const dataChanges = new EventEmitter<void>();
  const data = { version: 0, read: vi.fn(async () => ({ notes: [] })), onDidChange: dataChanges.event };
  const services = { engine: { run }, language, data, log: new Log('1.2.3') } as unknown as Services;
  return { services, jobs, language, data, dataChanges };
}
