import type { Dataset } from '../dataset';
import type { Axis, Choices, Curve, Figure, Plot } from '../figure/figure';
import { cancelOnElements } from '../model/elements/cancellation';
import { elementResponse, elementsOf } from '../model/elements/elements';
import { compareWithPlaneWaves, profileOf, wrap, type PlaneWaveComparison } from '../model/elements/response';
import { reordered } from '../model/numerics/complex';
import { degrees, extent } from '../model/numerics/numbers';
import { elementCount, isAlongX } from '../model/shapes';
import { Problem } from '../problem';
import type { Measurement, ResponseView } from '../scenario';
import { formatAngle } from '../wording/display';
import { layOutElements, type ElementLayout } from './elementLayout';
import { columnNameOf, measurementStroke, modelStroke, NO_PATHS, Settings, unreadWarnings } from './settings';
import { thinCurves, thinMap } from './thinning';
import type { ViewModule, Work } from './viewModule';

/** The phase error at the ends of the aperture that defines the Rayleigh distance. */
const RAYLEIGH_ERROR = Math.PI / 8;

const FIELD_IS_ZERO = 'The paths cancel, or none reaches an element that faces it: the field is zero.';

type Series = Omit<Curve, 'x'>;

function axisAround(
  id: string,
  name: string,
  unit: string | undefined,
  values: readonly Float64Array[],
  atLeast: readonly number[],
): Axis {
  const [least, most] = extent([...values.flatMap((each) => extent(each)).filter(Number.isFinite), ...atLeast]);
  const room = 0.08 * (most - least || 1);
  return { id, name, unit, limits: [least === 0 ? 0 : least - room, most + room] };
}

function describeError({ error, worstAlone }: PlaneWaveComparison, isPartShown: boolean): string {
  if (worstAlone) return `Wrapped to ±180°. One path alone is off by up to ${formatAngle(worstAlone, 3)}`;
  const worst = extent(error.map(Math.abs))[1];
  if (worst < 0) return 'Undefined: the plane waves cancel';
  const where = error.some(Number.isNaN) ? ' where there is a field' : isPartShown ? ' on the whole array' : '';
  return `At most ${formatAngle(worst < 1e-9 ? 0 : worst, 3)}${where}: ${worst > RAYLEIGH_ERROR ? 'more than' : 'within'} π/8 = 22.5°`;
}

/** `range` is a stretch of x, or of the azimuth if it is written in angles. */
const RANGE_KEYS: Readonly<Partial<Record<string, string>>> = { x: 'range', azimuth: 'angle_range' };

const withRange = (axis: Axis, settings: Settings): Axis =>
  settings.zoomed(axis, RANGE_KEYS[axis.id], ([from, to]) =>
    axis.unit === '°' ? [degrees(from), degrees(to)] : [from, to],
  );

/** An array with several rows has a map of each quantity. */
function responseMaps(
  { across, up }: Required<Pick<ElementLayout, 'across' | 'up'>>,
  compared: PlaneWaveComparison | undefined,
  measurements: readonly Measurement[],
  settings: Settings,
  work: Work,
): Plot[] {
  const [x, y] = [withRange(across.axis, settings), settings.zoomed(up.axis)];
  const width = across.indices[across.indices.length - 1] + 1;
  const mapOf = (
    title: string,
    name: string,
    unit: string | undefined,
    values: Float64Array,
    atLeast: readonly number[],
  ): Plot => {
    const column = (i: number): number[] =>
      up.indices.map((row) => (row < 0 || across.indices[i] < 0 ? NaN : values[row * width + across.indices[i]]));
    const cells = thinMap(
      { x: across.at, y: up.at, column, purpose: work.purpose },
      x.limits,
      y.limits,
      (value) => value,
    );
    const limits = extent([...extent(values).filter(Number.isFinite), ...atLeast]);
    return { title, x, y, curves: [], map: { ...cells, scale: { name, unit, limits } } };
  };
  const mapsOf = ({ magnitude, phase }: ReturnType<typeof profileOf>, owner = ''): Plot[] => [
    mapOf(`Magnitude${owner}`, '$|h|$', undefined, magnitude, [0]),
    mapOf(
      `Phase${owner}`,
      'Phase',
      '°',
      phase.map((one) => degrees(wrap(one))),
      [-180, 180],
    ),
  ];
  const measured = measurements.flatMap(({ name, samples }) =>
    samples ? mapsOf(profileOf(samples), ` of ${name}`) : [],
  );
  if (!compared) return measured;
  const { spherical, error } = compared;
  const isPartShown = x.limits !== across.axis.limits || y.limits !== up.axis.limits;
  return [
    ...measured,
    ...mapsOf(spherical),
    {
      ...mapOf('Phase less that of the plane wave', 'Phase error', '°', error.map(degrees), [
        0,
        -degrees(RAYLEIGH_ERROR),
      ]),
      caption: describeError(compared, isPartShown),
    },
  ];
}

function figure(view: ResponseView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const { array } = view;
  const paths = settings.paths();
  const layout = layOutElements(array);
  const { across, up, hasDots } = layout;
  const [from, to] = across.axis.limits;
  const x = withRange(across.axis, settings);
  const isZero = cancelOnElements(array, paths);
  const compared =
    paths.length > 0 && !isZero ? compareWithPlaneWaves(array, paths, layout.elements, work.progress) : undefined;
  const warnings = [...(isZero ? [FIELD_IS_ZERO] : []), ...unreadWarnings(view.measurements)];
  for (const key of Object.keys(view.ranges).filter((stated) => stated !== RANGE_KEYS[across.axis.id]))
    warnings.push(`\`range\` is a stretch of ${key === 'range' ? 'x' : 'the azimuth'}, which is no axis of this plot.`);
  if (up && (compared || view.measurements.length > 0))
    return settings.figure({
      plots: responseMaps({ ...layout, up }, compared, view.measurements, settings, work),
      warnings,
    });
  const isDots = elementCount(array) < 4;
  const own = {
    label: 'spherical wave',
    stroke: { ...modelStroke('near'), isDots, hasDots },
    origin: { kind: 'model', name: 'near' },
  } as const;
  const profiles = [
    ...view.measurements.flatMap(({ name, samples }, i) =>
      samples
        ? [
            {
              label: name,
              stroke: measurementStroke(i),
              origin: { kind: 'measurement', name } as const,
              ...profileOf(reordered(samples, layout.order)),
            },
          ]
        : [],
    ),
    ...(compared
      ? [
          { ...own, ...compared.spherical },
          { label: 'plane wave', stroke: { ...modelStroke('far'), isDots }, origin: own.origin, ...compared.plane },
        ]
      : []),
  ];
  if (profiles.length === 0) return settings.figure({ plots: [], warnings: isZero ? warnings : [NO_PATHS] });
  const plotOf = (
    title: string,
    id: string,
    name: string,
    series: readonly Series[],
    atLeast: readonly number[],
  ): Plot => {
    const y = settings.zoomed(
      axisAround(
        id,
        name,
        id === 'magnitude' ? undefined : '°',
        series.map((one) => one.y),
        atLeast,
      ),
    );
    return {
      title,
      x,
      y,
      curves: thinCurves(
        across.at,
        series.map((one) => ({ ...one, y: Float64Array.from(across.indices, (n) => one.y[n] ?? NaN) })),
        x.limits,
      ),
    };
  };
  const plots = [
    plotOf(
      'Magnitude',
      'magnitude',
      '$|h|$',
      profiles.map(({ label, stroke, origin, magnitude }) => ({ label, stroke, origin, y: magnitude })),
      [0],
    ),
    plotOf(
      'Unwrapped phase',
      'phase',
      'Phase',
      profiles.map(({ label, stroke, origin, phase }) => ({ label, stroke, origin, y: phase.map(degrees) })),
      [-1, 1],
    ),
  ];
  if (!compared) return settings.figure({ plots, warnings });

  const limit = degrees(RAYLEIGH_ERROR);
  const errors = plotOf(
    'Phase less that of the plane wave',
    'error',
    'Phase error',
    [{ ...own, y: compared.error.map(degrees) }],
    [-limit, limit],
  );
  const limits: Curve = {
    label: '±π/8',
    x: Float64Array.of(from, to, to, from, to),
    y: Float64Array.of(limit, limit, NaN, -limit, -limit),
    stroke: { colour: 2, dash: 2 },
  };
  return settings.figure({
    warnings,
    plots: [
      ...plots,
      {
        ...errors,
        caption: describeError(compared, x.limits[0] > from || x.limits[1] < to),
        curves: [...errors.curves, limits],
      },
    ],
  });
}

function dataset(view: ResponseView, choices: Choices, work: Work): Dataset {
  const paths = new Settings(view, choices).paths();
  const isOneRow = isAlongX(view.array);
  const placeNames = isOneRow ? [] : ['element', 'y_m', 'z_m'];
  const measured = view.measurements.flatMap(({ name, samples }) =>
    samples ? [{ name: columnNameOf(name, placeNames), ...samples }] : [],
  );
  const columns = [
    ...(paths.length > 0
      ? [{ name: 'h', isBare: true, ...elementResponse(view.array, paths, elementsOf(view.array), work.progress) }]
      : []),
    ...measured,
  ];
  if (columns.length === 0) throw new Problem(NO_PATHS);
  const { x, y, z } = elementsOf(view.array);
  const places = [x, y, z].map((values, axis) => ({ name: `${'xyz'[axis]}_m`, values }));
  return {
    axes: [isOneRow ? places[0] : { name: 'element', values: x.map((_, n) => n) }],
    columns: [...(isOneRow ? [] : places), ...columns],
    warnings: [...(cancelOnElements(view.array, paths) ? [FIELD_IS_ZERO] : []), ...unreadWarnings(view.measurements)],
  };
}

export const response: ViewModule<ResponseView> = { figure, dataset };
