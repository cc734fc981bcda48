import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/**
 * Loads the panel's page. The HTML holds no text from the user: that arrives in messages, and is never parsed as HTML.
 */
export function loadPage(webview: vscode.Webview, extensionUri: vscode.Uri): void {
  const [dist, media] = ['dist', 'media'].map((folder) => vscode.Uri.joinPath(extensionUri, folder));
  const address = (folder: vscode.Uri, name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  const nonce = randomBytes(16).toString('hex');
  webview.options = { enableScripts: true, localResourceRoots: [dist, media] };
  // The toolkit reads the nonce for its own styles from the meta element.
  webview.html = `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="UTF-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource} 'nonce-${nonce}'; script-src 'nonce-${nonce}';">
  <meta property="csp-nonce" content="${nonce}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${address(media, 'panel.css')}">
  <title>nfchan</title>
</head>
<body>
  <script type="module" nonce="${nonce}" src="${address(dist, 'webview.js')}"></script>
</body>
</html>`;
}
