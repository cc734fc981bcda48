import type * as vscode from 'vscode';
import type { Status, ToPage } from '../../protocol';

/** Work that is over sooner is not announced. */
const BLINK_MS = 200;

/** Sends a page only what it does not know yet: each message crosses three processes, and a drag makes many. */
export class PageLink {
  private readonly known = new Map<ToPage['type'], string>();
  private working: { status: Status; readonly timer: NodeJS.Timeout } | undefined;
  private isAtWork = false;
  private isClosed = false;

  constructor(private readonly webview: vscode.Webview) {}

  /** Forgets what has been sent. This is called when the page has been reloaded, and so has lost it. */
  forget(): void {
    this.known.clear();
  }

  send(message: ToPage): void {
    const content = message.type === 'figure' ? undefined : JSON.stringify(message);
    if (this.isClosed || (content && content === this.known.get(message.type))) return;
    if (content) this.known.set(message.type, content);
    void this.webview.postMessage(message);
  }

  sendStatus(status: Status): void {
    if (status.kind === 'working' && !this.isAtWork) {
      const timer = this.working?.timer ?? setTimeout(() => this.announce(this.working?.status ?? status), BLINK_MS);
      this.working = { status, timer };
    } else {
      this.announce(status);
    }
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.working?.timer);
  }

  private announce(status: Status): void {
    clearTimeout(this.working?.timer);
    this.working = undefined;
    this.isAtWork = status.kind === 'working';
    this.send({ type: 'status', status });
  }
}
