import type { Analysis } from '../analysis';
import { spanning, type Span } from '../diagnostics';
import type { Clause, Statement } from '../syntax/tree';

export interface OutlineItem extends Span {
  readonly name: string;
  readonly detail: string;
  readonly kind: (Statement | Clause)['kind'];
  readonly head: Span;
  readonly children: readonly OutlineItem[];
}

export interface Fold extends Span {
  readonly isComment: boolean;
}

/** The outline is cut short because each item costs time on the extension host, which must stay responsive. */
const MOST_ITEMS = 1500;
const MOST_ITEMS_WITH_KEYS = 200;

export function outline({ text, tree }: Analysis): OutlineItem[] {
  const source = ({ start, end }: Span): string => text.slice(start, Math.min(end, start + 60)).trim();
  const item = (
    statement: Statement | Clause,
    head: Span,
    detail: string,
    children: OutlineItem[] = [],
  ): OutlineItem => ({
    ...spanning(statement, statement),
    kind: statement.kind,
    name: source(head),
    detail,
    head: spanning(head, head),
    children,
  });
  const toItem = (statement: Statement | Clause): OutlineItem => {
    switch (statement.kind) {
      case 'entry':
        return item(statement, statement.key, source(statement.value));
      case 'let':
        return item(statement, statement.name, source(statement.value));
      case 'vary':
        return item(statement, statement.target, `vary ${source(statement.value)}`);
      case 'show':
        return item(statement, statement.name ?? statement.value, 'show');
      case 'expect':
        return item(statement, spanning(statement.left, statement.right), 'expect');
      case 'block': {
        const entries =
          tree.statements.length <= MOST_ITEMS_WITH_KEYS
            ? [...statement.clauses, ...statement.entries].slice(0, 20)
            : [];
        return item(
          statement,
          statement.name ?? statement.keyword,
          statement.keyword.text.toLowerCase(),
          entries.map(toItem),
        );
      }
    }
  };
  return tree.statements.slice(0, MOST_ITEMS).map(toItem);
}

/** A block folds up to the line before its closing brace. A run of comment lines folds too. */
export function folds({ text, tree }: Analysis): Fold[] {
  const blocks = tree.statements.flatMap((statement): Fold[] => {
    if (statement.kind !== 'block') return [];
    const inside = text.slice(statement.start, statement.end - 1).trimEnd();
    return /[\r\n]/.test(inside)
      ? [{ start: statement.start, end: statement.start + inside.length, isComment: false }]
      : [];
  });
  const comments = [...text.matchAll(/^[ \t]*(?:#|\/\/).*(?:\r?\n[ \t]*(?:#|\/\/).*)+/gm)].map(
    ({ 0: run, index }): Fold => ({ start: index, end: index + run.length, isComment: true }),
  );
  return [...blocks, ...comments].slice(0, MOST_ITEMS);
}
