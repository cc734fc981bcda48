// The part of a 2D canvas that Chart.js draws with, recorded as marks on a page for SVG and PDF to write out.
// The libraries for this need a DOM's globals, give clips random ids, and turn a PDF's clips into transparency masks.
import svgpath from 'svgpath';
import type { FontName } from '../../figure/figure';
import { BASELINE_DROP } from '../../figure/lettering';
import type { Box } from '../../figure/look';
import type { Formula } from '../../figure/text';
import type { Fonts } from './typeface';

/** Sizes are in points from the top left corner, and paths are in SVG's notation. */
export type Mark =
  | { readonly kind: 'fill'; readonly path: string; readonly colour: string }
  | {
      readonly kind: 'stroke';
      readonly path: string;
      readonly colour: string;
      readonly width: number;
      readonly join: string;
      readonly dash: readonly number[];
    }
  /** A clip applies to the marks that follow it, up to the matching `unclip`. */
  | { readonly kind: 'clip'; readonly path: string }
  | { readonly kind: 'unclip' }
  /** `y` is the baseline, and `anchor` the share of the text that lies before `x`. */
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly font: FontName;
      readonly x: number;
      readonly y: number;
      readonly size: number;
      readonly colour: string;
      readonly anchor: number;
      readonly degrees: number;
    }
  | { readonly kind: 'formula'; readonly tex: string; readonly paths: readonly string[]; readonly colour: string }
  | ({ readonly kind: 'image'; readonly png: Buffer } & Box);

type Matrix = readonly [number, number, number, number, number, number];

/** How far below each named line the baseline lies, in font sizes. */
const DROPS: Readonly<Partial<Record<string, number>>> = { top: 0.8, middle: BASELINE_DROP, bottom: -0.22 };
const ANCHORS: Readonly<Partial<Record<string, number>>> = { center: 0.5, right: 1, end: 1 };

const round = (value: number): number => Number(value.toFixed(2));

/** XML has no way to write a control character. */
export const printable = (text: string): string =>
  text.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu, '\ufffd');

/** Journals refuse transparency, so a colour with an alpha is mixed with the white of the page. */
function opaque(colour: string): string {
  const channels = /^#(..)(..)(..)(..)$/
    .exec(colour)
    ?.slice(1)
    .map((hex) => parseInt(hex, 16));
  if (!channels) return colour;
  const mixed = channels.slice(0, 3).map((channel) => Math.round(255 - ((255 - channel) * channels[3]) / 255));
  return `#${mixed.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

class State {
  fillStyle = '#000000';
  strokeStyle = '#000000';
  lineWidth = 1;
  lineJoin = 'miter';
  font = '10px sans-serif';
  textAlign = 'left';
  textBaseline = 'alphabetic';
  protected dash: readonly number[] = [];
  protected matrix: Matrix = [1, 0, 0, 1, 0, 0];
  /** The clips that have been opened since the last `save`. */
  protected openClips = 0;
}

export class Recorder extends State {
  readonly canvas = { width: 0, height: 0, getContext: (): Recorder => this };
  readonly marks: Mark[] = [];
  private readonly saved: State[] = [];
  private origin: readonly [number, number] = [0, 0];
  private path = '';
  /** The path without the lines that lie wholly off the frame: they are waste, and can crash the PNG renderer. */
  private pathInFrame = '';
  private pen: { readonly point: string; readonly sides: number; readonly isDown: boolean } | undefined;

  /** `scale` is the size of a canvas unit in points. */
  constructor(
    private readonly fonts: Fonts,
    private readonly scale: number,
  ) {
    super();
    this.resetTransform();
  }

  /** Makes a box of the page the whole canvas. */
  moveFrame({ x, y, width, height }: Box): void {
    this.origin = [x, y];
    Object.assign(this.canvas, { width, height });
    this.resetTransform();
  }

  save(): void {
    this.saved.push(
      Object.assign(
        new State(),
        Object.fromEntries(Object.keys(new State()).map((key) => [key, this[key as keyof this]])),
      ),
    );
    this.openClips = 0;
  }

  restore(): void {
    for (let open = this.openClips; open > 0; open--) {
      if (this.marks.at(-1)?.kind === 'clip') this.marks.pop();
      else this.marks.push({ kind: 'unclip' });
    }
    Object.assign(this, this.saved.pop());
  }

  resetTransform(): void {
    this.matrix = [this.scale, 0, 0, this.scale, this.origin[0] * this.scale, this.origin[1] * this.scale];
  }

  /** Chart.js calls this only to apply the pixel ratio, which is 1. */
  setTransform(): void {
    this.resetTransform();
  }

  translate(x: number, y: number): void {
    const [a, b, c, d] = this.matrix;
    this.matrix = [a, b, c, d, ...this.onPage(x, y)];
  }

  rotate(angle: number): void {
    const [a, b, c, d, e, f] = this.matrix;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    this.matrix = [a * cos + c * sin, b * cos + d * sin, c * cos - a * sin, d * cos - b * sin, e, f];
  }

  setLineDash(dash: readonly number[]): void {
    this.dash = dash;
  }

  beginPath(): void {
    this.path = this.pathInFrame = '';
    this.pen = undefined;
  }

  closePath(): void {
    if (this.path) this.path += 'Z';
    if (this.path === `${this.pathInFrame}Z`) this.pathInFrame = this.path;
  }

  moveTo(x: number, y: number): void {
    this.pen = { point: this.point(x, y), sides: this.sidesPassed(x, y), isDown: false };
    this.path += `M${this.pen.point}`;
  }

  lineTo(x: number, y: number): void {
    if (!this.pen) return this.moveTo(x, y);
    const [point, sides] = [this.point(x, y), this.sidesPassed(x, y)];
    const isDown = (sides & this.pen.sides) === 0;
    if (isDown) this.pathInFrame += `${this.pen.isDown ? '' : `M${this.pen.point}`}L${point}`;
    this.path += `L${point}`;
    this.pen = { point, sides, isDown };
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path += this.outline(x, y, width, height);
    this.pathInFrame += this.outline(x, y, width, height);
  }

  /** Adds a clockwise arc. It is written in two halves, since one SVG arc cannot be a whole circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    const at = (angle: number): [number, number] => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    const size = round(radius * this.scale);
    this.lineTo(...at(from));
    const halves = [(from + to) / 2, to].map((angle) => `A${size} ${size} 0 0 1 ${this.point(...at(angle))}`).join('');
    this.path += halves;
    if (this.sidesPassed(x, y) === 0) this.pathInFrame += `M${this.point(...at(from))}${halves}`;
  }

  fill(): void {
    if (this.pathInFrame) this.addFilled(this.path);
  }

  stroke(): void {
    this.addStroked(this.pathInFrame);
  }

  fillRect(x: number, y: number, width: number, height: number): void {
    this.addFilled(this.outline(x, y, width, height));
  }

  strokeRect(x: number, y: number, width: number, height: number): void {
    this.addStroked(this.outline(x, y, width, height));
  }

  clearRect(): void {
    // Each chart is drawn once, on an empty part of the page.
  }

  clip(): void {
    this.marks.push({ kind: 'clip', path: this.path });
    this.openClips++;
  }

  measureText(text: string): { width: number } {
    return { width: this.fonts.width(String(text), this.fontSize) };
  }

  fillText(written: string, x: number, y: number): void {
    const text = printable(written);
    const [left, baseline] = this.onPage(x, y + (DROPS[this.textBaseline] ?? 0) * this.fontSize).map(round);
    const degrees = Math.round((Math.atan2(this.matrix[1], this.matrix[0]) * 180) / Math.PI);
    const [size, anchor] = [round(this.fontSize * this.scale), ANCHORS[this.textAlign] ?? 0];
    this.marks.push({
      kind: 'text',
      text,
      font: this.fonts.nameFor(text),
      x: left,
      y: baseline,
      size,
      colour: this.fillStyle,
      anchor,
      degrees,
    });
  }

  /** `x` and `y` are the left end of its baseline. */
  addFormula({ tex, outlines }: Formula, x: number, y: number, size: number): void {
    const paths = outlines.map((outline) =>
      svgpath(outline)
        .scale(size)
        .translate(x, y)
        .matrix([...this.matrix])
        .round(3)
        .toString(),
    );
    this.marks.push({ kind: 'formula', tex, paths, colour: this.fillStyle });
  }

  addImage(png: Buffer, box: Box): void {
    const [x, y, width, height] = [...this.onPage(box.x, box.y), box.width * this.scale, box.height * this.scale].map(
      round,
    );
    this.marks.push({ kind: 'image', png, x, y, width, height });
  }

  private get fontSize(): number {
    return Number(/([\d.]+)px/.exec(this.font)?.[1]);
  }

  private onPage(x: number, y: number): [number, number] {
    const [a, b, c, d, e, f] = this.matrix;
    return [a * x + c * y + e, b * x + d * y + f];
  }

  /** A bit for each side of the frame that the point is beyond. */
  private sidesPassed(x: number, y: number): number {
    const [across, down] = this.onPage(x, y).map((place, axis) => place / this.scale - this.origin[axis]);
    return (
      Number(across < 0) +
      2 * Number(across > this.canvas.width) +
      4 * Number(down < 0) +
      8 * Number(down > this.canvas.height)
    );
  }

  private point(x: number, y: number): string {
    return this.onPage(x, y).map(round).join(' ');
  }

  private outline(x: number, y: number, width: number, height: number): string {
    return `M${this.point(x, y)}L${this.point(x + width, y)}L${this.point(x + width, y + height)}L${this.point(x, y + height)}Z`;
  }

  private addFilled(path: string): void {
    this.marks.push({ kind: 'fill', path, colour: opaque(this.fillStyle) });
  }

  private addStroked(path: string): void {
    const [width, ...dash] = [this.lineWidth, ...this.dash].map((length) => round(length * this.scale));
    if (path)
      this.marks.push({ kind: 'stroke', path, colour: opaque(this.strokeStyle), width, join: this.lineJoin, dash });
  }
}
