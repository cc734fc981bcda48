// Lists what cells, structs and groups hold, so that one that is huge or damaged does not keep the others from use.
import { Problem } from '../../problem';
import { Damage, damaged, DEEPEST_NESTING, MOST_VARIABLES, type Stored, type Unusable } from './stored';

export interface Holder {
  readonly name: string;
  /** How many entries `open` gives. */
  readonly count: number;
  readonly open: () => Entry[];
}

export type Entry = Stored | Holder;

/** What `read` gives, or else an entry that says why the variable cannot be read. */
export function attempt<Result>(name: string, read: () => Result): Result | Unusable {
  try {
    return read();
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    const what = problem instanceof Damage ? 'damaged' : problem.message.replace(/\.( .*)?$/, '');
    return { name, what, problem };
  }
}

export const tooManyEntries = (name: string, count: number): Unusable => ({
  name,
  what: `${count} entries, too many to look through: save the one that you need`,
});

interface Waiting {
  readonly holder: Holder;
  readonly depth: number;
  /** The product of the counts of the holder and of those around it. */
  readonly breadth: number;
}

/**
 * Lists all variables in the file's order. Holders with few entries are opened first, so that if there are too many
 * variables, it is the huge holders that are left out.
 */
export function flatten(entries: readonly Entry[]): Stored[] {
  const contents = new Map<Holder, readonly Entry[]>();
  const holdersIn = (inside: readonly Entry[], depth: number, breadth: number): Waiting[] =>
    inside.filter((one) => 'open' in one).map((holder) => ({ holder, depth, breadth: breadth * holder.count }));
  let left = MOST_VARIABLES;
  const open = ({ holder, depth }: Waiting): readonly Entry[] => {
    const { name, count } = holder;
    if (!Number.isFinite(count)) return [{ name, what: 'damaged', problem: damaged(`${name} has no valid size`) }];
    if (depth > DEEPEST_NESTING) return [{ name, what: `nested more than ${DEEPEST_NESTING} deep` }];
    if (count > left) return [tooManyEntries(name, count)];
    left -= count;
    return [attempt(name, holder.open)].flat();
  };
  for (let [queue, widest] = [holdersIn(entries, 1, 1), 1]; queue.length > 0; widest *= 4) {
    const later: Waiting[] = [];
    for (const waiting of queue) {
      if (waiting.breadth > widest && widest < MOST_VARIABLES ** 2) later.push(waiting);
      else {
        const inside = open(waiting);
        contents.set(waiting.holder, inside);
        for (const next of holdersIn(inside, waiting.depth + 1, waiting.breadth)) queue.push(next);
      }
    }
    queue = later;
  }
  const leavesOf = (entry: Entry): Stored[] =>
    'open' in entry ? (contents.get(entry) ?? []).flatMap(leavesOf) : [entry];
  return entries.flatMap(leavesOf);
}
