// Chooses among the directions that the spacing of the elements confuses.
import { formatAngle } from '../wording/display';
import { AS_GOOD } from './located';
import { cheapest, varianceOf } from './search';
import { aliasesOf } from './starts';
import { leftOver, match, refine, type Bearing, type Observation, type Refined } from './waves';

/** A wave with a larger |u|, which is within about 8° of the axis, is treated as end-fire. */
const END_FIRE = 0.99;

/** Moves each wave to its grating lobe if that fits better. `doubts` has a warning for lobes that fit as well. */
export function settleAliases(plain: Observation, start: Refined): { fit: Refined; doubts: string[] } {
  const observation = { ...plain, hasTaper: start.hasTaper };
  const variance = varianceOf(observation, start);
  let fit = start;
  const doubts: string[] = [];
  start.waves.forEach((_, i) => {
    const { waves } = fit;
    const rest = { ...observation, samples: leftOver(observation, waves.toSpliced(i, 1)) };
    const refitted = (bearing: Bearing, isFlat = false): Refined =>
      refine(observation, waves.with(i, match(rest, bearing)), 'thorough', (other) =>
        isFlat && other === i ? ['curvature'] : [],
      );
    const aliases = aliasesOf(observation, waves[i]);
    // At end-fire only the taper shows a distance, and a converging wave from the other end has the same taper.
    const isEndFire = Math.abs(waves[i].u) > END_FIRE;
    const mirrored = isEndFire ? aliases.slice(1).map(({ u }) => ({ u, curvature: -waves[i].curvature })) : [];
    const tried = [fit, ...[...aliases.slice(1), ...mirrored].map((alias) => refitted(alias))];
    const flats = isEndFire ? aliases.map(({ u }) => refitted({ u: 0.9999 * u, curvature: 0 }, true)) : [];
    // Among the fits that are about as good as the best, a plane wave is preferred, and then a diverging wave.
    const best = cheapest(tried);
    const plainer = [flats, tried.filter((other) => other.waves[i].curvature >= 0)].map((group) =>
      group.filter((other) => other.cost - best.cost < AS_GOOD * variance),
    );
    fit = cheapest(plainer.find((group) => group.length > 0) ?? [best]);
    const isApart = (other: Refined): boolean =>
      Math.abs(other.waves[i].u - fit.waves[i].u) > observation.array.wavelength / observation.array.x.spacing / 2;
    const rivals = tried
      .filter((other) => isApart(other) && other.cost - fit.cost < AS_GOOD * variance)
      .map((other) => formatAngle(Math.acos(other.waves[i].u), 4));
    if (rivals.length > 0)
      doubts.push(
        `At this spacing, the source at ${formatAngle(Math.acos(fit.waves[i].u), 4)} cannot be told from its grating lobe at ${[...new Set(rivals)].join(' or ')}.`,
      );
  });
  return { fit, doubts };
}
