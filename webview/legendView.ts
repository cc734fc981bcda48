// The legend of a panel, above its plots or in a corner of one.
import { fieldOf } from '../src/figure/chart';
import { legendOf, type Figure, type LegendItem } from '../src/figure/figure';
import { legendInside, NO_EMPTY_CORNER } from '../src/figure/legendLayout';
import type { Look } from '../src/figure/look';
import type { FromPage } from '../src/protocol';
import { element } from './dom';
import { PlotView } from './plotView';
import { richText } from './richText';
import { sampleOf } from './sample';

function legendItem(
  { text, stroke, origin, labels, isOff = false }: LegendItem,
  look: Look,
  post: (message: FromPage) => void,
): HTMLElement {
  const title = `Click to ${isOff ? 'show' : 'hide'} it.${origin ? ' Ctrl-click to go to its line.' : ''}`;
  const item = element(
    'button',
    { type: 'button', title, 'aria-pressed': String(!isOff) },
    sampleOf(stroke, look),
    element('span', {}, ...richText(text, look)),
  );
  const activate = ({ ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void =>
    post(origin && (ctrlKey || metaKey) ? { type: 'reveal', origin } : { type: 'curves', labels, isShown: isOff });
  item.addEventListener('click', activate);
  // With Ctrl held, a browser does not take Enter for a click.
  item.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    activate(event);
  });
  return item;
}

type Placed = Pick<PlotView, 'chart' | 'drawing' | 'frame'>;

export class LegendView {
  /** Holds the legend while that stands above the plots. */
  readonly above = element('div');
  private readonly root = element('div', { class: 'legend', role: 'group', 'aria-label': 'Legend' });
  private shown: { readonly items: string; readonly lettering: Look['lettering'] } | undefined;

  constructor(private readonly post: (message: FromPage) => void) {}

  /** Shows the legend. Returns a note for the user if it was wanted inside a plot and found no room there. */
  show(wanted: NonNullable<Figure['legend']>, views: readonly Placed[], look: Look): string[] {
    const plots = views.map(({ drawing }) => drawing.plot);
    const items = wanted === 'none' ? [] : legendOf(plots);
    if (this.shown?.items !== JSON.stringify(items) || this.shown.lettering !== look.lettering) {
      this.shown = { items: JSON.stringify(items), lettering: look.lettering };
      const focused = [...this.root.children].findIndex((entry) => entry === document.activeElement);
      const entries = items.map((item) => legendItem(item, look, this.post));
      this.root.replaceChildren(...entries);
      if (focused >= 0 && document.hasFocus()) entries.at(focused)?.focus();
    }
    const wantsInside = wanted === 'inside' && items.length > 0;
    const offered = wantsInside
      ? views.map(({ chart, drawing: { plot } }) => ({ plot, field: fieldOf(chart, plot) }))
      : [];
    const inside = wantsInside ? legendInside(items, offered, look) : undefined;
    const holder = inside ? views[inside.plot].frame : this.above;
    if (this.root.parentElement !== holder) holder.append(this.root);
    this.root.classList.toggle('inside', inside !== undefined);
    const inPixels = (length: number | undefined): string => (length === undefined ? '' : `${length}px`);
    Object.assign(this.root.style, {
      left: inPixels(inside?.box.x),
      top: inPixels(inside?.box.y),
      width: inPixels(inside?.box.width),
      height: inPixels(inside?.box.height),
      fontSize: inPixels(inside && look.fontSize),
      gridTemplateColumns: inside ? `repeat(${inside.table.columns}, auto)` : '',
    });
    return wantsInside && !inside ? [NO_EMPTY_CORNER] : [];
  }
}
