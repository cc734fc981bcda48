import type { View, ViewKind } from '../scenario';
import { fittedSpectrum } from './fittedSpectrum';
import { focus } from './focus';
import { geometry } from './geometry';
import { heatmap } from './heatmap';
import { link } from './link';
import { planarSpectrumView } from './planarSpectrum';
import { response } from './response';
import { lineSpectrum } from './spectrum';
import type { ViewModule } from './viewModule';
import { wideband } from './wideband';

const MODULES: { readonly [Kind in ViewKind]: ViewModule<Extract<View, { kind: Kind }>> } = {
  spectrum: lineSpectrum,
  heatmap,
  geometry,
  response,
  link,
  focus,
  wideband,
};

export function moduleOf(view: View): ViewModule<View> {
  const special = view.kind === 'spectrum' && (view.fittedPaths ? fittedSpectrum : view.array.z && planarSpectrumView);
  return (special || MODULES[view.kind]) as ViewModule<View>;
}
