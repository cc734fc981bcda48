// Drives the installed .vsix in a real workbench, as a person would. The tests, screenshots and benchmark share it.
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { launchBrowser } from './browser.mjs';
import { installCodeServer, installExtension, seedProfile, startCodeServer } from './codeServer.mjs';
import { root } from './run.mjs';
import { vsixPath } from './vsix.mjs';

/** @typedef {import('playwright-core').Page} Page */

/** The longest delay that a timer takes. */
const NEVER_MS = 2 ** 31 - 1;

/** A folder that holds a profile, and a workspace with the examples in it. */
export function makeSandbox() {
  const base = realpathSync(mkdtempSync(path.join(tmpdir(), 'nfchan-')));
  const folder = path.join(base, 'examples');
  cpSync(path.join(root, 'examples'), folder, { recursive: true });
  return {
    folder,
    profile: path.join(base, 'profile'),
    remove: () => rmSync(base, { recursive: true, force: true, maxRetries: 5 }),
  };
}

export class Workbench {
  /**
   * @param {{ version?: import('./codeServer.mjs').Version, settings?: Record<string, unknown>, asksForTrust?: boolean, viewport?: { width: number, height: number } }} [options]
   */
  static async start({
    version = '1.100',
    settings = {},
    asksForTrust = false,
    viewport = { width: 1440, height: 900 },
  } = {}) {
    const installation = installCodeServer(version);
    const { folder, profile, remove } = makeSandbox();
    seedProfile(profile, {
      'files.autoSave': 'off',
      'editor.minimap.enabled': false,
      'workbench.tips.enabled': false,
      // The pointer rests where it last clicked. A tooltip would open there, and stay over whatever is clicked next.
      'workbench.hover.delay': NEVER_MS,
      ...settings,
    });
    installExtension(installation, profile, vsixPath);
    const server = await startCodeServer(installation, profile, {
      args: ['--auth', 'none', ...(asksForTrust ? [] : ['--disable-workspace-trust'])],
    });
    const browser = await launchBrowser();
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(30_000);
    const workbench = new Workbench(page, folder, server.url, async () => {
      await browser.close();
      await server.stop();
      remove();
    });
    await workbench.load(`?folder=${encodeURIComponent(folder)}`);
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return workbench;
  }

  /**
   * @param {Page} page
   * @param {string} folder
   * @param {string} url
   * @param {() => Promise<void>} stop
   */
  constructor(page, folder, url, stop) {
    this.page = page;
    this.folder = folder;
    this.url = url;
    this.stop = stop;
    page.on('dialog', (dialog) => void dialog.accept());
  }

  /** @param {string} query */
  async load(query) {
    await this.page.goto(`${this.url}/${query}`);
    await this.page.locator('.monaco-workbench .statusbar').waitFor();
  }

  async reload() {
    const reloaded = this.page.waitForEvent('load');
    await this.command('Developer: Reload Window');
    await reloaded;
    await this.page.locator('.monaco-workbench .statusbar').waitFor();
  }

  /**
   * Takes the row of the open quick pick that holds this text.
   * @param {string} text
   * @param {string} [typed]
   */
  async choose(text, typed = text) {
    await this.page.locator('.quick-input-widget input[type=text]').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  }

  /** @param {string} title */
  async command(title) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input[type=text]').waitFor();
    await this.choose(title, `>${title}`);
  }

  /** @param {string} name */
  async theme(name) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Modern' }).first().waitFor();
    await this.choose(name);
  }

  /** @param {string} name */
  async openFile(name) {
    // The explorer lists only the rows that are in sight, and hears late of a new file.
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input[type=text]').waitFor();
    await this.choose(name, path.join(this.folder, name));
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
  }

  get editor() {
    return this.page.locator('.editor-instance .monaco-editor[data-uri]').first();
  }

  async text() {
    const lines = await this.editor
      .locator('.view-line')
      .evaluateAll((all) =>
        all
          .map((line) => ({ top: line.getBoundingClientRect().top, text: line.textContent ?? '' }))
          .sort((a, b) => a.top - b.top),
      );
    return lines.map(({ text }) => text.replaceAll('\u00a0', ' ')).join('\n');
  }

  /**
   * The middle of a word, in the first line that holds `line`.
   * @param {string} line
   * @param {string} word
   */
  async placeOf(line, word) {
    const found = this.editor.locator('.view-line', { hasText: line }).first();
    return found.evaluate((element, wanted) => {
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      while (walker.nextNode() && !walker.currentNode.textContent?.includes(wanted));
      const start = walker.currentNode.textContent?.indexOf(wanted) ?? 0;
      const range = document.createRange();
      range.setStart(walker.currentNode, start);
      range.setEnd(walker.currentNode, start + wanted.length);
      const { x, y, width, height } = range.getBoundingClientRect();
      return /** @type {[number, number]} */ ([x + width / 2, y + height / 2]);
    }, word);
  }

  /**
   * @param {string} line
   * @param {string} word
   */
  async hover(line, word) {
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(...(await this.placeOf(line, word)), { steps: 3 });
    return this.page.locator('.monaco-hover:visible');
  }

  /**
   * @param {string} line
   * @param {string} word
   * @param {string} typed
   */
  async retype(line, word, typed) {
    const { page } = this;
    const selection = page.locator('.statusbar-item', { hasText: `(${word.length} selected)` });
    // A hover or a list of completions may lie over the word and take the click.
    for (let tries = 0; tries === 0 || !(await selection.isVisible()); tries++) {
      if (tries === 10) throw new Error(`The word ${word} could not be selected.`);
      await page.mouse.move(0, 0);
      await page.keyboard.press('Escape');
      await page.mouse.dblclick(...(await this.placeOf(line, word)));
      await page.waitForTimeout(600);
    }
    await page.mouse.move(0, 0);
    await page.keyboard.type(typed);
    await this.editor.locator('.view-line', { hasText: line }).filter({ hasText: typed }).first().waitFor();
  }

  /** The page of the panel that is in sight. */
  get panel() {
    return this.page.frameLocator('iframe.webview.ready:visible').first().frameLocator('iframe#active-frame');
  }

  /** Waits until the panel shows this many plots, and says that they are those of the text. */
  async plots(count = 1) {
    await this.panel
      .locator('body[data-status=current] canvas[aria-label]')
      .nth(count - 1)
      .waitFor();
    return this.panel.locator('canvas');
  }

  /**
   * @param {string} label
   * @param {string} choice
   */
  async select(label, choice) {
    const list = this.panel.locator(`vscode-dropdown[aria-label="${label}"]`);
    await list.waitFor({ state: 'attached' });
    const isBehindButton = !(await list.isVisible());
    if (isBehindButton) await this.tool('Options').click();
    await list.click();
    await list.locator('vscode-option').getByText(choice, { exact: true }).click();
    if (isBehindButton) await this.tool('Options').click();
  }

  /** @param {string} label */
  tool(label) {
    return this.panel.locator(`button[aria-label^="${label}"]`);
  }

  /**
   * Answers an open save dialog.
   * @param {string} file
   */
  async saveAs(file) {
    // While the dialog moves to another folder, it takes a click on its button for that move, and stays open.
    if (path.dirname(file) !== this.folder) throw new Error(`${file} is not in the folder that the dialog shows.`);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: '..' }).first().waitFor();
    await this.page.locator('.quick-input-widget input[type=text]').fill(file);
    // A panel may take the focus back from the dialog at any moment, and would then get the Enter key.
    await this.page.locator('.quick-input-action .monaco-button:visible').first().click();
  }
}
