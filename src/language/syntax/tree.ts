import type { Span } from '../diagnostics';

export interface Word extends Span {
  /** The text is in Unicode's compatibility form, so that a λ pasted from a PDF equals the λ of a keyboard. */
  readonly text: string;
}

export interface Unit extends Word {
  readonly exponent?: number;
}

export interface Factor {
  readonly operator: '*' | '/' | '×';
  readonly operatorSpan?: Span;
  readonly operand: Expression;
  readonly unit?: Unit;
}

export interface Term {
  readonly isNegative: boolean;
  readonly operand: Expression;
}

/** Sums and products are flat lists, so that only brackets make a tree deep. */
export type Expression = Span &
  (
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'name'; readonly text: string }
    | { readonly kind: 'member'; readonly owner: Word; readonly member: Word }
    | { readonly kind: 'call'; readonly callee: Word; readonly items: readonly Expression[] }
    | { readonly kind: 'sign'; readonly isNegative: boolean; readonly operand: Expression }
    | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
    | { readonly kind: 'product'; readonly factors: readonly Factor[] }
    | { readonly kind: 'sum'; readonly terms: readonly Term[] }
    | { readonly kind: 'brackets'; readonly items: readonly Expression[] }
    | { readonly kind: 'list'; readonly items: readonly Expression[] }
    | { readonly kind: 'range'; readonly items: readonly [Expression, Expression] }
    | { readonly kind: 'pair'; readonly items: readonly [Expression, Expression] }
    /** This node stands for the present value of a sweep's variable. `input` is the index of that variable. */
    | { readonly kind: 'given'; readonly input: number }
    /** This node stands for text that could not be parsed, and whose error has been reported. */
    | { readonly kind: 'invalid' }
  );

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export interface Entry extends Span {
  readonly kind: 'entry';
  readonly key: Word;
  readonly value: Expression;
}

export interface Let extends Span {
  readonly kind: 'let';
  readonly name: Word;
  readonly value: Expression;
}

export type Comparison = '<' | '>' | '<=' | '>=';

export interface Expect extends Span {
  readonly kind: 'expect';
  readonly left: Expression;
  readonly comparison: Comparison;
  readonly right: Expression;
}

/** A `let`, a setting or a key of a block, and a value for it. */
export interface Assignment extends Span {
  readonly target: ExpressionOf<'name' | 'member'>;
  readonly value: Expression;
}

export interface Vary extends Assignment {
  readonly kind: 'vary';
  readonly step?: Expression;
}

export interface Show extends Span {
  readonly kind: 'show';
  readonly name?: Word;
  readonly value: Expression;
  readonly label?: string;
}

/** A statement that only a sweep has. */
export type Clause = Vary | Show;

export interface BlockNode extends Span {
  readonly kind: 'block';
  readonly keyword: Word;
  readonly name?: Word;
  /** From the opening brace to the closing one. */
  readonly body: Span;
  readonly entries: readonly Entry[];
  readonly clauses: readonly Clause[];
  /** Something in it could not be read, so a key that seems to be missing may not be. */
  readonly isDamaged: boolean;
}

export type Statement = Entry | Let | Expect | BlockNode;

export interface Tree {
  readonly statements: readonly Statement[];
  /** A statement could not be read at all. */
  readonly isDamaged: boolean;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'sign':
      return [node.operand];
    case 'power':
      return [node.base, node.exponent];
    case 'product':
      return node.factors.map((factor) => factor.operand);
    case 'sum':
      return node.terms.map((term) => term.operand);
    default:
      return 'items' in node ? node.items : [];
  }
}

export function visit(node: Expression, action: (node: Expression) => void): void {
  action(node);
  for (const child of childrenOf(node)) visit(child, action);
}

export const trailingUnit = (node: Expression): Unit | undefined =>
  node.kind === 'product' ? node.factors.at(-1)?.unit : undefined;

/** The value of a number written out, with or without a sign. */
export function numberLiteral(node: Expression): number | undefined {
  if (node.kind === 'number') return node.value;
  if (node.kind !== 'sign' || node.operand.kind !== 'number') return undefined;
  return node.isNegative ? -node.operand.value : node.operand.value;
}

/** A written number and its unit, with no arithmetic: `-20 deg`. */
export function literalOf(node: Expression): { number: Expression; unit?: Unit } | undefined {
  const { operand, unit } = node.kind === 'product' && node.factors.length === 1 ? node.factors[0] : { operand: node };
  return numberLiteral(operand) === undefined ? undefined : { number: operand, unit };
}
