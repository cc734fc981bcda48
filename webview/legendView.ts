// The legend of a panel, above its plots or in a corner of one.
import { fieldOf } from '../src/figure/chart';
import { legendOf, type Figure, type LegendItem, type Origin } from '../src/figure/figure';
import { legendInside, NO_EMPTY_CORNER } from '../src/figure/legendLayout';
import type { Look } from '../src/figure/look';
import { element } from './dom';
import { PlotView } from './plotView';
import { richText } from './richText';
import { sampleOf } from './sample';

function legendItem({ text, stroke, origin }: LegendItem, look: Look, reveal: (origin: Origin) => void): HTMLElement {
  const parts = [sampleOf(stroke, look), element('span', {}, ...richText(text, look))];
  if (!origin) return element('span', {}, ...parts);
  const item = element('button', { type: 'button', title: 'Go to its line in the scenario' }, ...parts);
  item.addEventListener('click', () => reveal(origin));
  return item;
}

type Placed = Pick<PlotView, 'chart' | 'drawing' | 'frame'>;

export class LegendView {
  /** Holds the legend while that stands above the plots. */
  readonly above = element('div');
  private readonly root = element('div', { class: 'legend', role: 'group', 'aria-label': 'Legend' });
  private shown: { readonly items: string; readonly lettering: Look['lettering'] } | undefined;

  constructor(private readonly reveal: (origin: Origin) => void) {}

  /** Gives what is to be said of where it stands. */
  show(wanted: NonNullable<Figure['legend']>, views: readonly Placed[], look: Look): string[] {
    const plots = views.map(({ drawing }) => drawing.plot);
    const items = wanted === 'none' ? [] : legendOf(plots);
    if (this.shown?.items !== JSON.stringify(items) || this.shown.lettering !== look.lettering) {
      this.shown = { items: JSON.stringify(items), lettering: look.lettering };
      this.root.replaceChildren(...items.map((item) => legendItem(item, look, this.reveal)));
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
