// The entry of the thread that reads scenarios. Reading a large one in the extension host would block it too long.
import { parentPort } from 'node:worker_threads';
import { LanguageService, type Request } from '../language/service';
import { detailOf } from '../problem';

const service = new LanguageService();
let text = '';

// A request without a text uses the text of the request before it.
parentPort?.on('message', (request: Omit<Request, 'text'> & { text?: string }) => {
  try {
    text = request.text ?? text;
    parentPort?.postMessage(service.answer({ ...request, text }));
  } catch (error) {
    parentPort?.postMessage({ fault: detailOf(error) });
  }
});
