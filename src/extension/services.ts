import type * as vscode from 'vscode';
import type { Engine } from '../jobs/engine';
import type { DataFiles } from './dataFiles';
import type { LanguageClient } from './languageClient';
import type { Log } from './log';

/** What every part of the extension shares. */
export interface Services {
  readonly extensionUri: vscode.Uri;
  readonly engine: Engine;
  readonly language: LanguageClient;
  readonly data: DataFiles;
  readonly log: Log;
}
