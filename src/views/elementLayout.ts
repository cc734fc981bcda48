// How the elements of an array are laid along the axes of a plot.
import type { Axis, Limits } from '../figure/figure';
import { elementsOf, pickElements, rowsOf, type Elements } from '../model/elements/elements';
import type { AntennaArray } from '../model/geometry';
import { isAlongX, spacingsOf } from '../model/shapes';

/** The samples along one axis. In a gap between modules there are two more, which stand for no element. */
export interface Track {
  readonly axis: Axis;
  readonly at: Float64Array;
  /** For each sample, its place in the row or among the rows, or −1 in a gap. */
  readonly indices: readonly number[];
}

export interface ElementLayout {
  /** In the order in which they are drawn. */
  readonly elements: Elements;
  /** The place of each among the array's elements, if that order is another. */
  readonly order?: readonly number[];
  readonly across: Track;
  /** Set if there are several rows, so that the plots are maps. */
  readonly up?: Track;
  /** Listed elements are not evenly spaced, so each is marked. */
  readonly hasDots: boolean;
}

function trackOf(
  id: string,
  name: string,
  unit: string | undefined,
  positions: Float64Array,
  step: number,
  hasGaps = false,
): Track {
  const samples = Array.from(positions, (at, index) => {
    const isBeforeGap = hasGaps && positions[index + 1] - at > 3.01 * step;
    return [
      [at, index],
      ...(isBeforeGap
        ? [
            [at + step, -1],
            [positions[index + 1] - step, -1],
          ]
        : []),
    ];
  }).flat();
  const limits: Limits = [positions[0] - step / 2, positions[positions.length - 1] + step / 2];
  return {
    axis: { id, name, unit, limits, bounds: limits, isWhole: unit === undefined },
    at: Float64Array.from(samples, ([at]) => at),
    indices: samples.map(([, index]) => index),
  };
}

export function layOutElements(array: AntennaArray): ElementLayout {
  const all = elementsOf(array);
  const [alongX, alongZ] = spacingsOf(array);
  if (array.shape === 'listed') {
    const order = [...all.x.keys()];
    if (!isAlongX(array))
      return {
        elements: all,
        across: trackOf('element', 'Element', undefined, Float64Array.from(order), 1),
        hasDots: true,
      };
    const elements = pickElements(
      all,
      order.sort((a, b) => all.x[a] - all.x[b]),
    );
    return { elements, order, across: trackOf('x', 'Position $x$', 'm', elements.x, alongX), hasDots: true };
  }
  const [xs, , zs] = rowsOf(array);
  const hasGaps = array.shape === 'modules';
  const across =
    array.shape === 'circle'
      ? trackOf(
          'azimuth',
          'Azimuth of the element',
          '°',
          xs.map((_, n) => (360 * n) / xs.length),
          360 / xs.length,
        )
      : trackOf('x', 'Position $x$', 'm', xs, alongX, hasGaps);
  return {
    elements: all,
    across,
    up: zs.length > 1 ? trackOf('z', 'Position $z$', 'm', zs, alongZ, hasGaps) : undefined,
    hasDots: hasGaps && xs.length <= 256,
  };
}
