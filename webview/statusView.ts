import type { FromPage, Status } from '../src/protocol';
import { element, prose, whenChanged } from './dom';
import { button } from './widgets';

/** Says whether the plot is that of the text. It lies over the page, so that the plot does not jump as one types. */
export class StatusView {
  private readonly bar = element('progress', { 'aria-label': 'Computing' });
  private readonly message = element('span', { class: 'message' });
  private readonly goTo: HTMLElement;
  readonly root: HTMLElement;
  private status: Status = { kind: 'working' };
  private hasPlot = false;

  constructor(post: (message: FromPage) => void) {
    this.goTo = button('Go to error', () => post({ type: 'showError' }));
    this.root = element('div', { class: 'status', role: 'status' }, this.message, this.bar, this.goTo);
    this.update();
  }

  show(status: Status): void {
    this.status = status;
    this.update();
  }

  setHasPlot(hasPlot: boolean): void {
    this.hasPlot = hasPlot;
    this.update();
  }

  private readonly showMessage = whenChanged(([heading, reason]: string[]) =>
    this.message.replaceChildren(element('b', {}, heading), ' ', ...prose(reason)),
  );

  private update(): void {
    const { status } = this;
    document.body.dataset.status = status.kind;
    this.bar.hidden = status.kind !== 'working';
    this.goTo.hidden = status.kind !== 'outdated' || !status.hasPlace;
    if (status.kind === 'working' && status.share !== undefined) this.bar.setAttribute('value', String(status.share));
    else this.bar.removeAttribute('value');
    if (status.kind === 'outdated') this.showMessage([this.hasPlot ? 'Out of date.' : 'No plot yet.', status.reason]);
    else this.showMessage(status.kind === 'working' ? ['Computing…', status.outlook ?? ''] : ['', '']);
  }
}
