// The rates of users that one array serves at once. The noise is 1, and each beam has unit norm.
import type { AntennaArray, Source } from '../geometry';
import { addMultiple, complexArray, innerProduct, type ComplexArray } from '../numerics/complex';
import { sum } from '../numerics/numbers';
import { orthonormalize } from '../numerics/orthonormal';
import { remembered } from '../numerics/recent';
import { elementResponse } from './elements';
import { bitsFor, waterFill } from './linkMeasures';

export const PRECODERS = ['zf', 'mr', 'mmse', 'tdma'] as const;
export const POWERS = ['equal', 'waterfill'] as const;

export interface DownlinkPlan {
  readonly users: readonly (Source & { readonly name: string })[];
  readonly precoder: (typeof PRECODERS)[number];
  readonly power: (typeof POWERS)[number];
}

/** The user for which there is no beam, and why. */
export interface Unserved {
  readonly user: string;
  readonly reason: 'silent' | 'inseparable';
}

/** With less than this share of its power outside the others' channels, rounding would decide a user's beam. */
const LEAST_SEPARATION = 1e-14;

const powerOf = (vector: ComplexArray): number => innerProduct(vector, vector).re;

/**
 * Expresses the channels in an orthonormal basis of their span. They keep their inner products, and have only as many
 * entries as there are users.
 */
const recentChannels = remembered(
  ({ array, users }: { array: AntennaArray; users: DownlinkPlan['users'] }, progress?: (share: number) => void) => {
    const responses = users.map((user, i) => {
      progress?.(i / users.length / 2);
      return elementResponse(array, [user]);
    });
    return orthonormalize(responses);
  },
  4,
);

/**
 * The columns of H(HᴴH + loading·I)⁻¹, up to one factor. H is stacked on √loading·I and made orthonormal, which gives
 * [Q₁; Q₂], and the result is Q₁Q₂ᴴ. With no loading, I is only carried along. HᴴH itself would lose half of the digits.
 */
function invertingBeams(channels: readonly ComplexArray[], loading: number): ComplexArray[] {
  const count = channels.length;
  const stacked = channels.map(({ re, im }, user) => {
    const column = complexArray(2 * count);
    column.re.set(re);
    column.im.set(im);
    column.re[count + user] = Math.sqrt(loading) || 1;
    return column;
  });
  orthonormalize(stacked, loading > 0 ? 2 * count : count);
  return channels.map((_, user) => {
    const beam = complexArray(count);
    for (const column of stacked) addMultiple(beam, column, column.re[count + user], -column.im[count + user]);
    return beam;
  });
}

function zeroForcingRates(plan: DownlinkPlan, channels: readonly ComplexArray[], snr: number): Float64Array | Unserved {
  const gains = Float64Array.from(invertingBeams(channels, 0), (beam) => 1 / powerOf(beam));
  // `channel.re[user]` is the part of a channel outside the span of those before it. It is 0 for an exact copy, which
  // gets no beam.
  const lost = channels.findIndex(
    (channel, user) => !(Math.min(gains[user], channel.re[user] ** 2) > LEAST_SEPARATION * powerOf(channel)),
  );
  if (lost >= 0) return { user: plan.users[lost].name, reason: 'inseparable' };
  const powers = plan.power === 'waterfill' ? waterFill(gains, snr) : gains.map(() => snr / gains.length);
  return gains.map((gain, user) => bitsFor(powers[user] * gain));
}

/** One rate for each user, in bit/s/Hz. */
export function ratesOf(
  array: AntennaArray,
  plan: DownlinkPlan,
  snr: number,
  progress?: (share: number) => void,
): Float64Array | Unserved {
  const { users, precoder } = plan;
  const channels = recentChannels({ array, users }, progress);
  if (precoder === 'tdma') return Float64Array.from(channels, (one) => bitsFor(snr * powerOf(one)) / users.length);
  const silent = channels.findIndex((channel) => powerOf(channel) === 0);
  if (silent >= 0) return { user: users[silent].name, reason: 'silent' };
  if (precoder === 'zf') return zeroForcingRates(plan, channels, snr);
  const beams = precoder === 'mr' ? channels : invertingBeams(channels, users.length / snr);
  const scales = beams.map((beam) => snr / users.length / powerOf(beam));
  return Float64Array.from(channels, (channel, user) => {
    const received = Float64Array.from(beams, (beam, other) => {
      const { re, im } = innerProduct(channel, beam);
      return scales[other] * (re * re + im * im);
    });
    return bitsFor(received[user] / (1 + sum(received.with(user, 0))));
  });
}
