// A panel or a fit moves and adds paths by editing the text, which so stays the one source of truth.
import { unitVector } from '../../model/geometry';
import { formatNumber } from '../../wording/display';
import { scratchContext, type Analysis } from '../analysis';
import { spanning, type TextEdit } from '../diagnostics';
import { sourceOf } from '../meaning/context';
import { addEntry, lineEndOf, positionParts, wavelengthOf } from '../meaning/values';
import { literalOf, type Expression, type Unit } from '../syntax/tree';
import { findUnit, unitSize } from '../units';

export interface Move {
  /** These edits change the values that are written as numbers. */
  readonly edits: readonly TextEdit[];
  /** Values that are written as expressions are kept. Each comes with the edit that would overwrite it. */
  readonly kept: readonly { readonly key: string; readonly expression: string; readonly edit: TextEdit }[];
}

/**
 * This is the new value of one coordinate, in SI units. It is rounded to about `step`, since no drag is more precise.
 */
interface NewCoordinate {
  readonly key: string;
  readonly node: Expression;
  readonly value: number;
  readonly step: number;
  readonly sharedUnit?: Unit;
  readonly isAngle?: true;
}

/** Rounds toward zero where rounding to the nearest would pass a half turn, as 3.142 rad does. */
function roundedIn({ value, step, isAngle, key }: Omit<NewCoordinate, 'node'>, size: number): string {
  const grain = 10 ** Math.floor(Math.log10(step / size) + 1e-9);
  const nearest = Math.round(value / size / grain) * grain;
  const largestAngle = key === 'broadside_angle' ? Math.PI / 2 : value > Math.PI ? 2 * Math.PI : Math.PI;
  const isPast = isAngle && Math.abs(nearest * size) > largestAngle + 1e-13;
  return formatNumber(isPast ? nearest - Math.sign(nearest) * grain : nearest, 12);
}

export function movePath(analysis: Analysis, name: string, distance: number, angle: number): Move {
  const context = scratchContext(analysis);
  const block = analysis.symbols.named.get(name);
  const wavelength = wavelengthOf(context);
  if (!block || block.kind === 'let' || !wavelength) return { edits: [], kept: [] };
  const [path, array] = [analysis.paths.get(block), analysis.arrays.get(block)];
  if (!path && !array) return { edits: [], kept: [] };
  // A drag is taken to be good to 0.5 % of the distance, and to 0.1°. More digits would only clutter the file.
  const lengthStep = Math.max(distance, wavelength) / 200;
  const angleStep = Math.PI / 1800;
  const position = block.entries.get('position')?.value;
  const direction = unitVector({ angle, elevation: path?.elevation ?? 0 });
  if (array && !position && block.node) {
    const [x, y] = direction.map((cosine) =>
      roundedIn({ key: 'position', value: distance * cosine, step: lengthStep }, 1),
    );
    return { edits: addEntry(analysis.text, block.node, `position = (${x} m, ${y} m)`).edits, kept: [] };
  }
  const written = position && positionParts(position);
  // An array is seen from above, and keeps its height.
  const parts = written && array ? { ...written, items: written.items.slice(0, 2) } : written;
  const polar = [
    ['distance', distance],
    ['angle', angle],
    ['azimuth', angle],
    ['broadside_angle', Math.PI / 2 - angle],
  ] as const;
  const coordinates: NewCoordinate[] = parts
    ? parts.items.map((node, axis) => ({
        key: 'xyz'[axis],
        node,
        value: distance * direction[axis],
        step: lengthStep,
        sharedUnit: parts.unit,
      }))
    : polar.flatMap(([key, value]): NewCoordinate[] => {
        const node = block.entries.get(key)?.value;
        return !node
          ? []
          : [
              key === 'distance'
                ? { key, node, value, step: lengthStep }
                : { key, node, value, step: angleStep, isAngle: true },
            ];
      });
  const edits: TextEdit[] = [];
  const kept: Move['kept'][number][] = [];
  for (const coordinate of coordinates) {
    const literal = literalOf(coordinate.node);
    const own = literal && findUnit((literal.unit ?? coordinate.sharedUnit)?.text ?? '');
    const unit = own ?? findUnit(coordinate.isAngle ? 'deg' : 'm');
    if (!unit) continue;
    const number = roundedIn(coordinate, unitSize(unit, wavelength));
    if (literal)
      edits.push({ ...spanning(literal.number, literal.number), text: own ? number : `${number} ${unit.name}` });
    else
      kept.push({
        key: coordinate.key,
        expression: sourceOf(context, coordinate.node),
        edit: { ...spanning(coordinate.node, coordinate.node), text: `${number} ${unit.name}` },
      });
  }
  return { edits, kept };
}

export interface NewPath {
  readonly stem: string;
  /** Each key with its value, as they are to be written. */
  readonly keys: readonly string[];
  readonly comment?: string;
}

/** Adds blocks on lines of their own after the last path, or else at the end, under names that are free. */
export function addPaths({ text, symbols }: Analysis, paths: readonly NewPath[]): TextEdit {
  const taken = new Set(symbols.named.keys());
  const lineEnd = lineEndOf(text);
  const lines = paths.map(({ stem, keys, comment }) => {
    let number = 1;
    while (taken.has(`${stem}${number}`)) number++;
    taken.add(`${stem}${number}`);
    return `path ${stem}${number} { ${keys.join('; ')} }${comment ? ` # ${comment}` : ''}`;
  });
  const lastEnd = symbols.blocks.findLast((block) => block.kind === 'path')?.node?.end;
  const restOfLine =
    lastEnd === undefined ? undefined : /^[ \t;]*(?:(?:#|\/\/).*)?(?=[\r\n]|$)/.exec(text.slice(lastEnd))?.[0];
  const offset =
    lastEnd !== undefined && restOfLine !== undefined ? lastEnd + restOfLine.length : text.trimEnd().length;
  const gap = restOfLine === undefined ? lineEnd + lineEnd : lineEnd;
  return { start: offset, end: offset, text: gap + lines.join(lineEnd) };
}
