// The messages between a panel's page and the extension host.
import type { Choices, Figure, Origin, Polar } from './figure/figure';

export type Status =
  | { readonly kind: 'current' }
  /** `share` is missing if the job cannot tell how far it is. `outlook` gives the share and the time left in words. */
  | { readonly kind: 'working'; readonly share?: number; readonly outlook?: string }
  /** The plot on display, if there is one, does not match the scenario's current text. */
  | { readonly kind: 'outdated'; readonly reason: string; readonly hasPlace?: boolean };

export type ToPage =
  | {
      readonly type: 'heading';
      readonly file: string;
      readonly views: readonly string[];
      readonly chosen: number;
      readonly isLocked: boolean;
      /** The page keeps this for the host, which gets it back after a reload of the window. */
      readonly saved: unknown;
    }
  /** `zoom` is the zoom that the figure was computed for. A message without a figure empties the page. */
  | { readonly type: 'figure'; readonly figure?: Figure; readonly zoom: Choices['zoom'] }
  | { readonly type: 'status'; readonly status: Status }
  | { readonly type: 'highlight'; readonly path?: string };

export interface Drag {
  readonly path: string;
  readonly distance: number;
  readonly angle: number;
  readonly polar: Polar;
}

export type FromPage =
  | {
      readonly type:
        'ready' | 'resetZoom' | 'addPicked' | 'writePicked' | 'writeChoices' | 'export' | 'showError' | 'cancelDrag';
    }
  | { readonly type: 'chooseView'; readonly label: string }
  | { readonly type: 'lock'; readonly isLocked: boolean }
  | { readonly type: 'option'; readonly id: string; readonly value: string | boolean }
  | { readonly type: 'curves'; readonly labels: readonly string[]; readonly isShown: boolean }
  | { readonly type: 'zoom'; readonly zoom: Choices['zoom'] }
  | { readonly type: 'pick'; readonly at?: readonly [number, number]; readonly plot?: number }
  | { readonly type: 'reveal'; readonly origin: Origin }
  | { readonly type: 'drag' | 'drop'; readonly drag: Drag }
  | { readonly type: 'fault'; readonly detail: string };
