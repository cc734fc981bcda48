// One plot on the page: its chart, its zoom, and its cursor.
import { Chart, type ChartOptions } from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { chartConfiguration, chartData, chartOptions, type Drawing, type LineChart } from '../src/figure/chart';
import { limitsAcrossMirror, type Axis, type Choices, type Marker, type Plot } from '../src/figure/figure';
import { shareOf } from '../src/figure/look';
import { plainText } from '../src/figure/text';
import { titleOf } from '../src/figure/ticks';
import { element } from './dom';
import { readOut } from './readout';
import { richText, setRichText } from './richText';
import { sampleOf } from './sample';
import { narrowestSpan, pannedLimits, zoomedLimits, type WheelAction } from './wheel';

Chart.register(zoomPlugin);

/**
 * A marker can be clicked or grabbed from this far away. A larger reach is easier to hit, and takes clicks from curves.
 */
const GRAB_PIXELS = 12;
/** A trackpad sends many events a second. The host draws anew when they pause for this long. */
const WHEEL_PAUSE_MS = 70;

/** In pixels of the canvas. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface PlotHost {
  readonly plots: () => readonly Plot[];
  readonly resized: () => void;
  /** `isDone` is false while a pan goes on. */
  readonly zoom: (zoom: Choices['zoom'], isDone: boolean) => void;
}

export class PlotView {
  readonly canvas = element('canvas', { tabindex: '0', role: 'application' }) as HTMLCanvasElement;
  private readonly title = element('b');
  private readonly caption = element('span');
  private readonly rules = [
    element('div', { class: 'rule upright', hidden: '' }),
    element('div', { class: 'rule level', hidden: '' }),
  ];
  private readonly heldDot = element('div', { class: 'held', hidden: '' });
  private readonly readout = element('table', { class: 'readout', role: 'status', hidden: '' });
  /** Holds the canvas, and what is laid over it. */
  readonly frame = element('div', { class: 'frame' }, this.canvas, ...this.rules, this.heldDot, this.readout);
  readonly root = element('figure', {}, element('figcaption', {}, this.title, this.caption), this.frame);
  private madeChart: LineChart | undefined;
  private wheelPause: number | undefined;
  cursor: Point | undefined;
  /** The path that is being dragged. */
  heldPath: string | undefined;

  constructor(
    public drawing: Drawing,
    /** The plot's index in its figure. */
    readonly place: number,
    private readonly host: PlotHost,
  ) {}

  /** Made on first use, when the canvas is on the page and has its size. */
  get chart(): LineChart {
    return (this.madeChart ??= new Chart(this.canvas, {
      ...chartConfiguration(() => this.drawing),
      options: this.options(),
    }));
  }

  show(drawing: Drawing): void {
    this.drawing = drawing;
    const { title, caption, x, y, curves } = drawing.plot;
    setRichText(this.title, title, drawing.look);
    setRichText(this.caption, caption, drawing.look);
    const range = ({ limits }: Axis): string => limits.map((limit) => Number(limit.toPrecision(5))).join(' to ');
    const labels = curves.flatMap(({ label }) => label ?? []).join(', ');
    const keys = 'The arrow keys read values, plus and minus zoom, and 0 resets.';
    this.canvas.setAttribute(
      'aria-label',
      `${plainText(title ?? 'Plot')}: ${plainText(labels)}. ${plainText(titleOf(y))} from ${range(y)}, over ${plainText(titleOf(x))} from ${range(x)}. ${keys}`,
    );
    // In a drag only one marker moves. It is laid over the chart, which goes on showing where it came from.
    const held =
      this.heldPath === undefined
        ? undefined
        : drawing.plot.markers?.find(({ origin }) => origin?.name === this.heldPath);
    const place = held && this.toPixels(held.x, held.y);
    this.heldDot.hidden = !place;
    if (place) this.heldDot.style.translate = `${place.x}px ${place.y}px`;
    else if (this.madeChart) this.update(this.madeChart);
    this.moveCursor(this.chart && this.cursor);
  }

  isInside({ x, y }: Point): boolean {
    const { left, right, top, bottom } = this.chart.chartArea;
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  toValues({ x, y }: Point): [number, number] {
    return [this.chart.scales.x.getValueForPixel(x) ?? NaN, this.chart.scales.y.getValueForPixel(y) ?? NaN];
  }

  toPixels(x: number, y: number): Point {
    return { x: this.chart.scales.x.getPixelForValue(x), y: this.chart.scales.y.getPixelForValue(y) };
  }

  markerNear(point: Point): Marker | undefined {
    const gap = (marker: Marker): number => {
      const { x, y } = this.toPixels(marker.x, marker.y);
      return Math.hypot(x - point.x, y - point.y);
    };
    return this.drawing.plot.markers
      ?.filter((marker) => marker.origin && gap(marker) <= GRAB_PIXELS)
      .sort((a, b) => gap(a) - gap(b))[0];
  }

  moveCursor(point: Point | undefined): void {
    this.cursor = point && this.isInside(point) ? point : undefined;
    const { plot, look } = this.drawing;
    const found = this.cursor && readOut(plot, this.host.plots(), ...this.toValues(this.cursor));
    const [upright, level] = this.rules;
    this.readout.hidden = upright.hidden = !found;
    level.hidden = found?.y === undefined;
    if (!found) return;
    const { left, right, top, width, height } = this.chart.chartArea;
    const at = this.toPixels(found.x, found.y ?? 0);
    Object.assign(upright.style, { left: `${at.x}px`, top: `${top}px`, height: `${height}px` });
    Object.assign(level.style, { left: `${left}px`, top: `${at.y}px`, width: `${width}px` });
    const rows = found.readings.map(({ label, value, stroke }) =>
      element(
        'tr',
        {},
        element('th', {}, ...(stroke ? [sampleOf(stroke, look)] : []), ...richText(label, look)),
        element('td', {}, value),
      ),
    );
    this.readout.replaceChildren(...rows);
    // The read-out goes on the side away from the cursor, so that it does not hide what is being read.
    const isLeft = at.x > left + width / 2;
    Object.assign(this.readout.style, {
      top: `${top + 4}px`,
      left: isLeft ? `${left + 4}px` : '',
      right: isLeft ? '' : `${this.chart.width - right + 4}px`,
    });
  }

  reportZoom(isDone: boolean): void {
    const { x, y } = this.drawing.plot;
    const { scales } = this.chart;
    const moved = [[x, scales.x] as const, [y, scales.y] as const].filter(([{ limits }, { min, max }]) => {
      const slack = 1e-9 * (limits[1] - limits[0]);
      return min < max && (Math.abs(min - limits[0]) > slack || Math.abs(max - limits[1]) > slack);
    });
    this.host.zoom(
      Object.fromEntries(moved.map(([axis, { min, max }]) => [axis.id, limitsAcrossMirror(axis, [min, max])])),
      isDone,
    );
  }

  /**
   * Pans or zooms for a turn of the wheel, and returns false if the page should scroll instead. Over the vertical axis
   * of a plot of curves, the wheel zooms that axis.
   */
  turnWheel(action: WheelAction, point: Point): boolean {
    const { plot } = this.drawing;
    const { left, bottom, width, height } = this.chart.chartArea;
    const movesBoth = Boolean(plot.map ?? plot.hasEqualScales);
    const isOnYAxis = !movesBoth && point.x < left;
    if (action.kind === 'scroll' || !this.isInside({ ...point, x: isOnYAxis ? left : point.x })) return false;
    const limits =
      action.kind === 'pan'
        ? { x: pannedLimits(plot.x, action.pixels / width), y: plot.y.limits }
        : {
            x: isOnYAxis ? plot.x.limits : zoomedLimits(plot.x, (point.x - left) / width, action.factor),
            y:
              isOnYAxis || movesBoth ? zoomedLimits(plot.y, (bottom - point.y) / height, action.factor) : plot.y.limits,
          };
    const moved = (['x', 'y'] as const).filter((side) =>
      limits[side].some((limit, end) => Math.abs(shareOf(plot[side], limit) - end) > 1e-9),
    );
    if (moved.length === 0) return true;
    // The next turn may come before the next redraw, and must start from this one.
    this.drawing = {
      ...this.drawing,
      plot: { ...plot, x: { ...plot.x, limits: limits.x }, y: { ...plot.y, limits: limits.y } },
    };
    this.host.zoom(
      Object.fromEntries(moved.map((side) => [plot[side].id, limitsAcrossMirror(plot[side], limits[side])])),
      false,
    );
    clearTimeout(this.wheelPause);
    this.wheelPause = window.setTimeout(() => this.host.zoom({}, true), WHEEL_PAUSE_MS);
    return true;
  }

  dispose(): void {
    clearTimeout(this.wheelPause);
    this.madeChart?.destroy();
  }

  private update(chart: LineChart): void {
    chart.data = chartData(this.drawing);
    chart.options = this.options();
    chart.update('none');
  }

  private options(): ChartOptions<'line'> {
    const base = chartOptions(this.drawing);
    const { x, y, map, hasEqualScales } = this.drawing.plot;
    const mode = map || hasEqualScales ? 'xy' : 'x';
    const limitsOf = (axis: Axis): { min?: number; max?: number; minRange: number } => ({
      min: axis.bounds?.[0],
      max: axis.bounds?.[1],
      minRange: narrowestSpan(axis),
    });
    const zoom: NonNullable<ChartOptions['plugins']>['zoom'] = {
      limits: { x: limitsOf(x), y: limitsOf(y) },
      pan: {
        enabled: true,
        mode,
        threshold: 4,
        onPanStart: () => this.heldPath === undefined,
        onPan: () => this.reportZoom(false),
        onPanComplete: () => this.reportZoom(true),
      },
      zoom: {
        mode,
        // The plugin ignores how far a wheel turns, so `turnWheel` handles the wheel and the trackpad. This setting is
        // for a pinch on a touch screen.
        pinch: { enabled: true },
        drag: { enabled: !hasEqualScales, modifierKey: 'shift', threshold: 4 },
        onZoomStart: ({ point }) => this.isInside({ x: point.x ?? 0, y: point.y ?? 0 }),
        onZoom: () => this.reportZoom(true),
      },
    };
    // A resize hides the cursor, since its lines were placed for the old size.
    return {
      ...base,
      onResize: () => {
        if (this.madeChart) this.moveCursor(undefined);
        this.host.resized();
      },
      plugins: { ...base.plugins, zoom },
    };
  }
}
