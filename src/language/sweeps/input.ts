// A sweep is sent to a worker as a scenario of its own, which the worker reads with the editor's evaluator.
import type { Span } from '../diagnostics';
import type { Block } from '../meaning/block';
import { sourceOf, type Context } from '../meaning/context';
import { shownExpressions, variesOf } from './points';

/** The text leaves out comments, `expect`s and the keys of a sweep's look, so that editing those recomputes nothing. */
export function sweepText(context: Context, block: Block): string {
  const { symbols } = context;
  const source = (span: Span): string => sourceOf(context, span);
  const isNeeded = ({ definition }: Block): boolean => definition.role === 'thing' || definition.isMeasured === true;
  // A statement is copied as the file has it. What `--set` has replaced is replaced again in the worker.
  const needed = new Set(symbols.blocks.filter(isNeeded).map(({ node }) => node));
  const statements = symbols.statements.filter((one) =>
    one.kind === 'block' ? needed.has(one) : one.kind !== 'expect',
  );
  const array = block.entries.get('array');
  const own = [
    ...variesOf(block).map(({ target }) => `vary ${source(target)} = 0`),
    ...shownExpressions(block).map((node) => `show ${source(node)}`),
    ...(array ? [`array = ${source(array.value)}`] : []),
  ];
  return [...statements.map(source), 'sweep {', ...own, '}'].join('\n');
}
