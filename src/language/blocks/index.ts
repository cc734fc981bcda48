// This table lists every kind of block. Its type makes the compiler demand a row for each thing and view of a Scenario.
import type { BlockKind, Built, ViewKind } from '../../scenario';
import type { Block, BlockDefinition } from '../meaning/block';
import { arrayBlock } from './array';
import { beamBlock } from './beam';
import { codebookBlock } from './codebook';
import { downlinkBlock } from './downlink';
import { focusBlock } from './focus';
import { geometryBlock } from './geometry';
import { heatmapBlock } from './heatmap';
import { linkBlock } from './link';
import { measurementBlock } from './measurement';
import { pathBlock } from './path';
import { responseBlock } from './response';
import { spectrumBlock } from './spectrum';
import { sweepBlock } from './sweep';
import { widebandBlock } from './wideband';

export const BLOCKS: { readonly [Kind in BlockKind]: BlockDefinition<Built[Kind]> } = {
  array: arrayBlock,
  path: pathBlock,
  measurement: measurementBlock,
  beam: beamBlock,
  codebook: codebookBlock,
  downlink: downlinkBlock,
  spectrum: spectrumBlock,
  heatmap: heatmapBlock,
  geometry: geometryBlock,
  response: responseBlock,
  link: linkBlock,
  focus: focusBlock,
  wideband: widebandBlock,
  sweep: sweepBlock,
};

export const BLOCK_KINDS = Object.keys(BLOCKS) as BlockKind[];

export const isViewKind = (kind: Block['kind']): kind is ViewKind =>
  kind !== 'settings' && BLOCKS[kind].role === 'view';
