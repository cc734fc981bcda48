import type { Axis, Plot } from '../../src/figure/figure';
import { Lettering } from '../../src/figure/lettering';
import type { Look } from '../../src/figure/look';
import type { Typesetter } from '../../src/figure/text';

export function lookOf(typeset?: Typesetter): Look {
  const font = { fontFamily: 'any', fontSize: 8 };
  const widthOfWords = (words: string) => 4 * words.length;
  const lettering = new Lettering({ ...font, formulaScale: 1, widthOfWords, paintFormula: () => undefined, typeset });
  return { ...font, lettering, ink: '#123456' } as Look;
}

export const axis = (name: string, more?: Partial<Axis>): Axis => ({ id: name, name, limits: [0, 100], ...more });
export const plotOf = (more?: Partial<Plot>): Plot => ({ x: axis('x'), y: axis('y'), curves: [], ...more });

export const mapOf = (x: number[], y: number[], values: number[]) => ({
  x: Float64Array.from(x),
  y: Float64Array.from(y),
  values: Float32Array.from(values),
  scale: axis('Gain'),
});
