// A figure on the page: its title, legend, plots and notes.
import type { Drawing } from '../src/figure/chart';
import { limitsAcrossMirror, type Axis, type Choices, type Figure, type Plot } from '../src/figure/figure';
import { textsOf } from '../src/figure/texts';
import type { FromPage } from '../src/protocol';
import { columnsFor, drawingsOf } from './arrangement';
import { element, prose, setChildren, setText, whenChanged } from './dom';
import { listenForGestures } from './gestures';
import { LegendView } from './legendView';
import { Looks } from './looks';
import { PlotView } from './plotView';
import { setRichText } from './richText';
import { button } from './widgets';

/** A figure that arrives this soon after a redraw waits for the next animation frame. A later one is drawn at once. */
const QUIET_MS = 50;
/** The plots ask for this much of the panel's height, in per cent, however long the notes below them are. */
const LEAST_SHARE = 78;
/** A plot is no higher than this against its width. */
const TALLEST_SHAPE = 1.25;

export class FigureView {
  private readonly title = element('h1');
  private readonly legend: LegendView;
  private readonly grid = element('div', { class: 'plots' });
  private readonly pickActions: HTMLElement;
  private readonly addButton: HTMLElement;
  private readonly writeButton: HTMLElement;
  private readonly pickedValues = element('span');
  private readonly notes = element('div', { class: 'notes' });
  readonly root: HTMLElement;
  private views: PlotView[] = [];
  private figure: Figure | undefined;
  /**
   * Holds a zoom until the host has sent a figure for it. It overrides the limits of any figure that arrives before.
   */
  private ownZoom: Choices['zoom'] = {};
  private frameRequest = 0;
  private quietFrom = 0;
  private highlight: string | undefined;
  private room = { width: 0, height: 0 };
  private readonly looks: Looks;

  constructor(private readonly post: (message: FromPage) => void) {
    this.looks = new Looks(
      () => this.redrawSoon(),
      (error) => post({ type: 'fault', detail: String(error) }),
    );
    this.legend = new LegendView(post);
    this.addButton = button('Add as path', () => post({ type: 'addPicked' }));
    this.writeButton = button('Write into the file', () => post({ type: 'writePicked' }));
    this.pickActions = element(
      'div',
      { class: 'row' },
      this.pickedValues,
      this.writeButton,
      this.addButton,
      button('Clear the pick', () => post({ type: 'pick' })),
    );
    this.root = element('main', {}, this.title, this.legend.above, this.grid, this.pickActions, this.notes);
    // The room is read here and not at each redraw, since reading it makes the browser lay the page out.
    new ResizeObserver(() => {
      this.room = { width: this.root.clientWidth, height: Math.max(300, window.innerHeight - 90) };
      this.redrawSoon();
    }).observe(this.root);
    this.redraw();
  }

  show(figure: Figure | undefined, zoom: Choices['zoom']): void {
    const isDrawn = ([id, limits]: [string, unknown]): boolean =>
      !figure || JSON.stringify(zoom[id]) === JSON.stringify(limits);
    this.ownZoom = Object.fromEntries(Object.entries(this.ownZoom).filter((entry) => !isDrawn(entry)));
    this.figure = figure;
    // When figures are not arriving in a burst, waiting for the next frame would only add delay.
    const isQuiet = this.frameRequest === 0 && performance.now() > this.quietFrom;
    if (isQuiet) this.redraw();
    else this.redrawSoon();
  }

  setHighlight(path: string | undefined): void {
    this.highlight = path;
    this.redrawSoon();
  }

  forgetZoom(): void {
    this.ownZoom = {};
    this.redrawSoon();
  }

  /** Figures can come faster than they can be drawn, and only the last one counts. */
  private redrawSoon(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      this.redraw();
    });
  }

  private readonly showNotes = whenChanged(([warnings, notes]: (readonly string[])[]) =>
    this.notes.replaceChildren(
      ...warnings.map((text) => element('p', { class: 'warning' }, ...prose(text))),
      ...notes.map((text) => element('p', {}, ...prose(text))),
    ),
  );

  private redraw(): void {
    const { figure } = this;
    const look = { ...this.looks.lookFor(figure), highlight: this.highlight };
    const zoomed = (axis: Axis): Axis => {
      const own = this.ownZoom[axis.id];
      return own ? { ...axis, limits: limitsAcrossMirror(axis, own) } : axis;
    };
    const plots = figure?.plots.map((plot): Plot => ({ ...plot, x: zoomed(plot.x), y: zoomed(plot.y) })) ?? [];
    this.root.classList.toggle('serif', figure?.font === 'serif');
    setRichText(this.title, figure?.title, look);
    this.pickActions.hidden = !plots.some((plot) => plot.markers?.some((marker) => marker.shape === 'cross'));
    this.addButton.hidden = !figure?.picked;
    this.writeButton.hidden = !figure?.pickedValues;
    setText(this.pickedValues, figure?.pickedValues?.map(({ name, value }) => `${name} = ${value}`).join(', '));
    for (const view of this.views.splice(plots.length)) view.dispose();
    const drawings = drawingsOf(plots, this.arrange(plots), look);
    for (const drawing of drawings.slice(this.views.length)) this.views.push(this.makeView(drawing));
    setChildren(
      this.grid,
      this.views.map((view) => view.root),
    );
    drawings.forEach((drawing, i) => this.views[i].show(drawing));
    const unplaced = this.legend.show(figure?.legend ?? 'above', this.views, look);
    const unset = figure ? look.lettering.warningsOn(textsOf(figure)) : [];
    this.showNotes([
      [...(figure?.warnings ?? []), ...unset],
      [...unplaced, ...(figure?.remarks ?? []), ...(figure?.notes ?? [])],
    ]);
    this.quietFrom = performance.now() + QUIET_MS;
    this.root.dataset.redraws = String(Number(this.root.dataset.redraws ?? 0) + 1);
  }

  private makeView(drawing: Drawing): PlotView {
    const zoom = (moved: Choices['zoom'], isDone: boolean): void => {
      this.ownZoom = { ...this.ownZoom, ...moved };
      this.redrawSoon();
      if (isDone) this.post({ type: 'zoom', zoom: this.ownZoom });
    };
    const view = new PlotView(drawing, this.views.length, {
      plots: () => this.figure?.plots ?? [],
      zoom,
      resized: () => this.figure?.legend === 'inside' && this.redrawSoon(),
    });
    listenForGestures(view, this.post);
    return view;
  }

  /** Sets up the grid, and gives its number of columns. Asides go in a column of their own if there is room. */
  private arrange(plots: readonly Plot[]): number {
    const { width, height } = this.room;
    const stated = this.figure?.columns;
    const columns = stated ? Math.max(1, Math.min(stated, plots.length)) : columnsFor(plots.length, width, height);
    const rows = Math.ceil(plots.length / columns);
    const fillsColumns = plots.some((plot) => plot.isAside) && columns === 2 && !stated;
    const rowOf = (place: number): number => (fillsColumns ? place % rows : Math.floor(place / columns));
    const weights = Array.from({ length: rows }, (_, row) =>
      plots.some((plot, place) => plot.polar && rowOf(place) === row) ? 1.7 : 1,
    );
    const tallest = Math.max(260, (TALLEST_SHAPE * width) / columns) * rows;
    Object.assign(this.grid.style, {
      gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))`,
      gridTemplateRows: weights.map((weight) => `minmax(${12.5 * weight}em, ${weight}fr)`).join(' '),
      gridAutoFlow: fillsColumns ? 'column' : 'row',
      maxHeight: `${tallest}px`,
      // Long notes go below the fold, and do not squeeze the plots.
      flexBasis: `min(${LEAST_SHARE}vh, ${tallest}px)`,
    });
    return columns;
  }
}
