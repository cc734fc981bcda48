// The part of a 2D canvas that Chart.js draws with, recorded as SVG.
// The libraries that do this need a DOM's globals, and give their clips random ids, so equal figures would differ.
import type { Box } from '../../figure/look';
import { FONT_FAMILY, type Typeface } from './typeface';

type Matrix = readonly [number, number, number, number, number, number];

/** How far below each named line the baseline lies, in font sizes. */
const BASELINE_DROP: Readonly<Partial<Record<string, number>>> = { top: 0.8, middle: 0.36, bottom: -0.22 };
const ANCHORS: Readonly<Partial<Record<string, string>>> = { center: 'middle', right: 'end', end: 'end' };

const round = (value: number, places = 2): string => String(Number(value.toFixed(places)));

export function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\p{Cc}\p{Surrogate}\ufffe\uffff]/gu, '\ufffd');
}

/** Journals refuse transparency, so a colour with an alpha is mixed with the white of the page. */
function opaque(colour: string): string {
  const channels = /^#(..)(..)(..)(..)$/.exec(colour)?.slice(1).map((hex) => parseInt(hex, 16));
  if (!channels) return colour;
  return `rgb(${channels.slice(0, 3).map((channel) => Math.round(255 - ((255 - channel) * channels[3]) / 255)).join(',')})`;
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
  /** The groups that have been opened since the last `save`. */
  protected openClips = 0;
}

export class SvgCanvas extends State {
  readonly canvas = { width: 0, height: 0, getContext: (): SvgCanvas => this };
  private readonly elements: string[] = [];
  private readonly saved: State[] = [];
  private origin: readonly [number, number] = [0, 0];
  private path = '';
  private clips = 0;

  /** `scale` is the size of a canvas unit in points. */
  constructor(
    private readonly typeface: Typeface,
    private readonly scale: number,
  ) {
    super();
    this.resetTransform();
  }

  get markup(): string {
    return this.elements.join('\n');
  }

  /** Makes a box of the page the whole canvas. */
  moveFrame({ x, y, width, height }: Box): void {
    this.origin = [x, y];
    Object.assign(this.canvas, { width, height });
    this.resetTransform();
  }

  save(): void {
    this.saved.push(Object.assign(new State(), Object.fromEntries(Object.keys(new State()).map((key) => [key, this[key as keyof this]]))));
    this.openClips = 0;
  }

  restore(): void {
    if (this.openClips > 0) this.elements.push('</g>'.repeat(this.openClips));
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
    this.path = '';
  }

  closePath(): void {
    if (this.path) this.path += 'Z';
  }

  moveTo(x: number, y: number): void {
    this.path += `M${this.point(x, y)}`;
  }

  lineTo(x: number, y: number): void {
    this.path += `${this.path ? 'L' : 'M'}${this.point(x, y)}`;
  }

  rect(x: number, y: number, width: number, height: number): void {
    this.path += this.outline(x, y, width, height);
  }

  /** Clockwise, in two halves, since one SVG arc cannot be a whole circle. */
  arc(x: number, y: number, radius: number, from: number, to: number): void {
    const at = (angle: number): [number, number] => [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    const size = round(radius * this.scale);
    this.lineTo(...at(from));
    for (const angle of [(from + to) / 2, to]) this.path += `A${size} ${size} 0 0 1 ${this.point(...at(angle))}`;
  }

  fill(): void {
    this.addFilled(this.path);
  }

  stroke(): void {
    this.addStroked(this.path);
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
    const id = `clip${++this.clips}`;
    this.elements.push(`<clipPath id="${id}"><path d="${this.path}"/></clipPath><g clip-path="url(#${id})">`);
    this.openClips++;
  }

  measureText(text: string): { width: number } {
    return { width: this.typeface.width(String(text), this.fontSize) };
  }

  fillText(text: string, x: number, y: number): void {
    this.typeface.noteUse(text);
    const [left, baseline] = this.onPage(x, y + (BASELINE_DROP[this.textBaseline] ?? 0) * this.fontSize).map((value) => round(value));
    const turn = Math.round((Math.atan2(this.matrix[1], this.matrix[0]) * 180) / Math.PI);
    const style = `font-family="${FONT_FAMILY}" font-size="${round(this.fontSize * this.scale)}" fill="${this.fillStyle}"`;
    const rotation = turn === 0 ? '' : ` transform="rotate(${turn} ${left} ${baseline})"`;
    this.elements.push(`<text x="${left}" y="${baseline}" ${style} text-anchor="${ANCHORS[this.textAlign] ?? 'start'}"${rotation}>${escapeXml(text)}</text>`);
  }

  addImage(png: Buffer, { x, y, width, height }: Box): void {
    const [left, top] = this.onPage(x, y);
    const place = `x="${round(left)}" y="${round(top)}" width="${round(width * this.scale)}" height="${round(height * this.scale)}"`;
    const source = `data:image/png;base64,${png.toString('base64')}`;
    this.elements.push(`<image ${place} preserveAspectRatio="none" image-rendering="optimizeSpeed" xlink:href="${source}"/>`);
  }

  private get fontSize(): number {
    return Number(/([\d.]+)px/.exec(this.font)?.[1]);
  }

  private onPage(x: number, y: number): [number, number] {
    const [a, b, c, d, e, f] = this.matrix;
    return [a * x + c * y + e, b * x + d * y + f];
  }

  private point(x: number, y: number): string {
    return this.onPage(x, y).map((value) => round(value)).join(' ');
  }

  private outline(x: number, y: number, width: number, height: number): string {
    return `M${this.point(x, y)}L${this.point(x + width, y)}L${this.point(x + width, y + height)}L${this.point(x, y + height)}Z`;
  }

  private addFilled(path: string): void {
    if (path) this.elements.push(`<path d="${path}" fill="${opaque(this.fillStyle)}"/>`);
  }

  private addStroked(path: string): void {
    if (!path) return;
    const dash = this.dash.length > 0 ? ` stroke-dasharray="${this.dash.map((length) => round(length * this.scale)).join(' ')}"` : '';
    const pen = `stroke="${opaque(this.strokeStyle)}" stroke-width="${round(this.lineWidth * this.scale)}" stroke-linejoin="${this.lineJoin}"`;
    this.elements.push(`<path d="${path}" fill="none" ${pen}${dash}/>`);
  }
}
