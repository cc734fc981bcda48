// A panel's page. It draws the figures that the host sends, and reports gestures.
import type { FromPage, ToPage } from '../src/protocol';
import { DragPacer } from './dragPacer';
import { FigureView } from './figureView';
import { StatusView } from './statusView';
import { Toolbar } from './toolbar';

const host = acquireVsCodeApi();
const pacer = new DragPacer((message) => host.postMessage(message));

function post(message: FromPage): void {
  if (message.type === 'resetZoom') figure.forgetZoom();
  pacer.post(message);
}

const toolbar = new Toolbar(post);
const status = new StatusView(post);
const figure = new FigureView(post);
document.body.prepend(toolbar.root, figure.root, status.root);

window.addEventListener('message', ({ data: message }: MessageEvent<ToPage>) => {
  switch (message.type) {
    case 'heading':
      host.setState(message.saved);
      toolbar.showHeading(message);
      break;
    case 'figure':
      pacer.answered();
      toolbar.showFigure(message.figure, Object.keys(message.zoom).length > 0);
      figure.show(message.figure, message.zoom);
      status.setHasPlot(message.figure !== undefined);
      break;
    case 'status':
      status.show(message.status);
      break;
    case 'highlight':
      figure.setHighlight(message.path);
  }
});

window.addEventListener('error', ({ error }) => {
  if (!(error instanceof Error)) return;
  status.show({ kind: 'outdated', reason: 'The plot could not be drawn. The nfchan output channel has the details.' });
  post({ type: 'fault', detail: error.stack ?? error.message });
});

post({ type: 'ready' });
