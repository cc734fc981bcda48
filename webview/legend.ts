import type { LegendItem, Origin, Stroke } from '../src/figure/figure';
import { pensOf, type Look } from '../src/figure/look';
import { element } from './dom';

const [SAMPLE_WIDTH, SAMPLE_HEIGHT] = [32, 10];

function svgElement(tag: string, attributes: Readonly<Record<string, string | number>>): SVGElement {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  return made;
}

export function sampleOf(stroke: Stroke, look: Look): SVGElement {
  const sample = svgElement('svg', { width: SAMPLE_WIDTH, height: SAMPLE_HEIGHT, 'aria-hidden': 'true' });
  const middle = SAMPLE_HEIGHT / 2;
  for (const { colour, width, dash } of pensOf(stroke, look)) {
    const line = {
      x2: SAMPLE_WIDTH,
      y1: middle,
      y2: middle,
      stroke: colour,
      'stroke-width': width,
      'stroke-dasharray': dash.join(' '),
    };
    sample.append(
      stroke.isDots
        ? svgElement('circle', { cx: SAMPLE_WIDTH / 2, cy: middle, r: 1.7 * width, fill: colour })
        : svgElement('line', line),
    );
  }
  return sample;
}

export function legendItem(
  { text, stroke, origin }: LegendItem,
  look: Look,
  reveal: (origin: Origin) => void,
): HTMLElement {
  if (!origin) return element('span', {}, sampleOf(stroke, look), text);
  const item = element(
    'button',
    { type: 'button', title: 'Go to its line in the scenario' },
    sampleOf(stroke, look),
    text,
  );
  item.addEventListener('click', () => reveal(origin));
  return item;
}
