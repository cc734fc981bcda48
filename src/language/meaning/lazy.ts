// Each value is worked out on first use, so that the order of a file's statements does not matter.
import type { Span } from '../diagnostics';

export interface Definition {
  readonly name: string;
  readonly span: Span;
}

interface Cell {
  readonly compute: () => unknown;
  /** Only a cell that the text defines is named in a cycle. */
  readonly describe?: () => Definition;
  state: 'stale' | 'waiting' | 'done';
  value: unknown;
  /** This mask has one bit for each variable of a sweep that the value depends on. */
  inputs: number;
}

/**
 * This is thrown to empty the call stack, which a long chain of `let`s would overflow. `finishAll` catches it, and goes
 * on with the innermost cell that is waiting.
 */
class Unwind extends Error {}
const UNWIND = new Unwind();
/**
 * Past this depth of expressions, the stack is emptied. The value is chosen: a lower one restarts more cells, and a
 * higher one risks an overflow. A test of long chains in test/language/robustness.test.ts holds it.
 */
const DEEPEST = 300;

export class Lazy {
  /** How many expressions are being evaluated, one inside another. */
  depth = 0;
  private readonly tables = new Map<object, Map<object, Cell>>();
  /** These cells are being worked out, and each waits for the value of the one after it. */
  private readonly waiting: Cell[] = [];
  private readonly dependents: Cell[] = [];

  constructor(private readonly onCycle: (cycle: readonly Definition[]) => void) {}

  /**
   * Returns one `aspect` of an `owner`, such as the value of a key, and computes it on first use. It returns undefined
   * if the value depends on itself. `compute` may be started more than once, so it must be safe to repeat.
   * The cell keeps the first `compute` that it is given. So `compute` must itself read all that a sweep can change, and
   * may not take such a value from its caller.
   */
  get<T>(aspect: object, owner: object, compute: () => T, describe?: () => Definition): T | undefined {
    let table = this.tables.get(aspect);
    if (!table) this.tables.set(aspect, (table = new Map<object, Cell>()));
    let cell = table.get(owner);
    if (!cell) table.set(owner, (cell = { compute, describe, state: 'stale', value: undefined, inputs: 0 }));
    if (cell.state === 'waiting') {
      this.onCycle(this.waiting.slice(this.waiting.lastIndexOf(cell)).flatMap((one) => one.describe?.() ?? []));
      return undefined;
    }
    if (cell.state === 'stale') {
      cell.state = 'waiting';
      this.waiting.push(cell);
      if (this.waiting.length === 1) this.finishAll();
      else if (this.depth > DEEPEST) throw UNWIND;
      else this.finishLast();
    }
    this.dependOn(cell.inputs);
    return cell.value as T;
  }

  /** Notes that the value being worked out has read these inputs. */
  dependOn(inputs: number): void {
    if (inputs === 0 || this.waiting.length === 0) return;
    const cell = this.waiting[this.waiting.length - 1];
    if (cell.inputs === 0) this.dependents.push(cell);
    cell.inputs |= inputs;
  }

  inputsOf(aspect: object, owner: object): number {
    return this.tables.get(aspect)?.get(owner)?.inputs ?? 0;
  }

  /** Marks every value that depends on one of these inputs to be worked out again, and keeps all the others. */
  forget(inputs: number): void {
    for (const cell of this.dependents) if (cell.inputs & inputs) cell.state = 'stale';
  }

  private finishLast(): void {
    const cell = this.waiting[this.waiting.length - 1];
    cell.value = cell.compute();
    cell.state = 'done';
    this.waiting.pop();
  }

  private finishAll(): void {
    const depth = this.depth;
    while (this.waiting.length > 0) {
      this.depth = 0;
      try {
        this.finishLast();
      } catch (thrown) {
        if (thrown !== UNWIND) throw thrown;
      }
    }
    this.depth = depth;
  }
}
