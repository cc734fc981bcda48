// A Block is what the file says, and a BlockDefinition is what the language knows about blocks of that kind.
import type { BlockKind, Built, NamedArray } from '../../scenario';
import type { Span } from '../diagnostics';
import type { Key } from '../keyTypes';
import type { BlockNode, Entry, Expect, Let, Statement } from '../syntax/tree';
import type { Dimension } from '../units';
import type { Context, Site } from './context';

/** A builtin is a constant, a property or a function whose value depends on where its name is used. */
export interface Builtin<Arguments extends unknown[]> {
  readonly help: string;
  readonly dimension: Dimension;
  readonly value: (context: Context, ...rest: Arguments) => number | undefined;
}

export type Property = Builtin<[block: Block, span: Span, site?: Site]>;

/** All that there is to know about a kind of block. Checks, completion, hover and the reference page read it. */
export interface BlockDefinition<Value = unknown> {
  /** Things share their names with the `let`s. Views have names of their own: `spectrum wall` may show `path wall`. */
  readonly role: 'settings' | 'thing' | 'view';
  readonly help: string;
  readonly keys: Readonly<Record<string, Key>>;
  /** Without this, a block with no name takes its kind as its name. */
  readonly needsName?: true;
  /** The keys that completion writes into a new block. */
  readonly firstKeys?: readonly string[];
  /** Pairs of keys that set the same thing. */
  readonly rivals?: readonly (readonly [string, string])[];
  /** The block has a place, which a sweep can vary by any of its coordinates. */
  readonly isPlaced?: true;
  /** The block is a view that a measure can take as an argument, as `edof` takes a link. */
  readonly isMeasured?: true;
  /** These are the values that an expression can read as `name.property`. */
  readonly properties?: ReadonlyMap<string, Property>;
  /**
   * Other keys of the block may use these keys as names. By default, they may use every numeric key that is written.
   */
  readonly siblings?: {
    readonly keys: readonly string[];
    readonly value: (context: Context, block: Block, key: string, site: Site, span: Span) => number | undefined;
  };
  /** A file has this view without declaring it: always, or unless it declares another of the kind. */
  readonly implicit?: 'always' | 'unless declared';
  /** The array that a bare `rayleigh` means in the block, if that is not the one of its key `array`. */
  arrayOf?(context: Context, block: Block): Block | undefined;
  build(context: Context, block: Block): Value | undefined;
  /** Runs once every block has been built. `receivers` are the arrays that see the paths. */
  check?(context: Context, block: Block, value: Value, receivers: readonly NamedArray[]): void;
}

export interface Block {
  readonly kind: BlockKind | 'settings';
  readonly name: string;
  readonly definition: BlockDefinition;
  /** The entries are stored under their keys in lower case. */
  readonly entries: Map<string, Entry>;
  /** Where a message about the block as a whole goes. */
  readonly head: Span;
  /** The settings have no node, nor has a view that the file gets without declaring it. */
  readonly node?: BlockNode;
  /**
   * A sweep or `--set` may give a coordinate that the block was not written with, such as `x` for a path that has a
   * `distance`. `coordinates` then holds the given ones, and `from` supplies the rest.
   */
  readonly move?: { readonly from: Block; readonly coordinates: Block };
  /** The block holds an error that may hide a key, so no key of it is reported as missing. */
  isDamaged: boolean;
}

export interface Symbols {
  readonly statements: readonly Statement[];
  /** The `NAME=VALUE`s of `--set` that have been applied. */
  readonly assignments: readonly string[];
  readonly settings: Block;
  readonly blocks: readonly Block[];
  readonly arrays: readonly Block[];
  readonly lets: readonly Let[];
  readonly expects: readonly Expect[];
  /** The `let`s and the things. */
  readonly named: ReadonlyMap<string, Let | Block>;
  /** The declared views, then those that the file has without declaring them. */
  readonly views: readonly Block[];
  /** A block could not be read, so one that seems to be missing may not be. */
  readonly hasLostStatements: boolean;
}

export const blocksOf = (symbols: Symbols, kind: BlockKind): Block[] =>
  symbols.blocks.filter((block) => block.kind === kind);

const NO_PROPERTIES: ReadonlyMap<string, Property> = new Map();

export const propertiesOf = ({ definition }: Block): ReadonlyMap<string, Property> =>
  definition.properties ?? NO_PROPERTIES;

/** Makes a function of a block work its value out only once in each evaluation. */
export function once<Value>(compute: (context: Context, block: Block) => Value | undefined): typeof compute {
  return (context, block) => context.lazy.get(compute, block, () => compute(context, block));
}

const buildOnce = once((context, block) => block.definition.build(context, block));

/** Returns the value that the block builds, or undefined if it holds an error or is of another kind. */
export function built<Kind extends BlockKind>(
  context: Context,
  block: Block | undefined,
  kind: Kind,
): Built[Kind] | undefined {
  return block?.kind === kind ? (buildOnce(context, block) as Built[Kind] | undefined) : undefined;
}

/** Builds the given blocks, or by default all blocks of the kind, and leaves out those that hold an error. */
export function allBuilt<Kind extends BlockKind>(
  context: Context,
  kind: Kind,
  blocks: readonly Block[] = blocksOf(context.symbols, kind),
): Built[Kind][] {
  return blocks.map((block) => built(context, block, kind)).filter((value) => value !== undefined);
}

/** Whether an array has been given a place of its own, which makes its links geometric. */
export const hasPosition = ({ entries, move }: Block): boolean => entries.has('position') || move !== undefined;

/** Whether the file has a circular, listed or placed array. Its paths may then lie on every side of the origin. */
export const isOpenScene = ({ arrays }: Symbols): boolean =>
  arrays.some((array) => {
    const shape = array.entries.get('shape')?.value;
    const mayBeCircle = shape !== undefined && (shape.kind !== 'name' || shape.text.toLowerCase() === 'circle');
    return mayBeCircle || hasPosition(array) || ['positions', 'rotation', 'tilt'].some((key) => array.entries.has(key));
  });
