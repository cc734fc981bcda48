import { curveOption, type Choices } from '../../figure/figure';
import type { View } from '../../scenario';

const differs = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** Collects the values that set the ranges of a view's axes. If any of them changes, the panel's zoom is dropped. */
const extentOf = (view: View): unknown => [
  view.ranges,
  'distance' in view && [view.distance, view.angle],
  'bandwidth' in view && [view.carrier, view.bandwidth],
  view.kind === 'sweep' && [
    view.grid.input.varied,
    view.shows.map(({ column }) => column),
    view.xValue,
    view.yRange,
    view.options.x_scale,
    view.options.y_scale,
  ],
];

/** The text is the source of truth: a key that has just been edited overrides the choice that was made in the panel. */
export function afterEdit(choices: Choices, before: View, after: View): Choices {
  const namesOf = ({ paths }: View): string[] => paths.map(({ name }) => name);
  const outdated = [
    ...('models' in before && 'models' in after && differs(before.models, after.models)
      ? ['model:', curveOption('')]
      : []),
    ...(differs(namesOf(before), namesOf(after)) ? ['path:', curveOption('')] : []),
  ];
  const options = Object.entries(choices.options).filter(
    ([id]) => before.options[id] === after.options[id] && !outdated.some((prefix) => id.startsWith(prefix)),
  );
  const hasNewExtent = differs(extentOf(before), extentOf(after));
  return {
    ...choices,
    options: Object.fromEntries(options),
    zoom: hasNewExtent ? {} : choices.zoom,
    ...(hasNewExtent && { pickedPlot: undefined }),
  };
}
