// This file recommends a model for a path, and warns of views and downlinks whose results would mislead.
import { hasForm, isDefined, type ModelName } from '../../model/apertures/models';
import { isTooLargeForNear } from '../../model/apertures/planar';
import type { Psps } from '../../model/apertures/psp';
import { isAperture, strongestFirst, type Target } from '../../model/geometry';
import { isOnArray } from '../../model/shapes';
import type { NamedArray, SpectrumView, View } from '../../scenario';
import { formatPercent } from '../../wording/display';
import { quote, replace } from '../diagnostics';
import type { Ask } from '../measures/question';
import { arrayFor } from './arrays';
import { built, type Block } from './block';
import type { Context } from './context';
import { itemsOf } from './words';

/** The closed forms are ordered from the simplest on, and `recommend` takes the first that fits. */
const CLOSED_FORMS: readonly ModelName[] = ['far', 'simp', 'close', 'uniform'];
const GOOD_FIT = 0.95;
/** This PSP is under 65 %, the least that `close` reaches inside the effective Rayleigh distance. */
const POOR_FIT = 0.6;
/** Only the strongest paths are checked, since each needs its PSPs computed and one bad fit is enough for a warning. */
const MOST_PATHS_CHECKED = 24;

/** Returns the PSP of each closed form for a path, or undefined while any of them is still being computed. */
export function closedFormPsps(
  array: NamedArray,
  { distance, angle, elevation, visible }: Target,
  ask: Ask,
): Psps | undefined {
  const models =
    isTooLargeForNear(array) || !isAperture(array) ? [] : CLOSED_FORMS.filter((model) => hasForm(model, array));
  const answers = models.map((model) =>
    ask({ measure: 'psp', array, ratio: 1, args: [{ distance, angle, elevation, visible }, model] }),
  );
  if (answers.includes(undefined)) return undefined;
  return Object.fromEntries(
    models.map((model, i) => [model, answers[i]] as const).filter(([, answer]) => typeof answer === 'number'),
  );
}

/** Returns the simplest model that fits well, or else the exact one. */
export const recommend = (psps: Psps): ModelName =>
  CLOSED_FORMS.find((model) => (psps[model] ?? 0) >= GOOD_FIT) ?? 'near';

export function adviseOnModels({ reporter, ask }: Context, block: Block, view: SpectrumView): void {
  const written = block.entries.get('models')?.value;
  const areModelsAsWritten = written && itemsOf(written).length === view.models.length;
  const hasClosedForm = view.models.some((model) => CLOSED_FORMS.includes(model));
  if (!areModelsAsWritten || !hasClosedForm) return;
  const paths = view.paths.filter((path) => !isOnArray(view.array, path));
  const strongest = strongestFirst(paths).slice(0, MOST_PATHS_CHECKED);
  const fits = strongest.map((path) => ({ path, psps: closedFormPsps(view.array, path, ask) ?? {} }));
  // Beside `near`, a poor model is there to be compared, as in the paper's Fig. 2.
  const severity = view.models.includes('near') ? 'info' : 'warning';
  for (const [i, node] of itemsOf(written).entries()) {
    const model = view.models[i];
    const endFire = paths.find((path) => !isDefined(model, view.array, [path]));
    if (endFire) {
      const message = `${quote(model)} is undefined for ${quote(endFire.name)}, which is at end-fire. Use \`near\` or \`far\`.`;
      reporter.add('warning', node, 'undefined-model', message);
      continue;
    }
    const worst = fits.toSorted((a, b) => (a.psps[model] ?? 1) - (b.psps[model] ?? 1)).at(0);
    if (!worst || (worst.psps[model] ?? 1) >= POOR_FIT) continue;
    const better = recommend(worst.psps);
    const gain = better === 'near' ? 'which is exact' : `which reaches ${formatPercent(worst.psps[better])}`;
    const message = `${quote(model)} fits ${quote(worst.path.name)} badly: its power spectrum proximity (PSP) is ${formatPercent(worst.psps[model])}. Use ${quote(better)}, ${gain}.`;
    reporter.add(severity, node, 'poor-fit', message, ...(view.models.includes(better) ? [] : [replace(node, better)]));
  }
}

/** Warns of paths that add up to zero in a view. */
export function adviseOnCancelling(
  { reporter, symbols }: Context,
  block: Block,
  view: View,
  cancel: () => boolean,
): void {
  // A lone path that is switched off, or that misses the array, has a message of its own.
  if (view.paths.filter(({ gain }) => gain !== 0).length < 2 || !cancel()) return;
  const lastPath = symbols.blocks.findLast(({ kind }) => kind === 'path');
  const place = block.entries.get('paths')?.value ?? (block.node ? block : (lastPath ?? block)).head;
  const message = `The paths of the view ${quote(view.name)} cancel, so all that it shows is zero. Look at their \`gain\` and \`phase\`.`;
  reporter.add('warning', place, 'paths-cancel', message);
}

/** Warns of a user for which a downlink has no beam. That does not depend on the SNR. */
export function adviseOnUsers(context: Context, block: Block): void {
  const [plan, array] = [built(context, block, 'downlink'), built(context, arrayFor(context, block), 'array')];
  const answer = plan && array && context.ask({ measure: 'sum_rate', array, ratio: 1, args: [plan, 1] });
  if (typeof answer === 'object') context.reporter.add('warning', block.head, 'unserved-user', answer.cause);
}
