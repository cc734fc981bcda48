// The entry of the thread that reads scenarios: the largest takes longer than the extension host may be held.
import { parentPort } from 'node:worker_threads';
import { LanguageService, type Request } from '../language/service';
import { detailOf } from '../problem';

const service = new LanguageService();
let text = '';

// A request with no text is for that of the one before.
parentPort?.on('message', (request: Omit<Request, 'text'> & { text?: string }) => {
  try {
    text = request.text ?? text;
    parentPort?.postMessage(service.answer({ ...request, text }));
  } catch (error) {
    parentPort?.postMessage({ fault: detailOf(error) });
  }
});
