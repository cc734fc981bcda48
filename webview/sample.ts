import { SAMPLE_LENGTH } from '../src/figure/curvePainter';
import { type Stroke } from '../src/figure/figure';
import { DOT_RADIUS, pensOf, type Look } from '../src/figure/look';
import { svgElement } from './dom';

const SAMPLE_HEIGHT = 10;

export function sampleOf(stroke: Stroke, look: Look): SVGElement {
  const length = SAMPLE_LENGTH * look.fontSize;
  const sample = svgElement('svg', { width: length, height: SAMPLE_HEIGHT, 'aria-hidden': 'true' });
  const middle = SAMPLE_HEIGHT / 2;
  for (const { colour, width, dash } of pensOf(stroke, look)) {
    const line = {
      x2: length,
      y1: middle,
      y2: middle,
      stroke: colour,
      'stroke-width': width,
      'stroke-dasharray': dash.join(' '),
    };
    if (!stroke.isDots) sample.append(svgElement('line', line));
    if (stroke.isDots || stroke.hasDots)
      sample.append(svgElement('circle', { cx: length / 2, cy: middle, r: DOT_RADIUS * width, fill: colour }));
  }
  return sample;
}
