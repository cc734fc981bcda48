// How sure the values of fitted waves are, where the model is as good as linear in them.
import { deviations } from './leastSquares';
import { derivativesOf, PARAMETERS_PER_WAVE, type Observation, type Wave } from './waves';

/** A spread holds a wave's standard deviations. The amplitude's is relative, and the phase's is in radians. */
export interface Spread {
  readonly amplitude: number;
  readonly phase: number;
  readonly u: number;
  readonly curvature: number;
}

/** Combines spreads by taking the largest deviation of each part. */
export const widest = (spreads: readonly Spread[]): Spread =>
  spreadWith((part) => Math.max(...spreads.map((spread) => spread[part])));

export const spreadWith = (partOf: (part: keyof Spread) => number): Spread => ({
  amplitude: partOf('amplitude'),
  phase: partOf('phase'),
  u: partOf('u'),
  curvature: partOf('curvature'),
});

export function spreadsOf(observation: Observation, waves: readonly Wave[], variance: number): Spread[] {
  const deviationOf = deviations(waves.flatMap((wave) => derivativesOf(observation, wave)));
  return waves.map(({ re, im }, i) => {
    const power = re * re + im * im;
    const slopes = {
      amplitude: [re / power, im / power],
      phase: [-im / power, re / power],
      u: [0, 0, 1],
      curvature: [0, 0, 0, 1],
    };
    return spreadWith((part) => {
      const gradient = new Float64Array(PARAMETERS_PER_WAVE * waves.length);
      gradient.set(slopes[part], PARAMETERS_PER_WAVE * i);
      return Math.sqrt(variance) * deviationOf(gradient);
    });
  });
}

/** How far two waves are apart, in the terms of a spread. */
export function gapBetween(a: Wave, b: Wave): Spread {
  return {
    amplitude: Math.abs(Math.log(Math.hypot(a.re, a.im) / Math.hypot(b.re, b.im))),
    phase: Math.abs(Math.atan2(a.re * b.im - a.im * b.re, a.re * b.re + a.im * b.im)),
    u: Math.abs(a.u - b.u),
    curvature: Math.abs(a.curvature - b.curvature),
  };
}
