import { beforeEach, describe, expect, test, vi } from 'vitest';
import { PageLink } from '../../src/extension/panels/pageLink';
import { Painter } from '../../src/extension/panels/painter';
import { readSavedState } from '../../src/extension/panels/savedState';
import { NO_CHOICES } from '../../src/figure/figure';
import { Problem } from '../../src/problem';
import type { View } from '../../src/scenario';
import { fakeServices, settle } from './support';

beforeEach(() => void vi.useFakeTimers());

describe('the painter', () => {
  function start() {
    const fakes = fakeServices();
    const painter = new Painter(fakes.services, vi.fn(), vi.fn());
    const paint = (name: string, choices = NO_CHOICES) => void painter.paint({ name } as View, choices);
    paint('first');
    return { ...fakes, painter, paint };
  }

  test.each(['resolve', 'reject'] as const)('stops an older job, which may %s late to no effect', async (end) => {
    const { painter, paint, jobs } = start();
    paint('first', { options: {}, zoom: { x: [1, 2] } });
    expect(jobs[0].signal?.aborted).toBe(true);
    jobs[1].resolve('new');
    await settle();
    jobs[0][end]('old');
    await settle();
    expect(painter.painting).toEqual({ figure: 'new', zoom: { x: [1, 2] } });
    expect(painter.status).toEqual({ kind: 'current' });
  });

  test('does not pass a preview off as whole', () => {
    const { painter, jobs } = start();
    jobs[0].onPreview?.('coarse' as never);
    jobs[0].onProgress?.(0.25);
    expect([painter.painting?.figure, painter.status]).toEqual(['coarse', { kind: 'working', share: 0.25 }]);
  });

  test('computes the same view again only when a data file has changed', async () => {
    const { paint, jobs, data } = start();
    jobs[0].resolve('figure');
    await settle();
    paint('first');
    expect(jobs).toHaveLength(1);
    data.version++;
    paint('first');
    expect(jobs).toHaveLength(2);
  });

  test('says why it failed, and tries again', async () => {
    const { painter, paint, jobs } = start();
    jobs[0].reject(new Problem('Out of memory.'));
    await settle();
    expect(painter.status).toEqual({ kind: 'outdated', reason: 'Out of memory.' });
    paint('first');
    expect(jobs).toHaveLength(2);
  });

  test('shows nothing of a file that it has left', async () => {
    const { painter, jobs } = start();
    jobs[0].onPreview?.('coarse' as never);
    painter.clear();
    jobs[0].resolve('whole');
    await settle();
    expect(painter.painting).toBeUndefined();
  });
});

describe('the link to a page', () => {
  function start() {
    const sent: unknown[] = [];
    return { sent, link: new PageLink({ postMessage: (message: unknown) => sent.push(message) } as never) };
  }

  test('repeats itself only to a page that was loaded anew', () => {
    const { link, sent } = start();
    for (const path of ['wall', 'wall', 'door']) link.send({ type: 'highlight', path });
    link.forget();
    link.send({ type: 'highlight', path: 'door' });
    expect(sent).toMatchObject([{ path: 'wall' }, { path: 'door' }, { path: 'door' }]);
  });

  test('sends every figure, since a drag waits for each', () => {
    const { link, sent } = start();
    for (let i = 0; i < 2; i++) link.send({ type: 'figure', zoom: {} });
    expect(sent).toHaveLength(2);
  });

  test('never announces work that was over in a blink', () => {
    const { link, sent } = start();
    link.sendStatus({ kind: 'working' });
    vi.advanceTimersByTime(100);
    link.sendStatus({ kind: 'current' });
    vi.runAllTimers();
    expect(sent).toEqual([{ type: 'status', status: { kind: 'current' } }]);
  });

  test('announces longer work with its latest share, and then at once', () => {
    const { link, sent } = start();
    for (const share of [0.1, 0.2, 0.3]) {
      link.sendStatus({ kind: 'working', share });
      vi.advanceTimersByTime(120);
    }
    expect(sent).toMatchObject([{ status: { share: 0.2 } }, { status: { share: 0.3 } }]);
  });

  test('is silent once closed', () => {
    const { link, sent } = start();
    link.sendStatus({ kind: 'working' });
    link.close();
    link.send({ type: 'highlight' });
    vi.runAllTimers();
    expect(sent).toEqual([]);
  });
});

describe('a saved panel', () => {
  const uri = 'file:///scene.nfchan';

  test('opens whole', () => {
    const selector = { kind: 'spectrum', name: 'a', path: 'wall', fit: { measurement: 'lab', paths: 2 } };
    const choices = { options: { scale: 'dB', exact: false }, zoom: { x: [-1, 0] }, picked: [3, 2], pickedPlot: 0 };
    const saved = { version: 1, uri, selector, choices, isLocked: true };
    expect(readSavedState(saved)).toEqual(saved);
  });

  test('loses only what is damaged', () => {
    const zoom = { good: [0, 1], backward: [1, 0], empty: [1, 1], endless: [0, null] };
    const choices = { options: { good: true, bad: {} }, zoom, picked: [1], pickedPlot: 'two' };
    expect(readSavedState({ uri, selector: { fit: { paths: 2 } }, choices })).toEqual({
      version: 1,
      uri,
      selector: { kind: 'spectrum' },
      choices: { options: { good: true }, zoom: { good: [0, 1] } },
      isLocked: false,
    });
  });

  test.each([undefined, null, uri, { uri: 1 }])('is refused if it is %j', (stored) =>
    expect(readSavedState(stored)).toBeUndefined(),
  );
});
