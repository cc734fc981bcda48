import { POWERS, PRECODERS, type DownlinkPlan } from '../../model/elements/downlink';
import { elementCount } from '../../model/shapes';
import type { NamedArray } from '../../scenario';
import { formatCount } from '../../wording/display';
import { quote, replace, type Span } from '../diagnostics';
import { key, reference } from '../keys';
import { LIMITS } from '../limits';
import { arrayFor } from '../meaning/arrays';
import { blocksOf, built, type Block, type BlockDefinition } from '../meaning/block';
import { allDefined, type Context } from '../meaning/context';
import { isOnOwnArray, OWN_ARRAY } from '../meaning/ownArray';
import { targetSeenBy } from '../meaning/paths';
import { readBlocks, readChoice } from '../meaning/words';
import { placeOf } from './view';

function readUsers(context: Context, block: Block, array: NamedArray): DownlinkPlan['users'] | undefined {
  const place = placeOf(block, 'users');
  const paths = block.entries.has('users')
    ? readBlocks(context, block, 'users', 'path')
    : blocksOf(context.symbols, 'path');
  if (paths?.length === 0) {
    const message = `${quote(block.name)} has no users. Add \`path user { distance = 10 m; angle = 90 deg }\`, or name some with \`users\`.`;
    return context.reporter.error(place, 'missing-key', message);
  }
  const most = Math.min(LIMITS.users, Math.floor(LIMITS.userChannels / elementCount(array)));
  if (paths && paths.length > most) {
    const message = `For this array a downlink may have ${formatCount(most)} users at most. Name fewer with \`users\`.`;
    return context.reporter.error(place, 'limit', message);
  }
  const users = paths?.map((path) => {
    const whole = built(context, path, 'path');
    const target = whole && targetSeenBy(context, path, array, place);
    return target && { ...target, name: path.name, gain: whole.gain, phase: whole.phase };
  });
  return users && allDefined(users);
}

/** Builds the downlink for this array. A mismatch of the two is reported at `use`. */
export function downlinkOn(context: Context, block: Block, array: NamedArray, use: Span): DownlinkPlan | undefined {
  const { reporter } = context;
  if (!isOnOwnArray(context, block, array, use)) return undefined;
  const users = readUsers(context, block, array);
  const precoder = block.entries.has('precoder') ? readChoice(context, block, 'precoder', PRECODERS) : 'zf';
  const power = block.entries.has('power') ? readChoice(context, block, 'power', POWERS) : 'equal';
  if (!users || !precoder || !power) return undefined;
  if (power === 'waterfill' && precoder !== 'zf') {
    const message = `\`waterfill\` needs \`precoder = zf\`, and this is ${quote(precoder)}. For both, write two downlinks.`;
    return reporter.error(
      placeOf(block, 'power'),
      'conflicting-keys',
      message,
      replace(placeOf(block, 'power'), 'equal'),
    );
  }
  if (users.length > elementCount(array) && precoder !== 'tdma') {
    const crowd = `${quote(block.name)} has ${formatCount(users.length)} users, and ${quote(array.name)} has fewer elements: ${formatCount(elementCount(array))}.`;
    if (precoder === 'zf') {
      const message = `${crowd} Zero forcing needs an element for each. Name fewer \`users\`, or take \`mmse\` or \`tdma\`.`;
      return reporter.error(placeOf(block, 'users'), 'out-of-range', message);
    }
    reporter.add('info', placeOf(block, 'users'), 'unserved-user', `${crowd} They interfere at any SNR.`);
  }
  return { users, precoder, power };
}

export const downlinkBlock: BlockDefinition<DownlinkPlan> = {
  role: 'thing',
  help: 'Users that one array serves at once, for `rate` and `sum_rate`. Each is a path, and has the channel α·g.',
  keys: {
    users: key(reference('path', true), 'wall, desk', 'The paths that are served.', 'all', 'paths'),
    precoder: key(
      { form: 'choice', choices: PRECODERS },
      'mmse',
      'Zero forcing; maximum ratio; H(HᴴH + (K/snr)·I)⁻¹; or time sharing, with all the power for 1/K of the time.',
      'zf',
    ),
    power: key(
      { form: 'choice', choices: POWERS },
      'waterfill',
      'How the power is shared. `waterfill` needs `zf`.',
      'equal',
    ),
    array: OWN_ARRAY,
  },
  firstKeys: ['precoder'],
  build: (context, block) => {
    const array = built(context, arrayFor(context, block), 'array');
    return array && downlinkOn(context, block, array, block.head);
  },
};
