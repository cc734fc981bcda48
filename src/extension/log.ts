import * as vscode from 'vscode';
import { Cancelled } from '../jobs/messages';
import { detailOf, messageOf, Problem } from '../problem';

/** A notification turns `[text](target)` into a link, and users' text must stay text. */
export const asPlainNotice = (text: string): string => text.replaceAll('](', ']\u200b(');

/** The output channel that a bug report can quote, and the words that a user gets for a failure. */
export class Log {
  private readonly channel = vscode.window.createOutputChannel('nfchan', { log: true });

  constructor(version: string) {
    this.channel.info(
      `nfchan ${version}, VS Code ${vscode.version}, Node ${process.versions.node}, ${process.platform} ${process.arch}`,
    );
  }

  /** Records a failure, and returns what to tell the user: nothing, if the work was cancelled. */
  explain(doing: string, error: unknown): string | undefined {
    if (error instanceof Cancelled) return undefined;
    if (!(error instanceof Problem)) {
      this.channel.error(`${doing}: ${detailOf(error)}`);
      return `${messageOf(error).replace(/\.?$/, '.')} The nfchan output channel has the details.`;
    }
    this.channel.warn(
      `${doing}: ${error.message}${error.cause === undefined ? '' : ` Cause: ${detailOf(error.cause)}`}`,
    );
    return error.message;
  }

  /** Runs something that the user asked for, and shows why if it fails. */
  async attempt(doing: string, action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      const reason = this.explain(doing, error);
      if (reason === undefined) return;
      void vscode.window
        .showErrorMessage(asPlainNotice(`${doing} failed. ${reason}`), 'Show Log')
        .then((choice) => choice && this.show());
    }
  }

  show(): void {
    this.channel.show();
  }

  dispose(): void {
    this.channel.dispose();
  }
}
