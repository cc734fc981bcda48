// Evaluates the file at one point of a sweep after another. Only what depends on a changed variable is worked out again.
import { linearGrid } from '../../model/numerics/numbers';
import type { Varied } from '../../scenario';
import { Reporter, spanning } from '../diagnostics';
import type { Block, Symbols } from '../meaning/block';
import type { Context } from '../meaning/context';
import { createContext } from '../meaning/names';
import { assign, type Variable } from '../meaning/variables';
import type { Ask } from '../measures/question';
import type { Expression, Show, Vary } from '../syntax/tree';
import type { Quantity } from '../units';
import { fromColumnUnits } from './columns';
import { wordsOf } from './samples';

export interface SweepSource {
  readonly text: string;
  readonly symbols: Symbols;
  readonly block: Block;
  readonly variables: readonly Variable[];
  readonly varied: readonly Varied[];
}

export const variesOf = (block: Block): Vary[] => block.node?.clauses.filter((clause) => clause.kind === 'vary') ?? [];
export const showsOf = (block: Block): Show[] => block.node?.clauses.filter((clause) => clause.kind === 'show') ?? [];

/** Returns the expression of each `show`, followed by that of `x_value` if there is one. */
export function shownExpressions(block: Block): Expression[] {
  const xValue = block.entries.get('x_value');
  return [...showsOf(block), ...(xValue ? [xValue] : [])].map(({ value }) => value);
}

export class Points {
  readonly reporter = new Reporter();
  private readonly context: Context;
  private readonly given: (Quantity | string)[] = [];
  private readonly current: number[] = [];
  private readonly varied: readonly Varied[];
  private readonly evaluations: (() => Quantity | undefined)[];

  constructor({ text, symbols, block, variables, varied }: SweepSource, ask: Ask) {
    const inputs = variables.map(
      (variable, input) => [variable, { kind: 'given', input, ...spanning(variable.span, variable.span) }] as const,
    );
    const context = createContext(text, assign(symbols, inputs), this.reporter, ask, this.given);
    const site = { block };
    this.context = context;
    this.varied = varied;
    this.evaluations = shownExpressions(block).map((node) => () => context.evaluate(node, site));
  }

  /** The value is in the units of the variable's column, or the index of a word. */
  set(input: number, value: number): void {
    if (this.current[input] === value) return;
    const varied = this.varied[input];
    const { dimension } = varied;
    this.current[input] = value;
    this.given[input] = wordsOf(varied)?.[value] ?? { value: fromColumnUnits(value, dimension), dimension };
    this.context.lazy.forget(1 << input);
  }

  moveTo(values: readonly number[]): this {
    values.forEach((value, input) => this.set(input, value));
    return this;
  }

  /** Evaluates one `show` at the present point. It returns undefined after an error, which `reporter` then holds. */
  show(index: number): Quantity | undefined {
    const evaluate = this.evaluations[index];
    return this.context.lazy.get(this, evaluate, evaluate);
  }

  /** Whether a `show` has read a variable at any of the points so far. */
  dependsOn(index: number, input: number): boolean {
    return (this.context.lazy.inputsOf(this, this.evaluations[index]) & (1 << input)) !== 0;
  }
}

/** Picks up to `count` samples of each variable, from end to end, and returns every combination of them. */
export function scatteredPoints(samples: readonly Float64Array[], count: number): number[][] {
  return samples.reduce<number[][]>(
    (points, values) => {
      const picked = new Set(
        Array.from(linearGrid([0, values.length - 1], count), (index) => values[Math.round(index)]),
      );
      return points.flatMap((point) => [...picked].map((value) => [...point, value]));
    },
    [[]],
  );
}
