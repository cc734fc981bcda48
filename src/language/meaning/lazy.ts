// Values that are worked out on first use, since the order of statements does not matter.
import type { Span } from '../diagnostics';

export interface Definition {
  readonly name: string;
  readonly span: Span;
}

interface Cell extends Definition {
  readonly compute: () => unknown;
  isDone: boolean;
  value: unknown;
}

/** Thrown to empty the call stack, which a long chain of `let`s would overflow. */
class Unwind extends Error {}
const UNWIND = new Unwind();
const DEEPEST = 300;

export class Lazy {
  /** How many expressions are being evaluated, one inside another. */
  depth = 0;
  private readonly cells = new Map<object, Cell>();
  /** Each waits for the next. */
  private readonly waiting: Cell[] = [];

  constructor(private readonly onCycle: (cycle: readonly Definition[]) => void) {}

  /** Undefined in a cycle. `compute` may be started more than once, and so must be free to repeat. */
  get<T>(owner: object, definition: Definition, compute: () => T): T | undefined {
    const known = this.cells.get(owner);
    if (known?.isDone) return known.value as T;
    if (known) {
      this.onCycle(this.waiting.slice(this.waiting.lastIndexOf(known)));
      return undefined;
    }
    const cell: Cell = { name: definition.name, span: definition.span, compute, isDone: false, value: undefined };
    this.cells.set(owner, cell);
    this.waiting.push(cell);
    if (this.waiting.length === 1) this.finishAll();
    else if (this.depth > DEEPEST) throw UNWIND;
    else this.finishLast();
    return cell.value as T;
  }

  private finishLast(): void {
    const cell = this.waiting[this.waiting.length - 1];
    cell.value = cell.compute();
    cell.isDone = true;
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
