// AssemblyScript. The PSPs of `far`, `close` and `simp` on an aperture so short that the band holds only a few bins.
// The window then covers the whole band, and each overlap is a midpoint sum over nodes of its own.
import { laneSum, mulAdd, splat, storePolar } from './lanes';
import { bottom, high, nearInWindow, nearPower, rampSlope, simpHigh, simpLow, subtended, top } from './near';

/** The band is under four cells wide, so these are at least twice as close as the bins. */
const NODES = 128;
const TURNED = memory.data(32, 16);

/** The four nodes from the i-th on, as shares of the stretch that they divide. */
function shares(i: i32): v128 {
  return f32x4.mul(f32x4.add(splat(i), f32x4(0.5, 1.5, 2.5, 3.5)), splat(1.0 / NODES));
}

/** The model's power is `scale`·sinc² v. */
export function shortFar(scale: f64): f64 {
  let total = splat(0);
  for (let i = 0; i < NODES; i += 4) {
    const v = mulAdd(shares(i), splat(top - bottom), splat(bottom));
    const offCentre = f32x4.pmax(f32x4.abs(v), splat(1e-6));
    storePolar(TURNED, f32x4.div(splat(1 / Math.PI), offCentre), f32x4.mul(offCentre, splat(0.5)));
    const sinc = v128.load(TURNED, 16);
    total = f32x4.add(total, f32x4.pmin(nearInWindow(0, v), f32x4.mul(splat(scale), f32x4.mul(sinc, sinc))));
  }
  return (laneSum(total) * (top - bottom)) / (NODES * nearPower);
}

/** The nodes are even in θ = acos u, in which the model's power is constant. */
export function shortClose(): f64 {
  const cells = (top - bottom) / 2;
  const firstAngle = Math.acos(max(-1.0, min(1.0, 1 - (top - high) / cells)));
  let total = splat(0);
  for (let i = 0; i < NODES; i += 4) {
    storePolar(
      TURNED,
      splat(cells),
      mulAdd(shares(i), splat(subtended / (2 * Math.PI)), splat(firstAngle / (2 * Math.PI))),
    );
    const near = f32x4.mul(nearInWindow(top - cells, v128.load(TURNED)), v128.load(TURNED, 16));
    total = f32x4.add(total, f32x4.pmin(f32x4.mul(near, splat(subtended / nearPower)), splat(1)));
  }
  return laneSum(total) / NODES;
}

/** The model's power is `scale` times the square of its ramp. */
export function shortSimp(scale: f64): f64 {
  let total = splat(0);
  for (let i = 0; i < NODES; i += 4) {
    const v = mulAdd(shares(i), splat(simpHigh - simpLow), splat(simpLow));
    const ramp = mulAdd(v, splat(rampSlope), splat(1));
    total = f32x4.add(total, f32x4.pmin(nearInWindow(0, v), f32x4.mul(splat(scale), f32x4.mul(ramp, ramp))));
  }
  return (laneSum(total) * (simpHigh - simpLow)) / (NODES * nearPower);
}
