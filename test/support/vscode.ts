// As much of the editor as the unit tests need. vitest.config.mjs puts it in the place of `vscode`.
import { vi } from 'vitest';

export const version = '1.100.0';
export const ProgressLocation = { Notification: 15 };
export const FileType = { File: 1, Directory: 2 };
export const DiagnosticSeverity = { Error: 0, Warning: 1, Information: 2 };

export const Uri = {
  file: (path: string) => ({ scheme: 'file', path }),
  joinPath: (base: { path: string }, part: string) => Uri.file(`${base.path}/${part}`),
};

export const Disposable = {
  from: (...parts: { dispose: () => void }[]) => ({ dispose: () => parts.forEach((part) => part.dispose()) }),
};

export class EventEmitter<Value> {
  private readonly listeners = new Set<(value: Value) => void>();
  readonly event = (listener: (value: Value) => void) => {
    this.listeners.add(listener);
    return { dispose: () => void this.listeners.delete(listener) };
  };
  readonly fire = (value: Value) => this.listeners.forEach((listener) => listener(value));
  readonly dispose = () => this.listeners.clear();
}

export class Range {
  constructor(
    readonly start: unknown,
    readonly end: unknown,
  ) {}
}

export class Diagnostic {
  constructor(
    readonly range: Range,
    readonly message: string,
    readonly severity = DiagnosticSeverity.Error,
  ) {}
}

/** A position in it is just an offset. */
export const documentOf = (text: string, scheme = 'file', languageId = 'nfchan') => ({
  uri: { scheme, path: '/lab/scene.nfchan' },
  languageId,
  version: 1,
  text,
  getText() {
    return this.text;
  },
  positionAt: (offset: number) => offset,
});
export type Document = ReturnType<typeof documentOf>;

/** What the user does. */
export const user = {
  opens: new EventEmitter<Document>(),
  edits: new EventEmitter<{ document: Document; contentChanges: unknown[] }>(),
  closes: new EventEmitter<Document>(),
  cancels: new EventEmitter<void>(),
};

/** What the user sees. */
export const channel = { info: vi.fn(), warn: vi.fn(), error: vi.fn(), show: vi.fn() };
export const progressBar = { report: vi.fn<(step: { increment: number; message?: string }) => void>() };
export const marks = new Map<Document['uri'], Diagnostic[]>();

/** The user dismisses it, unless a test gives an answer. */
const prompt = () => vi.fn<(...shown: never[]) => Promise<unknown>>(async () => undefined);

export const window = {
  createOutputChannel: () => channel,
  showErrorMessage: prompt(),
  showWarningMessage: prompt(),
  showInformationMessage: prompt(),
  showQuickPick: prompt(),
  showInputBox: prompt(),
  showOpenDialog: prompt(),
  withProgress: vi.fn((_options: { title: string }, run: (bar: unknown, token: unknown) => unknown) =>
    run(progressBar, { onCancellationRequested: user.cancels.event }),
  ),
};

export const workspace = {
  isTrusted: true,
  textDocuments: [] as Document[],
  onDidOpenTextDocument: user.opens.event,
  onDidChangeTextDocument: user.edits.event,
  onDidCloseTextDocument: user.closes.event,
  openTextDocument: async (uri: unknown) => workspace.textDocuments.find((document) => document.uri === uri),
  fs: { stat: vi.fn(), readFile: vi.fn() },
};

export const languages = {
  createDiagnosticCollection: () => Object.assign(marks, { dispose: () => marks.clear() }),
};

/** Answers the next quick pick. */
export const pick = (place: number) => window.showQuickPick.mockImplementationOnce(async (items) => items[place]);

export function resetEditor(...open: Document[]): void {
  vi.resetAllMocks();
  for (const emitter of Object.values(user)) emitter.dispose();
  marks.clear();
  Object.assign(workspace, { isTrusted: true, textDocuments: open });
}
