// What the mouse and the keyboard do on a plot, beyond what the zoom plugin handles.
import { acrossMirror, fromPlane, nearestIndex, type Origin } from '../src/figure/figure';
import type { Drag, FromPage } from '../src/protocol';
import type { PlotView, Point } from './plotView';
import { readableCurves } from './readout';
import { wheelAction } from './wheel';

const CLICK_PIXELS = 4;
const CURVE_PIXELS = 6;
const DOUBLE_CLICK_MS = 250;
/** A curve's distance from the cursor is sought among this many samples on each side of the nearest one. */
const SAMPLES_AROUND = 10;
/** An arrow key moves the cursor by the first of these. With Shift it pans by the second. */
const [CURSOR_STEP_PIXELS, PAN_STEP_PIXELS] = [4, 40];
const ARROWS: Readonly<Partial<Record<string, Point>>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

type Post = (message: FromPage) => void;

function originNear(view: PlotView, point: Point): Origin | undefined {
  const { plot } = view.drawing;
  const [x] = view.toValues(point);
  const gaps = readableCurves(plot).map(({ x: xs, y: ys, origin }) => {
    // On a steep flank, the sample under the cursor may be far above or below it.
    const nearest = nearestIndex(xs, x, plot.x);
    const around = Array.from({ length: 2 * SAMPLES_AROUND + 1 }, (_, step) =>
      view.toPixels(xs[nearest + step - SAMPLES_AROUND], ys[nearest + step - SAMPLES_AROUND]),
    );
    return { origin, gap: Math.min(...around.map((at) => Math.hypot(at.x - point.x, at.y - point.y) || Infinity)) };
  });
  const edges = (plot.bands ?? []).flatMap(({ limits, origin }) =>
    limits.map((edge) => ({ origin, gap: Math.abs(view.toPixels(edge, 0).x - point.x) + 2 })),
  );
  return (
    view.markerNear(point)?.origin ??
    [...gaps, ...edges].filter(({ gap }) => gap <= CURVE_PIXELS).sort((a, b) => a.gap - b.gap)[0]?.origin
  );
}

function activate(view: PlotView, point: Point, post: Post): void {
  const origin = originNear(view, point);
  const { plot } = view.drawing;
  const [x, y] = view.toValues(point);
  if (origin) post({ type: 'reveal', origin });
  else if (plot.isPickable && view.isInside(point))
    post({ type: 'pick', at: [acrossMirror(plot.x, x), acrossMirror(plot.y, y)], plot: plot.place ?? view.place });
}

/** A path that is held, by the mouse or the keyboard. */
class Grip {
  private drag: Drag | undefined;

  constructor(
    private readonly view: PlotView,
    private readonly path: string,
    private readonly post: Post,
  ) {
    view.heldPath = path;
  }

  moveTo(point: Point): void {
    const polar = this.drag?.polar ?? this.view.drawing.plot.polar;
    if (!polar) return;
    this.drag = { path: this.path, polar, ...fromPlane(polar, ...this.view.toValues(point)) };
    this.post({ type: 'drag', drag: this.drag });
  }

  release(isKept: boolean): void {
    this.view.heldPath = undefined;
    if (this.drag) this.view.show(this.view.drawing);
    if (this.drag) this.post(isKept ? { type: 'drop', drag: this.drag } : { type: 'cancelDrag' });
  }
}

export function listenForGestures(view: PlotView, post: Post): void {
  const { canvas } = view;
  let grip: Grip | undefined;
  let pressed: { readonly at: Point; hasMoved: boolean } | undefined;
  let pendingClick: number | undefined;
  let markerTurn = 0;
  const pointOf = (event: MouseEvent): Point => ({ x: event.offsetX, y: event.offsetY });
  const pathAt = (point: Point): string | undefined =>
    view.drawing.plot.polar ? view.markerNear(point)?.origin?.name : undefined;
  const take = (point: Point): void => {
    const path = pathAt(point);
    grip = path === undefined ? undefined : new Grip(view, path, post);
  };
  const letGo = (isKept: boolean): void => {
    grip?.release(isKept);
    grip = undefined;
  };

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    pressed = { at: pointOf(event), hasMoved: false };
    take(pressed.at);
    if (grip) canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener('pointermove', (event) => {
    const point = pointOf(event);
    if (pressed) pressed.hasMoved ||= Math.hypot(point.x - pressed.at.x, point.y - pressed.at.y) > CLICK_PIXELS;
    if (grip && pressed?.hasMoved) {
      // The read-out moves with the next redraw: painting the page for it too would halve the rate.
      view.cursor = point;
      grip.moveTo(point);
      return;
    }
    view.moveCursor(point);
    canvas.style.cursor = pathAt(point) ? 'grab' : originNear(view, point) ? 'pointer' : '';
  });
  canvas.addEventListener('pointerup', () => {
    letGo(true);
    const click = pressed?.hasMoved === false ? pressed.at : undefined;
    pressed = undefined;
    clearTimeout(pendingClick);
    if (click) pendingClick = window.setTimeout(() => activate(view, click, post), DOUBLE_CLICK_MS);
  });
  const onWheel = (event: WheelEvent): void => {
    const { scrollHeight, clientHeight } = document.documentElement;
    if (view.turnWheel(wheelAction(event, scrollHeight > clientHeight + 1), pointOf(event))) event.preventDefault();
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
  canvas.addEventListener('dblclick', () => {
    clearTimeout(pendingClick);
    post({ type: 'resetZoom' });
  });
  canvas.addEventListener('pointercancel', () => letGo(false));
  canvas.addEventListener('pointerleave', () => view.moveCursor(undefined));
  canvas.addEventListener('blur', () => {
    if (!pressed) letGo(false);
    view.moveCursor(undefined);
  });

  const pressArrow = (step: Point, cursor: Point, isShifted: boolean): void => {
    const { left, right, top, bottom } = view.chart.chartArea;
    if (isShifted && !grip) take(cursor);
    if (isShifted && !grip) {
      view.chart.pan({ x: -PAN_STEP_PIXELS * step.x, y: -PAN_STEP_PIXELS * step.y });
      view.reportZoom(true);
      return;
    }
    const next = {
      x: Math.min(right, Math.max(left, cursor.x + CURSOR_STEP_PIXELS * step.x)),
      y: Math.min(bottom, Math.max(top, cursor.y + CURSOR_STEP_PIXELS * step.y)),
    };
    view.moveCursor(next);
    grip?.moveTo(next);
  };
  canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { plot } = view.drawing;
    const { left, top, width, height } = view.chart.chartArea;
    const cursor = view.cursor ?? { x: left + width / 2, y: top + height / 2 };
    const step = ARROWS[event.key];
    const markers = plot.markers?.filter((marker) => marker.origin) ?? [];
    if (step) pressArrow(step, cursor, event.shiftKey);
    else if (['+', '=', '-'].includes(event.key)) {
      const factor = event.key === '-' ? 0.7 : 1.3;
      view.chart.zoom({ x: factor, y: plot.map || plot.hasEqualScales ? factor : 1, focalPoint: cursor });
    } else if (event.key === '0') post({ type: 'resetZoom' });
    else if (event.key === 'Enter') activate(view, cursor, post);
    else if (event.key === 'Escape') letGo(false);
    else if (event.key === ' ' && markers.length > 0) {
      const { x, y } = markers[markerTurn++ % markers.length];
      view.moveCursor(view.toPixels(x, y));
    } else return;
    event.preventDefault();
  });
  canvas.addEventListener('keyup', (event) => event.key === 'Shift' && !pressed && letGo(true));
}
