// What the name of a column or variable says: its quantity and its unit.

/** `vertical` may be a zenith angle or an elevation, and `bearing` is a word that is also used for a phase. */
const WORDS = {
  delay: 'delay delays tau τ toa tof',
  distance: 'distance distances dist range length r d',
  loss: 'loss pathloss pl attenuation',
  power: 'power powers pwr pow rss rssi',
  gain: 'gain gains pathgain level',
  amplitude: 'amplitude amplitudes amp magnitude mag abs alpha a',
  real: 'real re',
  imaginary: 'imaginary imag im',
  phase: 'phase phases',
  zenith: 'zenith zen zoa colatitude',
  elevation: 'elevation elevations',
  vertical: 'el ele elev eoa aoael theta θ',
  azimuth: 'azimuth azimuths az azi azim aoaaz aoa doa',
  bearing: 'phi φ angle',
  link: 'rx receiver user ue tx transmitter bs link step timestep snapshot frame',
} as const;

export type Role = keyof typeof WORDS;

export interface Heading {
  readonly role: Role;
  readonly unit?: string;
}

const ROLES = new Map(
  Object.entries(WORDS).flatMap(([role, words]) => words.split(' ').map((word) => [word, role as Role] as const)),
);
const UNITS = new Map(
  [
    's sec second seconds',
    'ms',
    'us μs usec',
    'ns nsec',
    'ps',
    'm meter meters metre metres',
    'km',
    'cm',
    'mm',
    'deg degs degree degrees',
    'rad rads radian radians',
    'db dbm dbw',
    'linear lin',
    'w watt watts',
    'mw',
  ].flatMap((row) => row.split(' ').map((word, _, [unit]) => [word, unit] as const)),
);
const FILLERS = new Set(
  'path ray mpc of in at to arrival received propagation total id idx index no number'.split(' '),
);
/** Each of these names a quantity only if no other word does: `aoa` is an azimuth, but `aoa_el` is not. */
const QUALIFIERS = new Set('aoa doa angle rx receiver r a'.split(' '));
const LONGEST_NAME = 100;

function wordsOf(name: string): string[] {
  return name
    .normalize('NFKC')
    .replace(/[AZETD]o[AF](?![a-z])|dB[mW]?|(?<![a-z])mW/g, (word) => ` ${word.toLowerCase()} `)
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/[°\udcb0]/gu, ' deg ')
    .replace(/\udcb5/gu, 'μ')
    .replace(/time[ _]of[ _](arrival|flight)|arrival[ _]time|time[ _]delay|delay[ _]time/, 'delay')
    .replace(/angle[ _]of[ _]arrival/, 'aoa')
    .replace(/time[ _]step/, 'step')
    .split(/[^\p{L}\p{N}]+/u)
    .filter((word) => word !== '' && !FILLERS.has(word));
}

/** Every word has to be known, so that `aod_az`, `delay_spread` and `distance_ft` are not taken for something else. */
export function readHeading(name: string): Heading | undefined {
  if (name.length > LONGEST_NAME) return undefined;
  const words = wordsOf(name);
  const units = words.flatMap((word) => UNITS.get(word) ?? []);
  const rest = words.filter((word) => !UNITS.has(word));
  const own = rest.filter((word) => !QUALIFIERS.has(word));
  const naming = own.length > 0 ? own : rest.slice(0, 1);
  const isVagueCompound = own.length === 0 && rest.length > 1 && !/^[ad]oa$/.test(rest[0]);
  if (naming.length !== 1 || units.length > 1 || isVagueCompound) return undefined;
  const role = ROLES.get(naming[0]);
  if (role === 'link' && (units.length > 0 || rest.length > 1)) return undefined;
  // A bare `phi` could be a phase, but beside `aoa` or `doa` it is an azimuth.
  const isArrival = role === 'bearing' && rest.some((word) => /^[ad]oa$/.test(word));
  return role && { role: isArrival ? 'azimuth' : role, unit: units.at(0) };
}

export const rolesOf = (names: readonly string[]): Set<Role | undefined> =>
  new Set(names.map((name) => readHeading(name)?.role));
