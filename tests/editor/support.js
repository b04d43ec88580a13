import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';

export const ROOT = path.resolve(fileURLToPath(import.meta.url), '../../..');
export const BUILD = process.env.LCDPACK_BUILD ?? path.join(ROOT, 'build');
export const PATIENCE_MS = Number(process.env.LCDPACK_PATIENCE_MS ?? 30000);
const LCDPACK = path.join(BUILD, 'bin/lcdpack');

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  return chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-quic'] });
}

/** Starts `lcdpack edit` on a file in a new folder, and opens its page. */
export async function openEditor(browser, { text, files = {}, options = [], env = {}, context = {}, name = 'a.glyphs' } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lcdpack-'));
  const file = path.join(folder, name || 'lcdpack.ini');
  if (text !== undefined) fs.writeFileSync(file, text);
  for (const [other, bytes] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, other)), { recursive: true });
    fs.writeFileSync(path.join(folder, other), bytes);
  }
  const server = spawn(LCDPACK, ['edit', ...name ? [name] : [], '--no-browser', ...options],
    { cwd: folder, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'ignore'] });
  const [printed] = await once(server.stdout, 'data');
  const page = await (await browser.newContext(context)).newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));
  page.on('request', (request) => /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) || faults.push(request.url()));
  await page.goto(printed.toString().trim());

  const editor = {
    page,
    server,
    folder,
    file,
    settled: () => page.waitForSelector('[aria-busy=false]'),
    dot: (x, y) => page.locator('#grid > div').nth(y).locator('i').nth(x),
    rows: () => page.$$eval('#grid > div', (lines) =>
      lines.map((line) => [...line.children].map((dot) => (dot.matches('.ink') ? '#' : '.')).join(''))),
    names: () => page.locator('#list span').allTextContents(),
    lcdpack: (...words) => execFileSync(LCDPACK, words, { cwd: folder, stdio: 'pipe' }),
    async type(selector, value) {
      await page.fill(selector, value);
      await page.press(selector, 'Enter');
    },
    async save() {
      await page.keyboard.press('Control+s');
      await page.waitForSelector('#status:text-is("Saved")');
      return fs.readFileSync(name.endsWith('.png') ? path.join(folder, 'lcdpack.ini') : file, 'utf8');
    },
    async close() {
      await page.context().close();
      server.kill();
      if (server.exitCode === null && !server.signalCode) await once(server, 'exit');
      fs.rmSync(folder, { recursive: true });
      if (faults.length) throw new Error(faults.join('\n'));
    },
  };
  await editor.settled();
  return editor;
}

/** Gives a function that defines a test on a freshly opened editor. */
export async function scenarios() {
  const browser = await launch();
  after(() => browser.close());
  return (name, setup, steps) => test(name, async (t) => {
    const editor = await openEditor(browser, setup);
    t.after(editor.close);
    await steps(editor, editor.page);
  });
}

const own = (name) => fs.readFileSync(path.join(ROOT, name));

/** A manifest with an asset of most kinds. */
export const PROJECT = {
  name: 'lcdpack.ini',
  text: `; The thermostat's assets
panel = st7576
budget = 12K

[image splash]
input = art/sample.png
fit   = cover   ; to the edges

[image logo]
panel = st7628
input = art/logo.png
size = 48x

[font body]
input = DejaVuSans.ttf
size = 14

[glyphs battery]
panel = aqm1602xa
input = battery.glyphs

[text greeting]
panel = aqm1602xa
line = Zażółć 23°C
`,
  files: {
    'art/sample.png': own('docs/pictures/sample.png'),
    'art/logo.png': own('docs/examples/art/logo.png'),
    'battery.glyphs': own('fonts/battery.glyphs'),
    'DejaVuSans.ttf': fs.readFileSync('/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'),
  },
};

const ICONS = ['flame', 'snow', 'house'].map((name) => [`icons/${name}.png`, own(`docs/examples/thermostat/icons/${name}.png`)]);
export const EVERY_KIND = {
  ...PROJECT,
  text: `${PROJECT.text}
[sprites icons]
input = icons/*.png
size = 22x22

[strings words]
input = words.csv
font = DejaVuSans.ttf
size = 11
width = 70
`,
  files: { ...PROJECT.files, ...Object.fromEntries(ICONS), 'words.csv': 'key,en,de,ar\ntitle,Settings,Einstellungen,الإعدادات\nback,Back,Zurück,رجوع\n' },
};

export async function drop(page, ...files) {
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, content] of all) transfer.items.add(new File([Uint8Array.from(atob(content), (c) => c.charCodeAt(0))], name));
    return transfer;
  }, files.map(([name, bytes]) => [name, Buffer.from(bytes).toString('base64')]));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
}

export async function downloaded(page, selector) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click(selector)])
    .catch(async (error) => assert.fail(`${await page.textContent('#problem-text')} ${error}`));
  return fs.readFileSync(await download.path());
}

/** Unpacks a download into a folder. */
export async function unzipped(page, selector, folder) {
  fs.writeFileSync(path.join(folder, 'download.zip'), await downloaded(page, selector));
  execFileSync('python3', ['-m', 'zipfile', '-e', 'download.zip', '.'], { cwd: folder });
}

export async function assertAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ iframes: false }));
  assert.deepEqual(violations.filter(({ impact }) => /serious|critical/.test(impact)).map(({ id, nodes }) => `${id}: ${nodes[0].html}`), []);
}

/** Tiny frames on a large screen, each of which has to be scaled: far more than a test would wait for. */
export function longGif() {
  const frame = Buffer.from('21F904000A0000002C0000000001000100000202440100', 'hex');
  return Buffer.concat([Buffer.from('474946383961B80BD007800000000000FFFFFF', 'hex'), ...Array(20000).fill(frame), Buffer.from(';')]);
}
