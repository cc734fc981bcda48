import type { View, ViewKind } from '../scenario';
import { geometry } from './geometry';
import { heatmap } from './heatmap';
import { lineSpectrum } from './spectrum';
import type { ViewModule } from './viewModule';

const MODULES: { readonly [Kind in ViewKind]?: ViewModule<Extract<View, { kind: Kind }>> } = {
  spectrum: lineSpectrum,
  heatmap,
  geometry,
};

export function moduleOf(view: View): ViewModule<View> {
  return MODULES[view.kind] as ViewModule<View>;
}
