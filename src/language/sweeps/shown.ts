// This file finds the dimension of each `show` and what it depends on, by trying a few points without computing
// measures.
import type { Shown } from '../../scenario';
import { joinWords } from '../../wording/display';
import { isAboutValue, quote, Reporter } from '../diagnostics';
import { allDefined, sourceOf, type Context } from '../meaning/context';
import { createContext } from '../meaning/names';
import type { Measure } from '../measures/measure';
import { NO_ANSWERS } from '../measures/question';
import { MEASURES } from '../measures/table';
import type { Expression } from '../syntax/tree';
import type { Dimension, Quantity } from '../units';
import { columnName } from './columns';
import { Points, scatteredPoints, shownExpressions, showsOf, type SweepSource } from './points';
import { layoutOf, samplesOf, stretchOf } from './samples';

/** Returns the measure that an expression calls, if it is nothing but that call or `db` of it. */
function measureOf(node: Expression): { readonly row: Measure; readonly isBare: boolean } | undefined {
  if (node.kind !== 'call') return undefined;
  const name = node.callee.text.toLowerCase();
  const row = MEASURES.get(name);
  const inner = name === 'db' && node.items.length === 1 ? measureOf(node.items[0]) : undefined;
  return row ? { row, isBare: true } : inner && { row: inner.row, isBare: false };
}

interface Trial {
  readonly dimension: Dimension;
  /** For each variable, whether the value depends on it. */
  readonly dependsOn: readonly boolean[];
}

/**
 * Evaluates one `show` at the sample points, and reports the mistakes in its text. An error that depends on the values
 * is reported only if no point has a value.
 */
function tryShow(
  context: Context,
  source: SweepSource,
  samples: readonly number[][],
  index: number,
): Trial | undefined {
  const points = new Points(source, NO_ANSWERS);
  let quantity: Quantity | undefined;
  for (const values of samples) quantity ??= points.moveTo(values).show(index);
  const dependsOn = source.varied.map((_, input) => !quantity || points.dependsOn(index, input));
  const { diagnostics } = points.reporter;
  for (const { severity, code, message, fixes, ...span } of diagnostics) {
    const holdsAnywhere =
      !isAboutValue({ code }) && code !== 'rough-boundary' && code !== 'suspicious-gain' && code !== 'unused-key';
    if (holdsAnywhere) context.reporter.add(severity, span, code, message, ...fixes);
  }
  if (quantity) return { dimension: quantity.dimension, dependsOn };
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0 || !errors.every(isAboutValue)) return undefined;
  // The points that have a value may lie between those that were tried.
  const asWritten = createContext(context.text, context.symbols, new Reporter(), NO_ANSWERS, []).evaluate(
    shownExpressions(source.block)[index],
    { block: source.block },
  );
  const [{ code, message, ...span }] = errors;
  context.reporter.add(
    asWritten ? 'warning' : 'error',
    span,
    code,
    `${message}${asWritten ? ' This sweep may have no value at any point.' : ''}`,
  );
  return asWritten && { dimension: asWritten.dimension, dependsOn };
}

/**
 * Reports `show`s and `vary`s that have no effect. It returns false if every `show` is constant, or if `x_value` cannot
 * serve as the horizontal axis.
 */
function checkDependence(
  { reporter }: Context,
  { block, variables, varied }: SweepSource,
  trials: readonly Trial[],
): boolean {
  const nodes = shownExpressions(block);
  const count = showsOf(block).length;
  const isConstant = trials.map(({ dependsOn }) => !dependsOn.includes(true));
  const areAllConstant = isConstant.slice(0, count).every(Boolean);
  const names = joinWords(
    variables.map(({ name }) => quote(name)),
    'or',
  );
  for (const [i, node] of nodes.slice(0, count).entries()) {
    const advice = areAllConstant
      ? 'Show something that does, or vary what it uses.'
      : 'It is drawn as a flat line, as `contours` would draw it.';
    if (isConstant[i])
      reporter.add(
        areAllConstant ? 'error' : 'warning',
        node,
        'not-varied',
        `This does not depend on ${names}. ${advice}`,
      );
  }
  if (areAllConstant) return false;
  for (const [input, { name, span }] of variables.entries()) {
    if (!trials.some(({ dependsOn }) => dependsOn[input]))
      reporter.add('warning', span, 'not-varied', `No \`show\` depends on ${quote(name)}.`);
  }
  const across = trials.at(count);
  if (!across) return true;
  const followsOtherAxis = layoutOf(varied).isMap && across.dependsOn[1];
  if (across.dependsOn[0] && !followsOtherAxis) return true;
  const rule = across.dependsOn[0]
    ? `must not depend on ${quote(variables[1].name)}, the other axis`
    : `must depend on ${quote(variables[0].name)}, the first \`vary\``;
  reporter.error(nodes[count], 'not-varied', `\`x_value\` is the horizontal axis, so it ${rule}.`);
  return false;
}

/** Describes the column of each `show`, followed by that of `x_value` if there is one. */
export function readShown(context: Context, source: SweepSource): Shown[] | undefined {
  const { block, varied } = source;
  const [nodes, clauses] = [shownExpressions(block), showsOf(block)];
  // A few samples of a long range stand for all of them.
  const few = varied.map((one) => {
    const stretch = stretchOf(one);
    return samplesOf(stretch ? { ...one, values: { stretch: { ...stretch, count: 5, step: undefined } } } : one);
  });
  const samples = scatteredPoints(few, 5);
  const trials = allDefined(nodes.map((_, index) => tryShow(context, source, samples, index)));
  if (!trials || !checkDependence(context, source, trials)) return undefined;
  return nodes.map((node, i) => {
    const { name, label } = clauses.at(i) ?? {};
    const { dimension } = trials[i];
    const [measured, written] = [measureOf(node), sourceOf(context, node)];
    return {
      column: columnName(name?.text ?? `y${i + 1}`, dimension),
      dimension,
      label: label ?? name?.text ?? written,
      title: label ?? measured?.row.title ?? name?.text ?? written,
      measure: measured?.row.title,
      unit: measured?.isBare ? measured.row.unit : undefined,
    };
  });
}
