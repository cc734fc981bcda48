import * as vscode from 'vscode';
import { Cancelled } from '../jobs/messages';
import { describeProgress, Pace } from '../jobs/pace';
import { asPlainNotice } from './log';

export interface Progress {
  readonly signal: AbortSignal;
  /** The share of the whole that is done. */
  readonly report: (share: number, message?: string) => void;
}

/** Runs long work under a notification with a bar and a Cancel button. */
export async function withProgress<Result>(
  title: string,
  ifCancelled: string,
  run: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const options = { location: vscode.ProgressLocation.Notification, title: asPlainNotice(title), cancellable: true };
  try {
    return await vscode.window.withProgress(options, (bar, token) => {
      const stop = new AbortController();
      token.onCancellationRequested(() => stop.abort());
      const pace = new Pace();
      let shown = 0;
      const report = (share: number, message?: string): void => {
        const secondsLeft = pace.secondsLeft(share);
        const parts = [
          ...(message ? [asPlainNotice(message)] : []),
          ...(secondsLeft ? [describeProgress(share, secondsLeft)] : []),
        ];
        bar.report({ increment: 100 * Math.max(0, share - shown), message: parts.join(', ') || undefined });
        shown = Math.max(shown, share);
      };
      return run({ signal: stop.signal, report });
    });
  } catch (error) {
    if (error instanceof Cancelled) void vscode.window.showInformationMessage(ifCancelled);
    throw error;
  }
}
