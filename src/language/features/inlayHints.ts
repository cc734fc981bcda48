import { rayleigh } from '../../model/boundaries';
import { seenBy } from '../../model/pose';
import type { SweepView, Varied } from '../../scenario';
import { formatCount, formatFrequency, formatLength } from '../../wording/display';
import { describeSize } from '../../wording/shapes';
import { receivers, scratchContext, type Analysis } from '../analysis';
import type { Span } from '../diagnostics';
import { built, type Block } from '../meaning/block';
import type { Context } from '../meaning/context';
import { verdictOn } from '../meaning/expectations';
import { letValue } from '../meaning/names';
import { carrierOf, wavelengthOf } from '../meaning/values';
import type { Ask } from '../measures/question';
import { variesOf } from '../sweeps/points';
import { describeValue, mostSamples, samplesOf, stretchOf, wordsOf } from '../sweeps/samples';
import { literalOf, visit, type Expression } from '../syntax/tree';
import { findUnit, formatQuantity, isPending } from '../units';
import { regionOf } from './cards';
import { describeKeyValue } from './keyValues';

export interface InlayHint {
  readonly offset: number;
  readonly text: string;
}

const MOST_HINTS = 1000;

/** Whether the reader would have to work the value out, so that a hint is worth showing. */
function isDerived(value: Expression): boolean {
  let found = false;
  visit(value, (node) => {
    const hasHardUnit =
      node.kind === 'product' &&
      node.factors.some(({ unit }) => /^(lambda|rad)$/.test(findUnit(unit?.text ?? '')?.name ?? ''));
    found ||=
      hasHardUnit ||
      ['name', 'member', 'call', 'power', 'sum'].includes(node.kind) ||
      (node.kind === 'product' && node.factors.length > 1);
  });
  return found;
}

function settingHint(context: Context, name: string): string | undefined {
  const other = name === 'carrier' ? wavelengthOf(context) : name === 'wavelength' ? carrierOf(context) : undefined;
  return other === undefined ? undefined : name === 'carrier' ? `λ = ${formatLength(other)}` : formatFrequency(other);
}

function describePoints({ grid }: SweepView): string {
  const counts = grid.input.varied.map((varied) =>
    stretchOf(varied)?.isWhole ? samplesOf(varied).length : mostSamples(varied),
  );
  return `${counts.map(formatCount).join(' × ')} points`;
}

function describeVaried(varied: Varied): string {
  const stretch = stretchOf(varied);
  const values = stretch ? [stretch.from, stretch.to] : [...samplesOf(varied)];
  return values.map((value) => describeValue(varied, value)).join(stretch ? ' .. ' : ', ');
}

export function inlayHints(analysis: Analysis, ask: Ask, range: Span): InlayHint[] {
  const context = scratchContext(analysis, ask);
  const { symbols } = analysis;
  const hints: InlayHint[] = [];
  const add = (offset: number, describe: () => string | undefined): void => {
    const text = offset >= range.start && offset <= range.end && hints.length < MOST_HINTS ? describe() : undefined;
    if (text) hints.push({ offset, text });
  };
  const equals = (text: string | undefined): string | undefined => text && `= ${text}`;
  const seeing = receivers(analysis.arrays, analysis.views).at(0);
  const summary = (block: Block): string | undefined => {
    const view = analysis.views.get(block);
    if (view?.kind === 'sweep') return describePoints(view);
    const [array, path] = [analysis.arrays.get(block), analysis.paths.get(block)];
    if (array) return `D = ${describeSize(array)}, Rayleigh ${formatLength(rayleigh(array))}`;
    const codebook = built(context, block, 'codebook');
    if (codebook) return `${formatCount(codebook.angles * codebook.rings)} words`;
    return path && seeing && regionOf(seeing, seenBy(seeing, path));
  };
  for (const block of [symbols.settings, ...symbols.blocks]) {
    const { node } = block;
    if (node)
      add(/[\r\n]/.test(analysis.text.slice(node.body.start, node.end)) ? node.body.start + 1 : node.end, () =>
        summary(block),
      );
    for (const [name, { value }] of block.entries) {
      add(value.end, () => (isDerived(value) ? equals(describeKeyValue(context, block, name)) : undefined));
      if (block.kind === 'settings') add(value.end, () => settingHint(context, name));
    }
  }
  for (const [block, view] of analysis.views) {
    for (const [i, { value, end }] of variesOf(block).entries()) {
      const varied = view.kind === 'sweep' ? view.grid.input.varied[i] : undefined;
      add(end, () => (varied && !wordsOf(varied) && isDerived(value) ? equals(describeVaried(varied)) : undefined));
    }
  }
  for (const declaration of symbols.lets) {
    add(declaration.end, () => {
      const quantity = isDerived(declaration.value) ? letValue(context, declaration) : undefined;
      return equals(quantity && !isPending(quantity) ? formatQuantity(quantity) : undefined);
    });
  }
  for (const expect of symbols.expects) {
    add(expect.end, () => {
      const verdict = verdictOn(context, expect);
      const sides =
        verdict && [literalOf(expect.left) ? [] : verdict.left, literalOf(expect.right) ? [] : verdict.right].flat();
      return sides && `${verdict.holds ? '✓' : '✗'} ${sides.join(' against ')}`.trim();
    });
  }
  return hints.sort((a, b) => a.offset - b.offset);
}
