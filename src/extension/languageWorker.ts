// The entry of the thread that reads scenarios: the largest takes longer than the extension host may be held.
import { parentPort } from 'node:worker_threads';
import { LanguageService, type Request } from '../language/service';
import { detailOf } from '../problem';

const service = new LanguageService();

parentPort?.on('message', (request: Request) => {
  try {
    parentPort?.postMessage(service.answer(request));
  } catch (error) {
    parentPort?.postMessage({ fault: detailOf(error) });
  }
});
