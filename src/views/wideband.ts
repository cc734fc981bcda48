import type { Dataset } from '../dataset';
import type { Axis, Choices, Figure, Plot } from '../figure/figure';
import { nearSpectrum } from '../model/apertures/exact';
import { Beam } from '../model/elements/beam';
import { halfPowerBand } from '../model/elements/beamEdges';
import { spectrumCuts } from '../model/elements/elementSpectrum';
import { unitVector, type AntennaArray } from '../model/geometry';
import { magnitudes, type ComplexArray } from '../model/numerics/complex';
import { clamp, extent, linearGrid, type Interval } from '../model/numerics/numbers';
import { stages, type Progress } from '../model/numerics/progress';
import { elementCount, isAlongX, isFlat } from '../model/shapes';
import type { NamedBeam, WidebandView } from '../scenario';
import { describeBeam } from '../wording/beams';
import { formatDecibels, formatFrequency, formatNumber, frequencyUnit } from '../wording/display';
import { OVER_OWN_PEAK } from './amplitudes';
import { beamOf, frameOfPlace, gainAxis, visibilityNotes } from './focus';
import { modelStroke, onScale, Settings, unitScale } from './settings';
import { cellWidth, powerWindow } from './spectrumSampling';
import { thinCurves } from './thinning';
import type { ViewModule, Work } from './viewModule';

const [LEAST_PLOT_POINTS, MOST_PLOT_POINTS] = [201, 4001];
/** The gains for this many elements × frequencies take about a tenth of a second. */
const PLOT_BUDGET = 1e7;
const MAP_ROWS = 241;
/** With this many samples to a resolution cell, one of them is within 0.7 % of a lobe's top. */
const SAMPLES_PER_CELL = 8;

/** A column of the map takes as long as this many gains, as measured. A line has an integral, and the rest a sum. */
const GAINS_PER_COLUMN = { line: 300, other: 10 };

const columnCount = (array: AntennaArray): number => (elementCount(array) > 4096 ? 61 : 201);

const bandOf = ({ carrier, bandwidth }: WidebandView): Interval => [carrier - bandwidth / 2, carrier + bandwidth / 2];

const TOO_COARSE = 'The frequencies are too far apart for this beam, and may step over the lobes of its gain.';

const isCoarse = (frequencies: Float64Array, bandwidth: number): boolean =>
  frequencies[1] - frequencies[0] > bandwidth / 2;

function gainsAt(
  view: WidebandView,
  frequencies: Float64Array,
  progress: (share: number) => void,
): { focused: Float64Array; steered: Float64Array; ofBeams: Float64Array[]; bandwidth: number } {
  const beam = beamOf(view);
  const { array, target, carrier } = view;
  const planeWave = new Beam(array, { target, weights: 'steered' });
  const beams = [beam, planeWave, ...view.beams.map((plan) => beamOf({ array, target, beam: plan }))];
  const [focused, steered, ...ofBeams] = beams.map((one, place) =>
    frequencies.map((frequency, i) => {
      progress((place + i / frequencies.length) / beams.length);
      return one.gainAt(target, frequency / carrier);
    }),
  );
  return { focused, steered, ofBeams, bandwidth: (halfPowerBand(beam) ?? NaN) * carrier };
}

/**
 * Maps the spectrum over frequency and over kₓ/k with the carrier's k. On that axis, weights that are set at the
 * carrier stand still while the spectrum moves.
 */
function spectrumMap(
  view: WidebandView,
  x: Axis,
  hertzPerUnit: number,
  settings: Settings,
  floor: number | undefined,
  progress: Progress,
): Plot {
  const { array, target, carrier } = view;
  const band = bandOf(view);
  const ends = powerWindow(array, [target]).flatMap((u) => band.map((frequency) => (u * frequency) / carrier));
  const reach = band[1] / carrier;
  const y = settings.zoomed(
    { id: 'u', name: '$k_x / k$ at the carrier', limits: extent(ends), bounds: [-reach, reach] },
    'range',
  );
  const [frequencies, u] = [linearGrid(x.limits, columnCount(array)), linearGrid(y.limits, MAP_ROWS)];
  const [, , v] = unitVector(target);
  const spectrumAt: (ratio: number) => (u: Float64Array, progress: Progress) => ComplexArray =
    array.shape === 'line'
      ? (ratio) => nearSpectrum({ ...array, wavelength: array.wavelength / ratio }, [target])
      : spectrumCuts(array, target, v);
  const sizesAt = (ratio: number, at: Float64Array, ofColumn: Progress): Float64Array => {
    ofColumn(0);
    const own = at.map((value) => value / ratio);
    const sizes = magnitudes(
      spectrumAt(ratio)(
        own.map((value) => clamp(value, -1, 1)),
        ofColumn,
      ),
    );
    return sizes.map((size, j) => (Math.abs(own[j]) > 1 ? NaN : size));
  };
  // A cell that is wider than the ridge takes the largest value in it, across its rows and its frequencies alike.
  const rowHeight = u[1] - u[0];
  const driftPerColumn = ((frequencies[1] - frequencies[0]) * hertzPerUnit) / carrier;
  const inRow = Math.ceil((SAMPLES_PER_CELL * rowHeight) / cellWidth(array));
  const fine = linearGrid(y.limits, (MAP_ROWS - 1) * inRow + 1);
  const sizes = new Float64Array(frequencies.length * MAP_ROWS);
  frequencies.forEach((frequency, i) => {
    const ratio = (frequency * hertzPerUnit) / carrier;
    const column = sizesAt(ratio, fine, (share) => progress((i + share) / frequencies.length));
    u.forEach((centre, row) => {
      const height = Math.max(rowHeight, (Math.abs(centre) * driftPerColumn) / ratio);
      const reach = inRow > 1 ? Math.ceil((inRow * height) / rowHeight / 2) : 0;
      const largest = extent(column.subarray(Math.max(0, row * inRow - reach), row * inRow + reach + 1))[1];
      sizes[i * MAP_ROWS + row] = largest < 0 ? NaN : largest;
    });
  });
  // The spectrum is tallest at the lowest frequency, wherever the zoom is.
  const lowest = band[0] / carrier;
  const peak =
    Math.max(
      extent(sizes)[1],
      extent(
        sizesAt(
          lowest,
          linearGrid(powerWindow(array, [target]), 2001).map((value) => value * lowest),
          () => progress(1),
        ),
      )[1],
    ) || 1;
  const values = Float32Array.from(sizes, (size) => onScale(size / peak, floor));
  return {
    title:
      array.shape === 'line'
        ? 'Exact spectrum across the band'
        : `Spectrum of the elements across the band${isAlongX(array) ? '' : `, at $v$ = ${formatNumber(v, 3)}`}`,
    caption: inRow > 2 ? 'Each cell shows its largest value' : undefined,
    x,
    y,
    curves: [],
    map: { x: frequencies, y: u, values, scale: unitScale(OVER_OWN_PEAK, floor) },
  };
}

function figure(view: WidebandView, choices: Choices, work: Work): Figure {
  const settings = new Settings(view, choices);
  const { array, target, carrier } = view;
  const floor = settings.decibelFloor(true, -40);
  const unit = frequencyUnit(carrier);
  const band = extent(bandOf(view).map((frequency) => frequency / unit.size));
  const x = settings.zoomed({ id: 'frequency', name: 'Frequency', unit: unit.name, limits: band, bounds: band });
  const count = 2 * Math.round(clamp(PLOT_BUDGET / elementCount(array), LEAST_PLOT_POINTS, MOST_PLOT_POINTS) / 2) + 1;
  const frequencies = linearGrid(x.limits, count);
  const mapCost = isFlat(array)
    ? columnCount(array) * (array.shape === 'line' ? GAINS_PER_COLUMN.line : GAINS_PER_COLUMN.other)
    : 0;
  const [ofGains, ofMap] = stages(work.progress, [count * (2 + view.beams.length), mapCost]);
  const { focused, steered, ofBeams, bandwidth } = gainsAt(
    view,
    frequencies.map((frequency) => frequency * unit.size),
    ofGains,
  );
  const origin = { kind: 'path', name: target.name } as const;
  const series = [
    {
      label: 'near-field weights',
      stroke: modelStroke('near'),
      origin,
      y: focused.map((gain) => onScale(gain, floor, 10)),
    },
    {
      label: 'plane-wave weights',
      stroke: { ...modelStroke('far'), dash: 2 },
      origin,
      y: steered.map((gain) => onScale(gain, floor, 10)),
    },
    ...view.beams.map((beam, i) => ({
      label: beam.name,
      remark: `${describeBeam(beam)}${beam.targetName === target.name ? '' : `, aimed at ${beam.targetName}`}`,
      stroke: { colour: 2 + i, dash: i === 0 ? 1 : 2 + i },
      origin: { kind: 'beam', name: beam.name } as const,
      y: ofBeams[i].map((gain) => onScale(gain, floor, 10)),
    })),
  ];
  const width = Number.isNaN(bandwidth)
    ? 'Within 3 dB up to twice the carrier'
    : `3 dB bandwidth ${formatFrequency(bandwidth, 4)}`;
  const atEdges = `${formatDecibels(beamOf(view).gainAt(target, bandOf(view)[1] / carrier), 2)} at ±${formatFrequency(view.bandwidth / 2)}`;
  const gains: Plot = {
    title: `Aimed at ${target.name}: ${settings.describePlace(target)}${frameOfPlace(array)}`,
    caption: `${view.beams.length > 0 ? 'Near-field weights: ' : ''}${width}; ${atEdges}`,
    x,
    y: gainAxis(settings, floor),
    curves: thinCurves(frequencies, series, x.limits),
  };
  const warnings: string[] = [];
  if (
    isCoarse(
      frequencies.map((frequency) => frequency * unit.size),
      bandwidth,
    )
  )
    warnings.push(`${TOO_COARSE} Zoom in, or narrow \`bandwidth\`.`);
  return settings.figure({
    plots: [gains, ...(isFlat(array) ? [spectrumMap(view, x, unit.size, settings, floor, ofMap)] : [])],
    notes: [
      ...visibilityNotes(view),
      ...(isFlat(array) ? [] : ['Only a flat array has a wave-number spectrum, so there is no map of it.']),
    ],
    warnings,
  });
}

/** A beam that is named like one of the fixed columns gets `_beam` added, as often as it takes. */
function columnOf({ name }: NamedBeam, { beams }: WidebandView): string {
  if (!['frequency_hz', 'focused', 'steered', 'bandwidth_3db_hz'].includes(name)) return name;
  let column = `${name}_beam`;
  while (beams.some((other) => other.name === column)) column += '_beam';
  return column;
}

function dataset(view: WidebandView, _choices: Choices, work: Work): Dataset {
  const frequencies = linearGrid(bandOf(view), view.points);
  const { focused, steered, ofBeams, bandwidth } = gainsAt(view, frequencies, work.progress);
  return {
    axes: [{ name: 'frequency_hz', values: frequencies }],
    columns: [
      { name: 'focused', values: focused },
      { name: 'steered', values: steered },
      ...view.beams.map((beam, i) => ({ name: columnOf(beam, view), values: ofBeams[i] })),
    ],
    results: { bandwidth_3db_hz: bandwidth },
    warnings: isCoarse(frequencies, bandwidth) ? [`${TOO_COARSE} Raise \`points\`, or narrow \`bandwidth\`.`] : [],
  };
}

export const wideband: ViewModule<WidebandView> = { figure, dataset };
