import { BOUNDARY_NAMES } from '../../model/boundaries';
import type { GeometryView, NamedArray } from '../../scenario';
import { axisRange, choice, key, rangeType, reference } from '../keys';
import { allBuilt, isOpenScene } from '../meaning/block';
import { arrayOfShown } from '../meaning/ownArray';
import { readBlocks, readChoices } from '../meaning/words';
import { LENGTH } from '../units';
import { codebookOn } from './codebook';
import { defineView, placeOf, VIEW_KEYS } from './view';

export const geometryBlock = defineView<GeometryView>({
  help: 'The arrays, the paths and the boundaries of one array, from above.',
  keys: {
    radius: {
      ...choice('The scale of distance from the origin.', 'log', 'linear'),
      default: 'log; linear if an array has a `position`',
    },
    boundaries: key(
      { form: 'choice', choices: BOUNDARY_NAMES, many: true },
      'rayleigh, reactive',
      "The boundaries of the view's array to draw, or `none`.",
      'all five',
    ),
    codebook: key(reference('codebook'), 'polar', 'A codebook whose words are drawn.'),
    x_range: axisRange(rangeType(LENGTH), '-20 .. 20 m', 'The stretch of x to show, on a linear radius.', 'all'),
    y_range: axisRange(rangeType(LENGTH), '0 .. 20 m', 'The stretch of y to show, on a linear radius.', 'all'),
    paths: VIEW_KEYS.paths,
    array: VIEW_KEYS.array,
  },
  implicit: 'always',
  arrayOf: arrayOfShown(['codebook', 'codebook']),
  build: ({ context, block, common, worldPaths }) => {
    // The transmitter of equation (1) sees the paths at places of its own, and is nowhere in the world.
    const links = allBuilt(context, 'link');
    const isNowhere = (array: NamedArray): boolean =>
      links.some(({ tx, plan }) => tx === array && !plan.isGeometric) && !links.some((link) => link.array === array);
    const codebook = readBlocks(context, block, 'codebook', 'codebook')?.[0];
    return {
      kind: 'geometry',
      ...common,
      arrays: allBuilt(context, 'array').filter((array) => array === common.array || !isNowhere(array)),
      worldPaths,
      boundaries: readChoices(context, block, 'boundaries', BOUNDARY_NAMES) ?? BOUNDARY_NAMES,
      codebook: codebook && codebookOn(context, codebook, common.array, placeOf(block, 'codebook')),
      isOpen: isOpenScene(context.symbols) || worldPaths.some(({ angle }) => angle > Math.PI),
    };
  },
});
