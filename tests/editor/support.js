import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';

export const ROOT = path.resolve(fileURLToPath(import.meta.url), '../../..');
export const BUILD = process.env.LCDPACK_BUILD ?? path.join(ROOT, 'build');
const LCDPACK = path.join(BUILD, 'bin/lcdpack');

export function launch() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  return chromium.launch({ executablePath, args: ['--disable-background-networking', '--disable-quic'] });
}

/** Starts `lcdpack edit` on a sheet in a new folder, and opens its page. */
export async function openEditor(browser, { text, options = [], env = {}, context = {}, name = 'a.glyphs' } = {}) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lcdpack-'));
  const file = path.join(folder, name);
  if (text !== undefined) fs.writeFileSync(file, text);
  const server = spawn(LCDPACK, ['edit', name, '--no-browser', ...options],
    { cwd: folder, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'ignore'] });
  const [printed] = await once(server.stdout, 'data');
  const page = await (await browser.newContext(context)).newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));
  page.on('request', (request) => /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) || faults.push(request.url()));
  await page.goto(printed.toString().trim());

  const editor = {
    page,
    server,
    folder,
    file,
    settled: () => page.waitForSelector('#panel[aria-busy=false]'),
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
      return fs.readFileSync(file, 'utf8');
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
