// The action "Sweep this value" turns a number in the text into a sweep that works without further edits.
import { pspCost } from '../../model/apertures/anyPsp';
import { isAperture } from '../../model/geometry';
import { formatNumber } from '../../wording/display';
import { analyse, scratchContext, type Analysis } from '../analysis';
import { applyEdits, contains, insert, replace, type Span, type TextEdit } from '../diagnostics';
import type { KeyType } from '../keyTypes';
import { blocksOf } from '../meaning/block';
import { CARTESIAN_KEYS } from '../meaning/places';
import { callsMeasure, measuredLets } from '../meaning/uses';
import { lineEndOf, positionParts } from '../meaning/values';
import { literalOf, numberLiteral, visit, type ExpressionOf } from '../syntax/tree';
import { ANGLE, findUnit, isSame, LEVEL, PLAIN } from '../units';
import { holderAt, type Holder } from './occurrences';

export interface SweepAction {
  readonly edits: readonly TextEdit[];
  /** The name of the new sweep. */
  readonly name: string;
}

/** The subject is what the sweep varies. If the number has no name yet, `edits` move it into a new `let`. */
interface Subject {
  readonly name: string;
  readonly number: number;
  readonly unit: string;
  readonly type?: KeyType;
  readonly edits: readonly TextEdit[];
}

/** Each try analyses the file once. */
const MOST_TRIES = 8;
/** If `pspCost` is above this, the 201 PSPs of a curve take more than a second. */
const SLOW_PSP = 2000;

function freeName(stem: string, isTaken: (name: string) => boolean): string {
  let name = stem;
  for (let number = 2; isTaken(name); number++) name = `${stem}${number}`;
  return name;
}

function subjectOf(
  analysis: Analysis,
  { value, site: { block, entry }, key }: Holder,
  node: ExpressionOf<'number'>,
): Subject {
  const { text, symbols } = analysis;
  const owner = symbols.lets.find((one) => one.value === value)?.name.text;
  const keyName = entry?.key.text.toLowerCase();
  const whole = block && keyName ? (block.kind === 'settings' ? keyName : `${block.name}.${keyName}`) : owner;
  const position = key?.type.form === 'position' ? positionParts(value) : undefined;
  const axis = position?.items.findIndex((item) => contains(item, node.start)) ?? -1;
  const literal = literalOf(position?.items[axis] ?? value);
  const isOwnKey =
    block?.definition.role !== 'view' && !symbols.named.has(block?.kind === 'settings' ? (whole ?? '') : '');
  if (literal && whole && isOwnKey) {
    const name = position ? `${block?.name}.${CARTESIAN_KEYS[axis]}` : whole;
    return {
      name,
      number: numberLiteral(literal.number) ?? 0,
      unit: (literal.unit ?? position?.unit)?.text ?? '',
      type: key?.type,
      edits: [],
    };
  }
  const name = freeName('value', (taken) => symbols.named.has(taken));
  const padding = (beside: string | undefined): string => (/[\p{L}\p{N}°]/u.test(beside ?? '') ? ' ' : '');
  const start = symbols.statements.find((statement) => contains(statement, node.start))?.start ?? 0;
  const edits = [
    ...insert(start, `let ${name} = ${text.slice(node.start, node.end)}${lineEndOf(text)}`).edits,
    ...replace(node, padding(text[node.start - 1]) + name + padding(text[node.end])).edits,
    // `8x4` is a pair, while in `value x4` the last part would be a word.
    ...(/^x\d/i.test(text.slice(node.end, node.end + 2)) ? insert(node.end + 1, ' ').edits : []),
  ];
  return { name, number: node.value, unit: '', type: key?.type.form === 'pair' ? key.type : undefined, edits };
}

/** Writes a `vary` over a range that lies around the number and that its key allows. */
function rangeLines({ name, number, unit, type }: Subject): string[] {
  const line = (from: number, to: number): string =>
    `vary ${name} = ${formatNumber(from, 6)} .. ${formatNumber(to, 6)} ${unit}`.trimEnd();
  const { dimension = PLAIN } = findUnit(unit) ?? {};
  const bounds = type && 'bounds' in type ? type.bounds : undefined;
  const typeDimension = type && 'dimension' in type ? type.dimension : dimension;
  if (isSame(typeDimension, ANGLE)) {
    const [from, to] = bounds?.kind === 'front' ? [5, 175] : bounds ? [-85, 85] : [-180, 180];
    return [`vary ${name} = ${from} .. ${to} deg`];
  }
  if (bounds?.kind === 'count') return [line(Math.max(1, Math.round(number / 4)), 2 * number)];
  if (isSame(dimension, LEVEL)) return [line(number - 20, number + 10)];
  if (number === 0) return [`vary ${name} = -1 .. 1 ${unit || (type?.form === 'position' ? 'm' : '')}`.trimEnd()];
  if (name.endsWith('distance')) return [line(number / 4, 10 * number), 'x_scale = log'];
  return [number > 0 ? line(number / 2, 2 * number) : line(2 * number, number / 2)];
}

/**
 * Lists expressions that the sweep could show, best first. The user's own measures lead, and the varied value itself is
 * the last resort.
 */
function candidatesFor(
  analysis: Analysis,
  holder: Holder,
  { name }: Subject,
  rewritten: (node: Span) => string,
): string[] {
  const { symbols, arrays } = analysis;
  const { block } = holder.site;
  const array = arrays.get(block ?? symbols.settings) ?? [...arrays.values()].at(0);
  const path = (block?.kind === 'path' ? block : blocksOf(symbols, 'path').at(0))?.name;
  const inArray = block?.kind === 'array' && block !== symbols.arrays[0] ? `, ${block.name}` : '';
  const hasQuickPsp = array !== undefined && isAperture(array) && pspCost(array) < SLOW_PSP;
  const own = [
    ...(!holder.key && !holder.vary && callsMeasure(holder.value) ? [rewritten(holder.value)] : []),
    ...[...measuredLets(scratchContext(analysis))]
      .slice(-2)
      .reverse()
      .map((one) => one.name.text),
    ...symbols.expects.slice(0, 2).flatMap(({ left }) => (callsMeasure(left) ? rewritten(left) : [])),
  ];
  const usual = path ? [hasQuickPsp ? `psp(${path}, far${inArray})` : `phase_error(${path}${inArray})`] : [];
  const itself = holder.key
    ? block?.kind === 'path' && name.endsWith('.gain')
      ? `${block.name}.gain_db`
      : name
    : rewritten(holder.value);
  const ofLinks = blocksOf(symbols, 'link')
    .slice(0, 1)
    .map((link) => `edof(${link.name})`);
  const measures = [...own, ...ofLinks, ...usual, ...(array ? [`${array.name}.rayleigh`] : [])];
  return [...measures.slice(0, MOST_TRIES - 1), itself];
}

const countProblems = ({ diagnostics }: Analysis): number =>
  diagnostics.filter(({ severity }) => severity !== 'info').length;

/**
 * Returns the edits that add a sweep of the number at the caret. It returns undefined if the caret is on no number, or
 * if no value of the file depends on that number, as with the key of a view.
 */
export function sweepAction(analysis: Analysis, offset: number): SweepAction | undefined {
  const { text, symbols, scenario } = analysis;
  const holder = holderAt(analysis, offset);
  if (!scenario || !holder || holder.vary) return undefined;
  const definition = holder.site.block?.definition;
  const isOnlyForView = holder.key && definition?.role === 'view' && !definition.isMeasured;
  if (isOnlyForView) return undefined;
  const numbers: ExpressionOf<'number'>[] = [];
  visit(holder.value, (node) => node.kind === 'number' && numbers.push(node));
  const node =
    numbers.find((one) => contains(one, offset)) ??
    (literalOf(holder.value) && contains(holder.value, offset) ? numbers.at(0) : undefined);
  if (!node) return undefined;

  const subject = subjectOf(analysis, holder, node);
  const rewritten = ({ start, end }: Span): string =>
    applyEdits(
      text.slice(start, end),
      subject.edits
        .slice(1)
        .filter((edit) => edit.start >= start && edit.end <= end)
        .map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
  const name = freeName(`over_${subject.name.split('.').at(-1)}`, (taken) =>
    symbols.views.some((view) => view.name === taken),
  );
  const [vary, ...look] = rangeLines(subject);
  const lineEnd = lineEndOf(text);
  for (const shown of new Set(candidatesFor(analysis, holder, subject, rewritten))) {
    const lines = ['', `sweep ${name} {`, ...[vary, `show ${shown}`, ...look].map((line) => `  ${line}`), '}', ''];
    const edits = [
      ...subject.edits,
      ...insert(text.length, (/[\r\n]$/.test(text) ? '' : lineEnd) + lines.join(lineEnd)).edits,
    ];
    const tried = analyse(applyEdits(text, edits));
    if (tried.scenario && countProblems(tried) <= countProblems(analysis)) return { edits, name };
  }
  return undefined;
}
