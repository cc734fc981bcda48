import type { BeamPlan } from '../model/elements/beam';
import type { Unserved } from '../model/elements/downlink';

/** Describes a beam in a few words, such as "focused, 16 delays, 2 bits". */
export const describeBeam = ({ weights = 'focused', delays = 1, bits }: BeamPlan): string =>
  [weights, ...(delays > 1 ? [`${delays} delays`] : []), ...(bits ? [`${bits} bit${bits > 1 ? 's' : ''}`] : [])].join(
    ', ',
  );

export const describeUnserved = ({ user, reason }: Unserved): string =>
  reason === 'silent'
    ? `No signal reaches \`${user}\`, so there is no beam for it. Leave it out of \`users\`, or take \`tdma\`.`
    : `Zero forcing cannot separate \`${user}\` from the other users: its channel is a mix of theirs. Move it, or take \`mmse\` or \`tdma\`.`;
