import { beforeEach, describe, expect, test } from 'vitest';
import { Log } from '../../src/extension/log';
import { withProgress } from '../../src/extension/progress';
import { Cancelled } from '../../src/jobs/messages';
import { Problem } from '../../src/problem';
import { channel, progressBar, resetEditor, user, window } from '../support/vscode';

const LINK = '[a](b).csv';
const fail = (error: Error) => new Log('1.2.3').attempt('Exporting', () => Promise.reject(error));

beforeEach(() => resetEditor());

describe('a failure', () => {
  test('is told in its own words, and its cause is logged', async () => {
    await fail(new Problem('The disk is full.', { cause: 'ENOSPC' }));
    expect(window.showErrorMessage).toHaveBeenCalledWith('Exporting failed. The disk is full.', 'Show Log');
    expect(channel.warn).toHaveBeenCalledWith(expect.stringContaining('ENOSPC'));
    expect(channel.show).not.toHaveBeenCalled();
  });

  test('of ours leaves its stack in the log, which the notice can open', async () => {
    const fault = new TypeError('No rows');
    window.showErrorMessage.mockResolvedValue('Show Log');
    await fail(fault);
    const notice = 'Exporting failed. No rows. The nfchan output channel has the details.';
    expect(window.showErrorMessage).toHaveBeenCalledWith(notice, 'Show Log');
    expect(channel.error).toHaveBeenCalledWith(`Exporting: ${fault.stack}`);
    expect(channel.show).toHaveBeenCalled();
  });

  test('is not what a cancellation is', async () => {
    await fail(new Cancelled());
    expect(window.showErrorMessage).not.toHaveBeenCalled();
    expect(channel.error).not.toHaveBeenCalled();
  });

  test('makes no link of a name', async () => {
    await fail(new Problem(LINK));
    expect(window.showErrorMessage).toHaveBeenCalledWith('Exporting failed. [a]\u200b(b).csv', 'Show Log');
  });
});

describe('progress', () => {
  test('never runs back, and adds up to the whole', async () => {
    await withProgress('Work', '', async ({ report }) => [0.5, 0.25, 0.75, 1].forEach((share) => report(share)));
    expect(progressBar.report.mock.calls.map(([{ increment }]) => increment)).toEqual([50, 0, 25, 25]);
  });

  test('can be cancelled, and then says so', async () => {
    const work = withProgress('Work', 'Nothing was written.', async ({ signal }) => {
      user.cancels.fire();
      if (signal.aborted) throw new Cancelled();
    });
    await expect(work).rejects.toThrow(Cancelled);
    expect(window.showInformationMessage).toHaveBeenCalledWith('Nothing was written.');
  });

  test('makes no link of a name', async () => {
    await withProgress(LINK, '', async ({ report }) => report(0, LINK));
    expect(window.withProgress.mock.calls[0][0].title).toBe('[a]\u200b(b).csv');
    expect(progressBar.report.mock.calls[0][0].message).toBe('[a]\u200b(b).csv');
  });
});
