// This file lays the elements of an array out along the axes of a plot.
import type { Axis, Limits } from '../figure/figure';
import { elementsOf, pickElements, rowsOf, type Elements } from '../model/elements/elements';
import type { AntennaArray } from '../model/geometry';
import { isAlongX, spacingsOf } from '../model/shapes';

/** A track holds the samples along one axis. Each gap between modules adds two samples that stand for no element. */
export interface Track {
  readonly axis: Axis;
  readonly at: Float64Array;
  /** For each sample, its place in the row or among the rows, or −1 in a gap. */
  readonly indices: readonly number[];
}

export interface ElementLayout {
  /** The elements are in the order in which they are drawn. */
  readonly elements: Elements;
  /** If the drawn order differs from the array's, this holds the array's index of each drawn element. */
  readonly order?: readonly number[];
  readonly across: Track;
  /** The vertical track exists only if there are several rows. The plots are then maps. */
  readonly up?: Track;
  /** Listed elements are not evenly spaced, so each is marked. */
  readonly hasDots: boolean;
}

/**
 * A gap between modules gets a blank sample one step inside each end. That is done only if it is over three steps wide,
 * so that these two are over a step apart. The 0.01 allows for rounding.
 */
const LEAST_GAP_IN_STEPS = 3.01;

function trackOf(
  id: string,
  name: string,
  unit: string | undefined,
  positions: Float64Array,
  step: number,
  hasGaps = false,
): Track {
  const samples = Array.from(positions, (at, index) => {
    const isBeforeGap = hasGaps && positions[index + 1] - at > LEAST_GAP_IN_STEPS * step;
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
