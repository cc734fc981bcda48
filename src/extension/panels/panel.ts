// One panel's lifetime: which view of which file it shows, and what its page says and is told.
import * as vscode from 'vscode';
import { curveOption, NO_CHOICES, type Choices } from '../../figure/figure';
import { applyEdits } from '../../language/diagnostics';
import type { Selection, ViewChoice } from '../../language/features/viewSelection';
import type { Request } from '../../language/service';
import { Problem } from '../../problem';
import type { Drag, FromPage, Status } from '../../protocol';
import { isViewFor, type View, type ViewSelector } from '../../scenario';
import { baseName, isSameUri } from '../documents';
import { LOOK_EVERY_MS } from '../fileChanges';
import type { Services } from '../services';
import { afterEdit } from './choices';
import { addPickedPath, dropPath, revealFirstError, revealOrigin, writePickedValues, writeViewKeys } from './gestures';
import { loadPage } from './html';
import { PageLink } from './pageLink';
import { Painter } from './painter';
import type { SavedState } from './savedState';
import { ScenarioSource } from './scenarioSource';

export class Panel {
  selector: ViewSelector;
  choices: Choices;
  isLocked: boolean;
  readonly painter: Painter;
  private readonly page: PageLink;
  private source: ScenarioSource;
  private views: readonly ViewChoice[] = [];
  private lastGood: { readonly view: View; readonly label: string } | undefined;
  /** Says why the current text cannot be plotted. If set, it is shown in place of the painter's status. */
  private trouble: Status | undefined;
  private highlight: string | undefined;
  /** Each refresh aborts the one before it, which then drops its result. */
  private turn = new AbortController();
  private latestRefresh = Promise.resolve();
  private drag: Drag | undefined;
  private followingDrag: Promise<void> | undefined;
  private isDisposed = false;
  /** The view that the text asks for. It is kept even if its data cannot be read, so that its files stay watched. */
  private wanted: View | undefined;
  private nextLook: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    readonly frame: vscode.WebviewPanel,
    private readonly services: Services,
    state: Omit<SavedState, 'version'>,
  ) {
    this.page = new PageLink(frame.webview);
    this.selector = state.selector;
    this.choices = state.choices;
    this.isLocked = state.isLocked;
    this.source = this.watch(vscode.Uri.parse(state.uri));
    this.painter = new Painter(
      services,
      () => this.sendFigure(),
      () => this.sendStatus(),
    );
    this.listeners = vscode.Disposable.from(
      frame.webview.onDidReceiveMessage((message: FromPage) =>
        services.log.attempt('The action', () => this.receive(message)),
      ),
      frame.onDidChangeViewState(() => (frame.visible ? this.refresh() : this.painter.stop())),
      services.data.onDidChange(() => this.refresh()),
    );
    loadPage(frame.webview, services.extensionUri);
    this.sendHeading();
    this.refresh();
    this.pollForChanges();
  }

  get uri(): vscode.Uri {
    return this.source.uri;
  }

  get status(): Status {
    return this.trouble ?? this.painter.status;
  }

  /** Settles when the panel has dealt with every change that it has heard of, also those that come in the meantime. */
  async settled(): Promise<void> {
    for (let awaited: Promise<void> | undefined; awaited !== this.latestRefresh;) {
      awaited = this.latestRefresh;
      await awaited;
    }
  }

  /** Switches to another file or view. The old zoom and options are replaced by `choices`. */
  show(uri: vscode.Uri, selector: ViewSelector, choices = NO_CHOICES): void {
    if (isSameUri(uri, this.uri) && isViewFor(this.selector, selector)) return;
    if (!isSameUri(uri, this.uri)) this.views = [];
    this.selector = selector;
    this.choices = choices;
    this.lastGood = this.wanted = this.trouble = this.drag = undefined;
    this.painter.clear();
    this.moveTo(uri);
  }

  /** Takes the text from another URI, as after a rename, and keeps the view and the choices. */
  moveTo(uri: vscode.Uri): void {
    this.source.dispose();
    this.source = this.watch(uri);
    this.sendHeading();
    this.refresh();
  }

  setLocked(isLocked: boolean): void {
    this.isLocked = isLocked;
    this.sendHeading();
  }

  setHighlight(path: string | undefined): void {
    this.highlight = path;
    this.page.send({ type: 'highlight', path });
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.nextLook);
    this.turn.abort();
    this.page.close();
    this.painter.stop();
    this.source.dispose();
    this.listeners.dispose();
  }

  async receive(message: FromPage): Promise<void> {
    const { services, uri, choices } = this;
    const picked = this.painter.painting?.figure.picked;
    switch (message.type) {
      case 'ready':
        this.page.forget();
        this.sendHeading();
        this.sendFigure();
        this.sendStatus();
        return this.page.send({ type: 'highlight', path: this.highlight });
      case 'option':
        return this.choose({ ...choices, options: { ...choices.options, [message.id]: message.value } });
      case 'curves': {
        const switched = message.labels.map((label) => [curveOption(label), message.isShown] as const);
        return this.choose({ ...choices, options: { ...choices.options, ...Object.fromEntries(switched) } });
      }
      case 'writeChoices':
        return this.writeChoices();
      case 'zoom':
        return this.choose({ ...choices, zoom: { ...choices.zoom, ...message.zoom } });
      case 'resetZoom':
        return this.choose({ ...choices, zoom: {} });
      case 'pick':
        return this.choose({ ...choices, picked: message.at, pickedPlot: message.plot });
      case 'chooseView':
        return this.show(uri, this.views.find(({ label }) => label === message.label)?.selector ?? this.selector);
      case 'lock':
        return this.setLocked(message.isLocked);
      case 'export':
        return vscode.commands.executeCommand('nfchan.exportPlot', uri, { selector: this.selector, choices });
      case 'reveal':
        return revealOrigin(services, uri, message.origin, this.selector);
      case 'showError':
        return revealFirstError(services, uri);
      case 'addPicked':
        return picked && addPickedPath(services, uri, picked);
      case 'writePicked':
        return writePickedValues(services, uri, this.painter.painting?.figure.pickedValues ?? []);
      case 'drag':
        return this.followDrag(message.drag);
      case 'drop':
        return this.endDrag(() => dropPath(services, uri, message.drag));
      case 'cancelDrag':
        return this.endDrag(() => Promise.resolve());
      case 'fault':
        services.log.explain('In the panel', Object.assign(new Error('The page failed.'), { stack: message.detail }));
    }
  }

  private watch(uri: vscode.Uri): ScenarioSource {
    return new ScenarioSource(uri, () => this.refresh());
  }

  /** Checks the files for changes at intervals. Each check waits for the last, since a network share may be slow. */
  private pollForChanges(): void {
    const look = async (): Promise<void> => {
      if (!this.frame.visible) return;
      await Promise.all([
        this.source.lookForChanges(),
        this.wanted && this.services.data.lookForChanges(this.uri, this.wanted),
      ]);
    };
    this.nextLook = setTimeout(() => {
      void look()
        .catch((error: unknown) => this.services.log.explain('Looking for changed files', error))
        .then(() => this.isDisposed || this.pollForChanges());
    }, LOOK_EVERY_MS);
  }

  private choose(choices: Choices): Promise<void> {
    this.choices = choices;
    this.sendHeading();
    return this.redraw();
  }

  private async writeChoices(): Promise<void> {
    await this.settled();
    const changes = this.trouble ? [] : (this.painter.painting?.figure.changes ?? []);
    if (changes.length === 0)
      throw new Problem('The panel shows nothing that the file does not say, or the file has an error.');
    const selector = await writeViewKeys(this.services, this.uri, this.selector, changes);
    // A spectrum of one path has no block, so writing its choices adds a new view, which the panel now shows.
    if (!isViewFor(this.selector, selector)) this.show(this.uri, selector);
    await this.redraw();
  }

  private followDrag(drag: Drag): Promise<void> {
    this.drag = drag;
    return (this.followingDrag ??= this.drawDragSteps());
  }

  /** Each step is drawn before the next is begun: cancelling at the rate of the mouse would never draw any. */
  private async drawDragSteps(): Promise<void> {
    let drawn: Drag | undefined;
    try {
      do {
        drawn = this.drag;
        await this.redraw();
      } while (this.drag && this.drag !== drawn && !this.isDisposed);
    } finally {
      this.followingDrag = undefined;
    }
  }

  private async endDrag(write: () => Promise<void>): Promise<void> {
    this.drag = undefined;
    await write().finally(() => this.redraw());
  }

  /** Selects the panel's view. During a drag it uses a copy of the text in which the path has been moved. */
  private async select(signal: AbortSignal): Promise<Selection> {
    const { language } = this.services;
    const { drag } = this;
    const text = await this.source.text();
    const move = drag && (await language.ask('movePath', text, drag.path, drag.distance, drag.angle));
    const request: Request<'selectView'> = {
      feature: 'selectView',
      text: applyEdits(text, move?.edits ?? []),
      args: [this.selector],
    };
    const first = await language.send(request, () => signal.aborted);
    if (first.pending.length === 0 || this.selector.kind !== 'sweep') return first.result;
    // The values of a `vary` depend on a measure that is still being computed, so the old plot is marked as such.
    this.trouble = { kind: 'working' };
    this.sendStatus();
    return language.complete(request, first, signal);
  }

  /**
   * Refreshes, and waits until the panel is up to date. An event from the editor or the disk may start a later refresh
   * that replaces this one, so that one is waited for too.
   */
  private redraw(): Promise<void> {
    this.refresh();
    return this.settled();
  }

  private refresh(): void {
    this.latestRefresh = this.readAndPaint();
  }

  private async readAndPaint(): Promise<void> {
    this.turn.abort();
    const { signal } = (this.turn = new AbortController());
    const isStale = (): boolean => signal.aborted;
    if (this.isDisposed || !this.frame.visible) return;
    try {
      const { views, chosen, error } = await this.select(signal);
      if (!isStale()) this.wanted = chosen?.view ?? this.wanted;
      const view = chosen && (await this.services.data.attach(this.uri, chosen.view));
      if (isStale() || (error && this.drag)) return;
      if (!error) this.views = views;
      if (!error && !view)
        throw new Problem(
          `This scenario has no ${this.selector.kind} view. Add \`${this.selector.kind} { }\`, or choose another.`,
        );
      if (view && this.lastGood) this.choices = afterEdit(this.choices, this.lastGood.view, view);
      if (view) [this.selector, this.lastGood] = [chosen.selector, { view, label: chosen.label }];
      this.trouble = error && { kind: 'outdated', reason: error.message, hasPlace: true };
    } catch (error) {
      const reason = this.services.log.explain('Reading the scenario', error);
      if (isStale() || reason === undefined) return;
      this.trouble = { kind: 'outdated', reason };
    }
    this.sendHeading();
    const painted =
      this.lastGood && this.painter.paint(this.lastGood.view, { ...this.choices, polar: this.drag?.polar });
    this.sendStatus();
    await painted;
  }

  private sendHeading(): void {
    if (this.isDisposed) return;
    const { uri, selector, choices, isLocked } = this;
    const label = this.lastGood?.label ?? selector.kind;
    const title = `${label} · ${baseName(uri)}`;
    this.frame.title = isLocked ? `[${title}]` : title;
    const labels = this.views.map((view) => view.label);
    const views = labels.includes(label) ? labels : [label, ...labels];
    const saved: SavedState = { version: 1, uri: uri.toString(), selector, choices, isLocked };
    this.page.send({ type: 'heading', file: baseName(uri), views, chosen: views.indexOf(label), isLocked, saved });
  }

  private sendFigure(): void {
    this.page.send({ type: 'figure', zoom: {}, ...this.painter.painting });
  }

  private sendStatus(): void {
    this.page.sendStatus(this.status);
  }
}
