// The Markdown that describes an array or a path. Names are single words, and stand in code spans.
import { closeSupport, simpSupport } from '../../model/apertures/closedForms';
import { hasForm, isDefined, isEndFire, MODEL_NAMES } from '../../model/apertures/models';
import { isTooLargeForNear, supportLandmarks, TOO_LARGE_FOR_NEAR } from '../../model/apertures/planar';
import { BOUNDARIES, BOUNDARY_NAMES, effectiveRayleigh, formulaFor, rayleigh, reactive } from '../../model/boundaries';
import { centreDistance } from '../../model/elements/link';
import { isAperture, isPlane, toRay, type Aperture, type Direction } from '../../model/geometry';
import { extent, type Interval } from '../../model/numerics/numbers';
import { seenBy } from '../../model/pose';
import { countsOf, diagonal, isAlongX, isFlat, isOnArray, spacingsOf } from '../../model/shapes';
import type { LinkView, NamedArray, Path } from '../../scenario';
import { roughBoundaryRemark } from '../../wording/boundaries';
import {
  formatAngle,
  formatFrequency,
  formatLength,
  formatNumber,
  formatPercent,
  formatSpeed,
} from '../../wording/display';
import { describeElements, describeSize, NO_LINE_OF_SIGHT } from '../../wording/shapes';
import { closedFormPsps, recommend } from '../meaning/advice';
import type { Ask } from '../measures/question';

type Row = readonly string[];

export function table(head: Row, rows: readonly Row[]): string {
  // A hover's tables have no padding of their own.
  const line = (cells: Row): string => `| ${cells.join(' &emsp;| ')} |`;
  return [line(head), `${'|:--'.repeat(head.length)}|`, ...rows.map(line)].join('\n');
}

function sizeRows(array: NamedArray, hasOwnAperture: boolean): Row[] {
  const inWavelengths = (lengths: readonly number[]): string =>
    `${lengths.map((length) => formatNumber(length / array.wavelength)).join(' × ')} λ`;
  const row = (name: string, lengths: readonly number[]): Row => [
    name,
    lengths.map((length) => formatLength(length)).join(' × '),
    inWavelengths(lengths),
  ];
  const spacings = spacingsOf(array).slice(0, countsOf(array)[1] > 1 || isPlane(array) ? 2 : 1);
  const apertures = isPlane(array) ? [array.x.aperture, array.z.aperture] : [diagonal(array)];
  const how = isAperture(array) ? (hasOwnAperture ? 'as stated' : 'N·Δ') : 'the greatest distance between two elements';
  return [
    ['Aperture D', `**${describeSize(array)}**`, `${how}, ${inWavelengths(apertures)}`],
    ...(isPlane(array) ? [['Diagonal', formatLength(diagonal(array)), '']] : []),
    ...(array.shape === 'circle' ? [row('Radius', [array.radius])] : []),
    row(array.shape === 'listed' ? 'Least spacing' : 'Spacing Δ', spacings),
  ];
}

function describePose(array: NamedArray): string {
  const lie =
    array.shape === 'circle'
      ? 'round its z axis'
      : isAlongX(array)
        ? 'along x'
        : isFlat(array)
          ? 'in the x–z plane'
          : 'as listed';
  if (!array.pose) return `Centred on the origin, ${lie}. φ is from the +x axis, so broadside is 90°.`;
  const { position, rotation, tilt } = array.pose;
  const centre = position.map((value) => formatLength(value)).join(', ');
  return `Centred on (${centre}), rotated by ${formatAngle(rotation)} and tilted by ${formatAngle(tilt)}. In its own frame it lies ${lie}, and broadside is +y.`;
}

const roughBoundaries = (array: NamedArray, direction: Direction): string[] =>
  BOUNDARY_NAMES.flatMap((name) => roughBoundaryRemark(name, array, direction) ?? []);

export function arrayCard(array: NamedArray, lightSpeed: number | undefined, hasOwnAperture: boolean): string {
  const { wavelength } = array;
  const broadside = { angle: Math.PI / 2, elevation: 0 };
  const boundaries = BOUNDARY_NAMES.toReversed().map((name): Row => {
    const { label, at } = BOUNDARIES[name];
    const isAngular = name !== 'rayleigh' && name !== 'reactive';
    const value = formatLength(at(array, broadside));
    return [
      isAngular ? `${label}, at broadside` : `${label} distance`,
      name === 'rayleigh' ? `**${value}**` : value,
      formulaFor(BOUNDARIES[name], array),
    ];
  });
  const size = sizeRows(array, hasOwnAperture);
  const speed = lightSpeed
    ? ` at ${formatFrequency(lightSpeed / wavelength)}, with c = ${formatSpeed(lightSpeed)}`
    : '';
  return [
    `**array** \`${array.name}\`: ${describeElements(array)}, λ = ${formatLength(wavelength)}${speed}`,
    table(['', 'Value', 'Formula'], [...boundaries, ...size]),
    ...roughBoundaries(array, broadside),
    `${describePose(array)} The phase is e^(−jkr).`,
  ].join('\n\n');
}

export function regionOf(array: NamedArray, path: Path): string {
  if (isOnArray(array, path)) return 'on the array';
  if (path.distance < reactive(array)) return 'reactive near field';
  if (path.distance >= rayleigh(array)) return 'far field';
  return path.distance < effectiveRayleigh(array, path)
    ? 'radiating near field'
    : 'beyond effective Rayleigh, inside Rayleigh';
}

function supportLine(array: Aperture, path: Path): string {
  if (isEndFire(array, path))
    return 'At end-fire the path has no support, and the stationary-phase forms are undefined.';
  const show = ([from, to]: Interval): string => {
    const digits = Math.min(15, Math.max(4, 2 - Math.floor(Math.log10((to - from) / Math.max(-from, to) || 1))));
    return `${formatNumber(from, digits)} .. ${formatNumber(to, digits)}`;
  };
  const ray = toRay(array, path);
  if (isPlane(array)) {
    const [u, v] = [0, 1].map((axis) => show(extent(supportLandmarks(array, path).map((point) => point[axis]))));
    return `The support lies within u = ${u} and v = ${v}.`;
  }
  return `Support: u = ${show(closeSupport(ray))} by (12), ${show(simpSupport(ray))} by (14).`;
}

function pspLines(array: NamedArray, path: Path, ask: Ask): string {
  if (isTooLargeForNear(array)) return TOO_LARGE_FOR_NEAR;
  const psps = closedFormPsps(array, path, ask);
  if (!psps) return 'The PSPs are being computed. Hover again in a moment.';
  const models = MODEL_NAMES.filter((model) => model !== 'near' && model !== 'discrete' && hasForm(model, array));
  const values = models.map(
    (model) => `\`${model}\` **${isDefined(model, array, [path]) ? formatPercent(psps[model]) : 'undefined'}**`,
  );
  const best = recommend(psps);
  const advice =
    best === 'near' ? 'No closed form reaches 95 % here: use `near`.' : `\`${best}\` is the simplest to reach 95 %.`;
  return `PSP: ${values.join(', ')}. ${advice}`;
}

export function pathCard(inWorld: Path, array: NamedArray, ask: Ask): string {
  const path = seenBy(array, inWorld);
  const elevation = path.elevation === 0 ? '' : `, elevation ${formatAngle(path.elevation)}`;
  const fromBroadside = formatAngle(Number((Math.PI / 2 - path.angle).toFixed(14)));
  const direction = `φ = ${formatAngle(path.angle)}${array.shape === 'circle' ? '' : ` (${fromBroadside} from broadside)`}${elevation}`;
  const frame = `${array.pose ? ` in the frame of \`${array.name}\`` : ''}${path.isBehind ? ', as the mirror image of its place behind the array' : ''}`;
  const head = `**path** \`${path.name}\`: ${formatLength(path.distance)}, ${direction}${frame}`;
  const region = `For \`${array.name}\`: **${regionOf(array, path)}**`;
  if (isOnArray(array, path)) return `${head}. ${region}`;
  const rows = BOUNDARY_NAMES.toReversed().map((name): Row => {
    const { label, at } = BOUNDARIES[name];
    const boundary = at(array, path);
    const isOn = Math.abs(path.distance - boundary) < 1e-9 * boundary;
    return [label, formatLength(boundary), isOn ? 'on it' : path.distance < boundary ? '**inside**' : 'beyond'];
  });
  const partial = path.visible ? ['The boundaries are those of the whole aperture, not of the visible part.'] : [];
  // The editor shows 250 px of a hover, so the boundaries come first, and each has one line in a narrow column.
  return [
    head,
    table([region, 'Boundary', 'Path'], rows),
    ...roughBoundaries(array, path),
    ...partial,
    ...(isAperture(array) ? [`${pspLines(array, path, ask)} ${supportLine(array, path)}`] : []),
  ].join('\n\n');
}

export function linkCard({ name, array, tx, plan }: LinkView, ask: Ask): string {
  const head = `**link** \`${name}\`, from \`${tx.name}\` to \`${array.name}\``;
  const freedom = ask({ measure: 'edof', array, ratio: 1, args: [plan] });
  const degrees: Row = [
    'Degrees of freedom',
    freedom === undefined
      ? 'still being computed'
      : typeof freedom === 'number'
        ? `**${formatNumber(freedom, 4)}**`
        : 'undefined',
    '`edof`: (Σσ²)²/Σσ⁴',
  ];
  if (!plan.isGeometric) return [head, table(['', 'Value', 'Formula'], [degrees]), NO_LINE_OF_SIGHT].join('\n\n');
  const [distance, boundary] = [centreDistance(plan), (2 * (diagonal(array) + diagonal(tx)) ** 2) / array.wavelength];
  const rows: Row[] = [
    ['Distance', `**${formatLength(distance)}**`, 'between the centres'],
    ['Rayleigh distance', `**${formatLength(boundary)}**`, '2(D_rx + D_tx)²/λ'],
    degrees,
  ];
  return [
    `${head}: **${distance < boundary ? 'near field' : 'far field'}**`,
    table(['', 'Value', 'Formula'], rows),
  ].join('\n\n');
}
