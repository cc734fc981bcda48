import { MODEL_NAMES, MODELS } from '../../model/apertures/models';
import { formatNumber } from '../../wording/display';
import { receivers, scratchContext, type Analysis } from '../analysis';
import { CLAUSE_HELP } from '../blocks/sweep';
import { contains, spanning, type Span } from '../diagnostics';
import { arrayFor } from '../meaning/arrays';
import { built, propertiesOf, type Block } from '../meaning/block';
import { CONSTANTS } from '../meaning/builtins';
import { CALLABLES } from '../meaning/callables';
import { sourceOf, type Context } from '../meaning/context';
import { verdictOn } from '../meaning/expectations';
import { letValue } from '../meaning/names';
import { lightSpeedOf } from '../meaning/values';
import { variableKeys } from '../meaning/variables';
import type { Ask } from '../measures/question';
import { childrenOf, type Expression } from '../syntax/tree';
import { ANGLE, causeOf, formatQuantity, isPending, isSame, type Quantity } from '../units';
import { beamCard, codebookCard, downlinkCard } from './beamCards';
import { arrayCard, linkCard, pathCard } from './cards';
import { describeKeyValue } from './keyValues';
import { blockAt, holderAt, occurrenceAt, type Holder, type Occurrence } from './occurrences';

export interface Hover extends Span {
  readonly markdown: string;
}

const MOST_ARRAYS_SHOWN = 3;

function hoverOn({ start, end }: Span, ...paragraphs: (string | undefined)[]): Hover | undefined {
  const markdown = paragraphs.filter(Boolean).join('\n\n');
  return markdown ? { start, end, markdown } : undefined;
}

/** Wraps source in a code span, so that it is not read as Markdown. Valid source has backticks only inside quotes. */
const code = (text: string): string => `\`${text.length > 80 ? `${text.slice(0, 77)}…` : text}\``;

function describe(quantity: Quantity): string {
  if (quantity.absence) return isPending(quantity) ? 'still being computed' : `**undefined**. ${causeOf(quantity)}`;
  const inRadians = isSame(quantity.dimension, ANGLE) ? ` = ${formatNumber(quantity.value)} rad` : '';
  return `**${formatQuantity(quantity, 6)}**${inRadians}`;
}

function beamformerCard(context: Context, block: Block, ask: Ask): string | undefined {
  const [beam, codebook, downlink] = [
    built(context, block, 'beam'),
    built(context, block, 'codebook'),
    built(context, block, 'downlink'),
  ];
  const array = (beam ?? downlink) && built(context, arrayFor(context, block), 'array');
  if (beam && array) return beamCard(beam, array, ask);
  if (downlink && array) return downlinkCard(block.name, downlink, array, ask);
  return codebook && codebookCard(codebook);
}

function blockCard(analysis: Analysis, block: Block, ask: Ask): string | undefined {
  const array = analysis.arrays.get(block);
  if (array) return arrayCard(array, lightSpeedOf(scratchContext(analysis)), block.entries.has('aperture'));
  const view = analysis.views.get(block);
  if (view?.kind === 'link') return linkCard(view, ask);
  const path = analysis.paths.get(block);
  if (!path) return beamformerCard(scratchContext(analysis), block, ask);
  const arrays = receivers(analysis.arrays, analysis.views).slice(0, MOST_ARRAYS_SHOWN);
  return arrays.map((seeing) => pathCard(path, seeing, ask)).join('\n\n---\n\n');
}

const aboutBlock = (analysis: Analysis, block: Block, ask: Ask): string =>
  blockCard(analysis, block, ask) || `**${block.kind}** \`${block.name}\`\n\n${block.definition.help}`;

function helpOn({ word, role }: Occurrence): string | undefined {
  const lower = word.text.toLowerCase();
  switch (role.kind) {
    case 'model':
      return MODEL_NAMES.filter((model) => model === lower).map((model) => MODELS[model].help)[0];
    case 'function':
      return CALLABLES.get(lower)?.help;
    case 'property':
      return propertiesOf(role.block).get(lower)?.help;
    case 'constant':
      return CONSTANTS.get(role.name)?.help;
    case 'key':
      return variableKeys(role.block)[role.key].help;
    case 'declared':
      return undefined;
  }
}

/** Finds the smallest expression at the offset. It skips a bare number, whose value would tell the reader nothing. */
function expressionAt(node: Expression, offset: number): Expression | undefined {
  if (!contains(node, offset) || node.kind === 'number' || (node.kind === 'sign' && node.operand.kind === 'number'))
    return undefined;
  const inner = childrenOf(node).find((child) => contains(child, offset));
  return (inner && expressionAt(inner, offset)) ?? node;
}

function valueLines(
  analysis: Analysis,
  { value, site, key }: Holder,
  offset: number,
  ask: Ask,
): { span: Span; lines: string[] } {
  const context = scratchContext(analysis, ask);
  const evaluate = (node: Expression): string | undefined => {
    const quantity = context.evaluate(node, site);
    return quantity && describe(quantity);
  };
  const ofKey =
    key && site.block && site.entry && describeKeyValue(context, site.block, site.entry.key.text.toLowerCase());
  const isScalar = !key || key.type.form === 'number' || key.type.form === 'expression';
  const whole = (isScalar ? evaluate(value) : undefined) ?? (ofKey && `**${ofKey}**`);
  if (key && !whole) return { span: value, lines: [] };
  const inner = expressionAt(value, offset) ?? value;
  const part = inner === value ? undefined : evaluate(inner);
  const line = (node: Expression, shown: string | undefined): string[] =>
    shown ? [`${code(sourceOf(context, node))} = ${shown}`] : [];
  return { span: part ? inner : value, lines: [...line(inner, part), ...line(value, whole)] };
}

function hoverInHolder(analysis: Analysis, holder: Holder, offset: number, ask: Ask): Hover | undefined {
  const {
    key,
    site: { block, entry },
  } = holder;
  if (key && block && entry && contains(entry.key, offset)) {
    const name = entry.key.text.toLowerCase();
    const value = describeKeyValue(scratchContext(analysis), block, name);
    const about = `\`${name}\`${value ? ` = **${value}**` : ''}. ${key.help}${key.default ? ` Default: ${key.default.replace('*', '\\*')}.` : ''}`;
    const card = blockCard(analysis, block, ask);
    return hoverOn(entry.key, about, card && `---\n\n${card}`);
  }
  const occurrence = occurrenceAt(analysis, offset);
  if (occurrence?.role.kind === 'model') return hoverOn(occurrence.word, helpOn(occurrence));
  const { span, lines } = valueLines(analysis, holder, offset, ask);
  return hoverOn(span, ...lines, occurrence && helpOn(occurrence));
}

export function hover(analysis: Analysis, ask: Ask, offset: number): Hover | undefined {
  const occurrence = occurrenceAt(analysis, offset);
  if (occurrence?.role.kind === 'declared') {
    const { declaration } = occurrence.role;
    if (declaration.kind !== 'let') return hoverOn(occurrence.word, aboutBlock(analysis, declaration, ask));
    const value = occurrence.isDeclaration && letValue(scratchContext(analysis, ask), declaration);
    if (value) return hoverOn(occurrence.word, `${code(declaration.name.text)} = ${describe(value)}`);
  }
  const holder = holderAt(analysis, offset);
  if (holder) return hoverInHolder(analysis, holder, offset, ask);
  const block = blockAt(analysis, offset);
  const clause = block?.node?.clauses.find((one) => contains(one, offset));
  if (clause) return hoverOn(clause, CLAUSE_HELP[clause.kind]);
  if (block?.node && offset <= block.node.body.start)
    return hoverOn(spanning(block.node.keyword, block.head), aboutBlock(analysis, block, ask));
  const expect = analysis.symbols.expects.find((statement) => contains(statement, offset));
  const verdict = expect && verdictOn(scratchContext(analysis, ask), expect);
  return (
    verdict &&
    hoverOn(
      expect,
      `${code(`${verdict.left} ${expect.comparison} ${verdict.right}`)} ${verdict.holds ? 'holds' : '**fails**'}.`,
    )
  );
}
