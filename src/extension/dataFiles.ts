import * as vscode from 'vscode';
import type { View } from '../scenario';

export class DataFiles {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  version = 0;

  attach(_scenario: vscode.Uri, view: View): Promise<View> {
    return Promise.resolve(view);
  }

  dispose(): void {
    this.changed.dispose();
  }
}
