import { legendOf, type Figure } from './figure';
import { titleOf } from './ticks';

/** Every text of a figure that is set with formulas. */
export function textsOf({ title, plots }: Pick<Figure, 'title' | 'plots'>): string[] {
  const ofPlots = plots.flatMap((plot) => [
    plot.title,
    plot.caption,
    ...[plot.x, plot.y, plot.map?.scale].map((scale) => scale && titleOf(scale)),
    ...(plot.markers ?? []).map(({ label }) => label),
  ]);
  return [title, ...ofPlots, ...legendOf(plots).map(({ text }) => text)].filter((text) => text !== undefined);
}
