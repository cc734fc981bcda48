// The editor's providers. Each asks the language thread, and turns its offsets into the editor's types.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { dataDiagnostics } from '../language/dataChecks';
import type { Span } from '../language/diagnostics';
import type { Completion } from '../language/features/completionItem';
import type { OutlineItem } from '../language/features/outline';
import type { ArgumentsOf, FeatureName, Request, ResultOf } from '../language/service';
import { toDiagnostic } from './diagnostics';
import { LANGUAGE_ID, toRange, toWorkspaceEdit } from './documents';
import type { Services } from './services';

type Document = vscode.TextDocument;
type Token = vscode.CancellationToken;
/** Runs a language feature on a document. The result is undefined if the request has gone stale or has failed. */
type Ask = <Name extends FeatureName>(
  feature: Name,
  document: Document,
  token: Token,
  ...args: ArgumentsOf<Name>
) => Promise<ResultOf<Name> | undefined>;

const { languages, CompletionItemKind: ItemKind, SymbolKind } = vscode;
/**
 * A hover waits this long for a costly measure, and is then shown without it. Longer, and it would seem not to come.
 */
const HOVER_PATIENCE_MS = 1200;
const MOST_REFERENCES = 5000;

const ITEM_KINDS: Readonly<Record<Completion['kind'], vscode.CompletionItemKind>> = {
  block: ItemKind.Struct,
  keyword: ItemKind.Keyword,
  key: ItemKind.Property,
  unit: ItemKind.Unit,
  choice: ItemKind.EnumMember,
  name: ItemKind.Variable,
  constant: ItemKind.Constant,
  function: ItemKind.Function,
};
const SYMBOL_KINDS: Readonly<Record<OutlineItem['kind'], vscode.SymbolKind>> = {
  block: SymbolKind.Struct,
  entry: SymbolKind.Property,
  let: SymbolKind.Variable,
  expect: SymbolKind.Boolean,
  vary: SymbolKind.Variable,
  show: SymbolKind.Function,
};

const isOn = (setting: string, document: Document): boolean =>
  vscode.workspace.getConfiguration('nfchan', document).get(setting, true);

function hoverProvider({ language, log }: Services): vscode.HoverProvider {
  let slow: { questions: string; stop: AbortController; done: Promise<unknown> } | undefined;
  return {
    provideHover: async (document, position) => {
      const request: Request<'hover'> = {
        feature: 'hover',
        text: document.getText(),
        args: [document.offsetAt(position)],
      };
      const first = await language.send(request);
      let hover = first.result;
      if (first.pending.length > 0) {
        // The computation outlives a hover that gives up on it, so that the next hover finds the answer.
        const questions = JSON.stringify(first.pending);
        if (slow?.questions !== questions) {
          slow?.stop.abort();
          const stop = new AbortController();
          const done = language.complete(request, first, stop.signal).catch((error: unknown) => {
            if (log.explain('Hover', error) !== undefined) slow = undefined;
          });
          slow = { questions, stop, done };
        }
        await Promise.race([slow.done, pause(HOVER_PATIENCE_MS)]);
        hover = (await language.send(request)).result;
      }
      return hover && new vscode.Hover(new vscode.MarkdownString(hover.markdown), toRange(document, hover));
    },
  };
}

function readingProviders(services: Services, ask: Ask, onDidLearn: vscode.Event<void>): vscode.Disposable[] {
  const changed = new vscode.EventEmitter<void>();
  const toSymbol = (document: Document, item: OutlineItem): vscode.DocumentSymbol =>
    Object.assign(
      new vscode.DocumentSymbol(
        item.name,
        item.detail,
        SYMBOL_KINDS[item.kind],
        toRange(document, item),
        toRange(document, item.head),
      ),
      {
        children: item.children.map((child) => toSymbol(document, child)),
      },
    );
  return [
    changed,
    onDidLearn(() => changed.fire()),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('nfchan') && changed.fire()),
    languages.registerHoverProvider(LANGUAGE_ID, hoverProvider(services)),
    languages.registerCodeLensProvider(LANGUAGE_ID, {
      onDidChangeCodeLenses: changed.event,
      provideCodeLenses: async (document, token) =>
        (isOn('codeLens.enabled', document) ? await ask('lenses', document, token) : [])?.map(
          ({ title, action, ...span }) => {
            const [command, argument] =
              'open' in action
                ? ['nfchan.openView', action.open]
                : ['nfchan.locateSources', { measurement: action.locate }];
            return new vscode.CodeLens(toRange(document, span), {
              title,
              command,
              arguments: [document.uri, argument],
            });
          },
        ),
    }),
    languages.registerInlayHintsProvider(LANGUAGE_ID, {
      onDidChangeInlayHints: changed.event,
      provideInlayHints: async (document, range, token) => {
        const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
        const hints = isOn('inlayHints.enabled', document) ? await ask('inlayHints', document, token, span) : [];
        return hints?.map(({ offset, text }) =>
          Object.assign(new vscode.InlayHint(document.positionAt(offset), ` ${text}`), { paddingLeft: true }),
        );
      },
    }),
    languages.registerDocumentSymbolProvider(LANGUAGE_ID, {
      provideDocumentSymbols: async (document, token) =>
        (await ask('outline', document, token))?.map((item) => toSymbol(document, item)),
    }),
    languages.registerFoldingRangeProvider(LANGUAGE_ID, {
      provideFoldingRanges: async (document, _context, token) =>
        (await ask('folds', document, token))?.map((fold) => {
          const { start, end } = toRange(document, fold);
          return new vscode.FoldingRange(
            start.line,
            end.line,
            fold.isComment ? vscode.FoldingRangeKind.Comment : undefined,
          );
        }),
    }),
    languages.registerDefinitionProvider(LANGUAGE_ID, {
      provideDefinition: async (document, position, token) => {
        const span = await ask('definition', document, token, document.offsetAt(position));
        return span && new vscode.Location(document.uri, toRange(document, span));
      },
    }),
    languages.registerReferenceProvider(LANGUAGE_ID, {
      provideReferences: async (document, position, { includeDeclaration }, token) => {
        const spans = await ask('references', document, token, document.offsetAt(position), includeDeclaration);
        return spans
          ?.slice(0, MOST_REFERENCES)
          .map((span) => new vscode.Location(document.uri, toRange(document, span)));
      },
    }),
  ];
}

function completionProvider(ask: Ask): vscode.CompletionItemProvider {
  return {
    provideCompletionItems: async (document, position, token, { triggerCharacter }) => {
      const offset = document.offsetAt(position);
      const found = await ask('completions', document, token, offset, triggerCharacter !== undefined);
      return found?.items.map(({ label, kind, help, snippet, leadsOn }, i) => {
        const whole = new vscode.Range(
          position.translate(0, found.start - offset),
          position.translate(0, found.end - offset),
        );
        return Object.assign(
          new vscode.CompletionItem({ label, description: help.replaceAll('`', '') }, ITEM_KINDS[kind]),
          {
            documentation: new vscode.MarkdownString(help),
            insertText: snippet && new vscode.SnippetString(snippet),
            range: { inserting: whole.with(undefined, position), replacing: whole },
            sortText: String(i).padStart(5, '0'),
            command: leadsOn ? { title: 'Suggest', command: 'editor.action.triggerSuggest' } : undefined,
          },
        );
      });
    },
  };
}

function writingProviders(services: Services, ask: Ask): vscode.Disposable[] {
  const throwIfRefused = <Result>(result: Result | string): Result => {
    if (typeof result === 'string') throw new Error(result);
    return result;
  };
  const signatureProvider: vscode.SignatureHelpProvider = {
    provideSignatureHelp: async (document, position, token) => {
      const found = await ask('signature', document, token, document.offsetAt(position));
      if (!found) return undefined;
      const signature = new vscode.SignatureInformation(
        `${found.name}(${found.parameters.join(', ')})`,
        new vscode.MarkdownString(found.help),
      );
      signature.parameters = found.parameters.map((name) => {
        const start = signature.label.indexOf(name, found.name.length);
        return new vscode.ParameterInformation([start, start + name.length]);
      });
      return { signatures: [signature], activeSignature: 0, activeParameter: found.active };
    },
  };
  const fixProvider: vscode.CodeActionProvider = {
    provideCodeActions: async (document, range, _context, token) => {
      const isOnLines = (other: vscode.Range): boolean =>
        other.start.line <= range.end.line && range.start.line <= other.end.line;
      const isHere = (span: Span): boolean => isOnLines(toRange(document, span));
      // If the document has a message about a data file, the file has been read already, so its fixes come at once.
      const hasDataMessage = languages.getDiagnostics(document.uri).some(({ code }) => code === 'data-file');
      const entries = hasDataMessage ? await ask('measurementEntries', document, token) : [];
      const inData = await dataDiagnostics(entries?.filter(isHere) ?? [], (measurement) =>
        services.data.read(document.uri, measurement),
      );
      const diagnostics = [...((await ask('diagnose', document, token)) ?? []), ...inData].filter(isHere);
      return diagnostics.flatMap((diagnostic) =>
        diagnostic.fixes.map(({ title, edits }) =>
          Object.assign(new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix), {
            edit: toWorkspaceEdit(document, edits),
            diagnostics: [toDiagnostic(document, diagnostic)],
            // Several fixes are different readings of the text, and the editor must not pick one of them by itself.
            isPreferred: diagnostic.fixes.length === 1,
          }),
        ),
      );
    },
  };
  const sweepProvider: vscode.CodeActionProvider = {
    provideCodeActions: async (document, range, _context, token) => {
      const found = await ask('sweepAction', document, token, document.offsetAt(range.start));
      if (!found) return [];
      const action = new vscode.CodeAction('Sweep this value', vscode.CodeActionKind.RefactorRewrite);
      action.edit = toWorkspaceEdit(document, found.edits);
      action.command = {
        title: 'Show sweep',
        command: 'nfchan.openView',
        arguments: [document.uri, { kind: 'sweep', name: found.name }],
      };
      return [action];
    },
  };
  return [
    languages.registerCodeActionsProvider(LANGUAGE_ID, sweepProvider, {
      providedCodeActionKinds: [vscode.CodeActionKind.RefactorRewrite],
    }),
    languages.registerCompletionItemProvider(LANGUAGE_ID, completionProvider(ask), '.', ' ', '('),
    languages.registerSignatureHelpProvider(LANGUAGE_ID, signatureProvider, '(', ','),
    languages.registerCodeActionsProvider(LANGUAGE_ID, fixProvider, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
    languages.registerRenameProvider(LANGUAGE_ID, {
      prepareRename: async (document, position, token) => {
        const span = throwIfRefused(await ask('renameTarget', document, token, document.offsetAt(position)));
        return span && toRange(document, span);
      },
      provideRenameEdits: async (document, position, name, token) => {
        const edits = throwIfRefused(await ask('rename', document, token, document.offsetAt(position), name));
        return edits && toWorkspaceEdit(document, edits);
      },
    }),
    languages.registerDocumentFormattingEditProvider(LANGUAGE_ID, {
      provideDocumentFormattingEdits: async (document, _options, token) => {
        const text = await ask('format', document, token);
        if (typeof text === 'object')
          vscode.window.setStatusBarMessage('nfchan: mend the syntax error first, then format.', 5000);
        return typeof text === 'string'
          ? [new vscode.TextEdit(toRange(document, { start: 0, end: document.getText().length }), text)]
          : [];
      },
    }),
  ];
}

export function registerProviders(services: Services, onDidLearn: vscode.Event<void>): vscode.Disposable {
  const ask: Ask = async (feature, document, token, ...args) => {
    const { version } = document;
    // Completions stay valid when the text changes, since the editor keeps and filters one list while the user types.
    const isStale = (): boolean =>
      token.isCancellationRequested || (feature !== 'completions' && document.version !== version);
    try {
      const { result } = await services.language.send({ feature, text: document.getText(), args }, isStale);
      return isStale() ? undefined : result;
    } catch (error) {
      services.log.explain(feature, error);
      return undefined;
    }
  };
  return vscode.Disposable.from(...readingProviders(services, ask, onDidLearn), ...writingProviders(services, ask));
}
