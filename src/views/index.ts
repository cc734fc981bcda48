import type { Figure } from '../figure/figure';
import type { View, ViewKind } from '../scenario';
import { focus } from './focusView';
import { geometry } from './geometry';
import { heatmap } from './heatmap';
import { link } from './link';
import { present } from './presentation';
import { response } from './response';
import { spectrum } from './spectrumView';
import { sweep } from './sweep';
import type { ViewModule } from './viewModule';
import { wideband } from './wideband';

const MODULES: { readonly [Kind in ViewKind]: ViewModule<Extract<View, { kind: Kind }>> } = {
  spectrum,
  heatmap,
  geometry,
  response,
  link,
  focus,
  wideband,
  sweep,
};

/** Returns the module of a view, wrapped so that keys such as `labels` apply to its figures and to their previews. */
export function moduleOf({ kind }: View): ViewModule<View> {
  const module = MODULES[kind] as ViewModule<View>;
  return {
    ...module,
    figure: (view, choices, work) => {
      // A figure that only waits for its statistics has all its curves.
      const preview = (figure: Figure): void => work.preview(present(figure, view, choices, false));
      return present(module.figure(view, choices, { ...work, preview }), view, choices, work.purpose === 'preview');
    },
  };
}
