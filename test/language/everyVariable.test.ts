// A sweep keeps values from point to point. Here each kind of variable meets each measure, to find one that is kept too long.
import { expect, test } from 'vitest';
import { MEASURES } from '../../src/language/measures/table';
import { datasetOf, valueOf } from '../support/scenarios';

const WRITTEN = {
  carrier: '30 GHz',
  'rx.elements': '24',
  'rx.spacing': '5 mm',
  'rx.rotation': '3 deg',
  'rx.tilt': '0 deg',
  'rx.x': '0.01 m',
  'rx.amplitude': 'taper',
  'tx.y': '1 m',
  'anna.distance': '0.2 m',
  'anna.angle': '70 deg',
  'anna.elevation': '5 deg',
  'ben.distance': '0.3 m',
  'ben.gain': '0.5',
  'aimed.bits': '4',
  'aimed.delays': '2',
  'aimed.weights': 'focused',
  'book.rings': '2',
  'both.precoder': 'zf',
  f: '30.3 GHz',
};
type Values = typeof WRITTEN;

const scene = (of: Values) => `carrier = ${of.carrier}
let f = ${of.f}
array rx {
  elements = ${of['rx.elements']}; spacing = ${of['rx.spacing']}; amplitude = ${of['rx.amplitude']}
  rotation = ${of['rx.rotation']}; tilt = ${of['rx.tilt']}; position = (${of['rx.x']}, 0 m)
}
array tx { elements = 8; position = (0 m, ${of['tx.y']}) }
path anna { distance = ${of['anna.distance']}; angle = ${of['anna.angle']}; elevation = ${of['anna.elevation']} }
path ben { distance = ${of['ben.distance']}; angle = 75 deg; gain = ${of['ben.gain']} }
beam aimed { target = anna; bits = ${of['aimed.bits']}; delays = ${of['aimed.delays']}; weights = ${of['aimed.weights']} }
codebook book { rings = ${of['book.rings']} }
downlink both { precoder = ${of['both.precoder']} }
link pair { }
`;

const SHOWN = [
  'beam_gain(anna, ben)',
  'beam_gain(aimed, ben, f)',
  'beam_gain(book, ben)',
  'array_gain(aimed, ben)',
  'array_gain(ben)',
  'near_edge(anna, 0.9)',
  'far_edge(anna, 0.9)',
  'beam_depth(anna, 0.9)',
  'beam_width(anna) / 1 rad',
  'beam_bandwidth(anna)',
  'channel_gain(ben)',
  'phase_error(anna) / 1 rad',
  'crb_distance(anna, 0 dB)',
  'crb_angle(anna, 0 dB) / 1 rad',
  'singular_value(pair, 2)',
  'effective_rank(pair)',
  'edof(pair)',
  'capacity(pair, 10 dB)',
  'rate(both, ben, 10 dB)',
  'sum_rate(both, 10 dB)',
  'psp(anna, far)',
];

test('every measure is among those shown', () =>
  expect([...MEASURES.keys()].filter((name) => !SHOWN.some((shown) => shown.startsWith(`${name}(`)))).toEqual([]));

test.each<[keyof Values, string[]]>([
  ['carrier', ['28 GHz', '29 GHz', '30 GHz']],
  ['rx.elements', ['22', '24', '26']],
  ['rx.spacing', ['4.8 mm', '5 mm', '6 mm']],
  ['rx.rotation', ['0 deg', '6 deg', '12 deg']],
  ['rx.tilt', ['0 deg', '10 deg', '20 deg']],
  ['rx.x', ['-0.02 m', '0.01 m', '0.03 m']],
  ['rx.amplitude', ['flat', 'taper', 'polarized']],
  ['tx.y', ['0.5 m', '1 m', '2 m']],
  ['anna.distance', ['0.15 m', '0.2 m', '0.22 m']],
  ['anna.angle', ['65 deg', '70 deg', '100 deg']],
  ['anna.elevation', ['0 deg', '5 deg', '20 deg']],
  ['ben.distance', ['0.25 m', '0.3 m', '3 m']],
  ['ben.gain', ['0.2', '0.5', '2']],
  ['aimed.bits', ['1', '2', '4']],
  ['aimed.delays', ['1', '2', '12']],
  ['aimed.weights', ['steered', 'focused', 'matched']],
  ['book.rings', ['1', '2', '4']],
  ['both.precoder', ['mr', 'zf', 'tdma']],
  ['f', ['29 GHz', '30 GHz', '33 GHz']],
])('each point of `vary %s` is the file with that value typed in', (name, values) => {
  const shows = SHOWN.map((shown) => `show ${shown}`).join('; ');
  const { columns } = datasetOf(`${scene(WRITTEN)}sweep v { vary ${name} = ${values.join(', ')}; ${shows} }`, 'v');
  const ratios = values.flatMap((value, point) =>
    SHOWN.map((shown, i) => {
      const typedIn = valueOf(scene({ ...WRITTEN, [name]: value }), shown);
      return { shown, value, ratio: columns[i].values[point] / typedIn };
    }),
  );
  expect(ratios.filter(({ ratio }) => !(Math.abs(ratio - 1) < 1e-8))).toEqual([]);
});

test('a beam on its own target keeps all its gain while the array turns', () => {
  const sweep = 'sweep v { vary rx.rotation = 0 .. 12 deg step 4 deg; show beam_gain(anna, anna) }';
  expect([...datasetOf(scene(WRITTEN) + sweep, 'v').columns[0].values]).toEqual(Array(4).fill(expect.closeTo(1, 9)));
});

test('a number of elements that the delays do not divide is a gap, wherever it stands in a sweep', () => {
  const sweep = 'sweep v { vary rx.elements = 15, 16, 17, 18; show beam_gain(aimed, anna) }';
  expect([...datasetOf(scene(WRITTEN) + sweep, 'v').columns[0].values].map(Number.isNaN)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});
