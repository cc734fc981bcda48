/** These sentences go with our numbers, as in exported data, so that a reader can tell how they are defined. */
export const CONVENTIONS = [
  'An array is centred on its position, by default the origin, and lies along its own x (a plane: x and z). Its aperture is N·Δ unless stated.',
  'The angle φ is from the +x axis, and broadside is 90°. A view gives it in the frame of its array.',
  'A path has the phase exp(−jk(r − d)) and by default the taper d/r, so its gain and phase are those at the centre.',
  'Spectra are over u = kx/k (a plane: also v = kz/k), in metres (a plane: square metres), and not normalized.',
] as const;
