// lcdpack.html from a file, with no server.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { after, test } from 'node:test';
import { assertAccessible, BUILD, downloaded, drop, EVERY_KIND, launch, longGif, PATIENCE_MS } from '../editor/support.js';

const HTML = `${BUILD}/web/lcdpack.html`;
const PHOTO = EVERY_KIND.files['art/sample.png'];
const browser = await launch();
after(() => browser.close());

function scenario(name, steps, before) {
  test(name, async (t) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'lcdpack-'));
    const context = await browser.newContext();
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    t.after(async () => {
      await context.close();
      fs.rmSync(folder, { recursive: true });
      assert.deepEqual(faults, []);
    });
    page.on('pageerror', (error) => faults.push(error));
    page.on('dialog', (dialog) => dialog.accept());
    context.on('request', (request) => /^(data:|blob:|file:.*\.html$)/.test(request.url()) || faults.push(request.url()));
    const run = (program, ...words) => execFileSync(program, words, { cwd: folder, stdio: 'pipe' }).toString();
    const tools = {
      folder,
      run,
      lcdpack: (...words) => run(`${BUILD}/bin/lcdpack`, ...words),
      kept: () => page.waitForSelector('body:has(main[aria-busy=false]) #status:text("Kept")'),
      async unzip(selector) {
        await page.click('header summary');
        fs.writeFileSync(path.join(folder, 'got.zip'), await downloaded(page, selector));
        run('python3', '-m', 'zipfile', '-e', 'got.zip', '.');
      },
      async openProject(files) {
        const script = 'import base64, json, sys, zipfile\nwith zipfile.ZipFile("in.zip", "w", 8) as z:\n' +
          '  for name, text in json.load(sys.stdin).items(): z.writestr("top/" + name, base64.b64decode(text))';
        const input = JSON.stringify(Object.fromEntries(Object.entries(files).map(([file, bytes]) => [file, Buffer.from(bytes).toString('base64')])));
        execFileSync('python3', ['-c', script], { cwd: folder, input });
        await drop(page, ['in.zip', fs.readFileSync(path.join(folder, 'in.zip'))]);
        await page.waitForSelector('.asset');
        await tools.kept();
      },
    };
    await before?.(page, tools, t);
    await page.goto(`file://${HTML}`);
    await page.waitForSelector('#empty');
    await steps(page, tools);
  });
}

const arraysIn = (code) => String(code).match(/uint8_t \w+\[\d+\][^}]*}/g);

scenario('it is one small file, whose work survives a reload', async (page, { kept, lcdpack, folder }) => {
  assert.ok(fs.statSync(HTML).size < 8e6);
  await assertAccessible(page);
  await page.selectOption('#display-panel', 'st7628');
  await drop(page, ['ロゴ.png', PHOTO]);
  await page.fill('#option-gamma', '1.5');
  await kept();
  await page.reload();
  await kept();
  fs.writeFileSync(path.join(folder, 'a.png'), PHOTO);
  const expected = lcdpack('image', 'a.png', '-p', 'st7628', '--gamma', '1.5', '--look', 'auto', '--name', await page.inputValue('#asset-name'), '-o', '-', '--emit', 'h');
  assert.deepEqual(arraysIn(await downloaded(page, '#download-one')), arraysIn(expected));
});

scenario('a project goes in and out as a zip, and builds to the same bytes', async (page, { openProject, unzip, lcdpack, folder, kept }) => {
  await openProject({ ...EVERY_KIND.files, 'lcdpack.ini': EVERY_KIND.text });
  await page.click('.asset[title="glyphs battery"]');
  await page.click('#sheets button');
  await page.frameLocator('iframe').locator('#panel[aria-busy=false]').waitFor();
  await page.frameLocator('iframe').locator('[data-change=clear]').click();
  await page.click('#close-drawing');
  await page.waitForSelector('iframe', { state: 'detached' });
  await kept();
  await unzip('#download-all');
  await unzip('#export');
  lcdpack('build', '-o', 'built.h');
  assert.deepEqual(arraysIn(fs.readFileSync(path.join(folder, 'assets.h'))), arraysIn(fs.readFileSync(path.join(folder, 'built.h'))));
  assert.match(fs.readFileSync(path.join(folder, 'battery.glyphs'), 'utf8'), /glyph battery_0.*\n(\.{5}\n){8}/);
});

scenario('SVG and WebP are read', async (page, { run, folder }) => {
  run('/usr/bin/python3', '-c', 'from PIL import Image; Image.new("L", (12, 7)).save("a.webp")');
  await drop(page, ['a.webp', fs.readFileSync(path.join(folder, 'a.webp'))]);
  await page.waitForSelector('#summary:text("12 x 7")');
  await drop(page, ['b.svg', '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 8"><path d="M0 0h2v8H0z"/></svg>']);
  await page.waitForSelector('#summary:text("4 x 8")');
  assert.match(await page.textContent('#code'), /0xFF, 0xFF, 0x00, 0x00/);
});

scenario('the runtime, the Arduino library and the bridge are those of the command', async (page, { unzip, lcdpack, run }) => {
  for (const [kit, ...words] of [['runtime', 'runtime', 'own/lcdpack'], ['arduino', 'runtime', 'own/lcdpack', '--arduino'],
    ['bridge', 'bridge', 'own/lcdpack_bridge', '-p', 'st7576']]) {
    await unzip(`[data-kit=${kit}]`);
    lcdpack(...words);
    run('diff', '-r', words[1], path.basename(words[1]));
  }
});

scenario('a capture is replayed', async (page) => {
  await page.selectOption('#display-panel', 'aqm1602xa');
  await drop(page, ['a.csv', 'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x27,0x00,Write,ACK\n']);
  await page.waitForSelector('#findings :text("PCF8574")');
  assert.ok(await page.isVisible('#replay-picture'));
});

scenario('cancelling and a lack of memory lose no work', async (page, { kept, unzip, folder, run }) => {
  await drop(page, ['long.gif', longGif()]);
  await page.waitForSelector('#summary:text("The first frames")');
  await page.click('#cancel');
  await page.click('#remove');
  await drop(page, ['a.png', PHOTO]);
  await page.waitForSelector('#summary:text("91 x 65")');
  await kept();
  // It says that it is 14,000 pixels square and interlaced, so it has to be held whole.
  run('/usr/bin/python3', '-c', `import struct, zlib
def chunk(kind, data): return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
open("b.png", "wb").write(b"\\x89PNG\\r\\n\\x1a\\n" + chunk(b"IHDR", struct.pack(">2I5B", 14000, 14000, 8, 6, 0, 0, 1)) + chunk(b"IDAT", b""))`);
  await page.workers().at(-1).evaluate(() => { WebAssembly.Memory.prototype.grow = () => { throw new RangeError('full'); }; });
  await drop(page, ['b.png', fs.readFileSync(path.join(folder, 'b.png'))]);
  await page.waitForSelector('#problem-text:text("memory")');
  await page.click('#undo');
  await page.click('#undo');
  await page.waitForSelector('.asset[title="anim long_anim"], .asset[title^="anim "]');
  await page.click('#redo');
  await page.click('#redo');
  await kept();
  await unzip('#export');
  assert.match(fs.readFileSync(path.join(folder, 'lcdpack.ini'), 'utf8'), /\[image a\]/);
});

scenario('it says when nothing can be stored', async (page) => {
  assert.match(await page.textContent('#problem-text'), /cannot store your work/);
  await drop(page, ['a.png', PHOTO]);
  await page.waitForSelector('#summary:text("91 x 65")');
  await page.waitForSelector('#status:text("Not stored")');
}, (page) => page.addInitScript(() => { indexedDB.open = () => { throw new Error('denied'); }; }));

scenario('a second tab does not overwrite the first', async (page, { kept }) => {
  const second = await page.context().newPage();
  await second.goto(page.url());
  await second.waitForSelector('#empty');
  await drop(page, ['first.png', PHOTO]);
  await kept();
  await drop(second, ['second.png', PHOTO]);
  await second.waitForSelector('#problem-text:text("Another tab")');
  await second.waitForSelector('#status:text("Not stored")');
  await page.reload();
  await kept();
  assert.deepEqual(await page.locator('.asset span').allTextContents(), ['first']);
});

/** The real bridge code, behind a stand-in for Web Serial. */
async function plugIn(page, { folder }, t) {
  const board = spawn(`${BUILD}/tests/board/fake_board`, ['7576', '0', path.join(folder, 'trace.cmds'), '0']);
  t.after(() => board.kill());
  board.stdout.on('data', (bytes) => page.evaluate((all) => window.toHost(all), [...bytes]).catch(() => {}));
  await page.exposeFunction('toBoard', (bytes) => { board.stdin.write(Buffer.from(bytes)); });
  await page.addInitScript(() => Object.defineProperty(navigator, 'serial', {
    value: {
      requestPort: async () => ({
        open: async () => {},
        close: async () => {},
        // As from an ESP32 that starts: the first stream fails, and the port then has another.
        streams: 0,
        get readable() {
          this.stream ??= new ReadableStream({
            pull: (stream) => {
              window.toHost = (bytes) => stream.enqueue(Uint8Array.from(bytes));
              if (this.streams++) return;
              this.stream = null;
              stream.error(new DOMException('', 'FramingError'));
            },
          }, { highWaterMark: 0 });
          return this.stream;
        },
        writable: new WritableStream({ write: (bytes) => window.toBoard([...bytes]) }),
      }),
    },
  }));
}

scenario('a connected panel follows the page', async (page, { kept, lcdpack, folder }) => {
  await drop(page, ['a.png', PHOTO]);
  await kept();
  await page.click('#connect');
  await page.waitForSelector('#connect:text("Disconnect")');
  await kept();
  await page.click('#option-invert');
  await page.waitForSelector('#controls label.set');
  await kept();
  fs.writeFileSync(path.join(folder, 'a.png'), PHOTO);
  lcdpack('image', 'a.png', '-p', 'st7576', '--invert', '-o', 'expected.png');
  lcdpack('sim', 'trace.cmds', '-p', 'st7576', '-o', 'shown.png');
  assert.deepEqual(...['shown.png', 'expected.png'].map((name) => fs.readFileSync(path.join(folder, name))));
}, plugIn);

scenario('what would need --force is never sent', async (page, { openProject, folder }) => {
  await openProject({ 'lcdpack.ini': 'panel = st7576\nset = bias=1/4\n[text a]\nline = a\n' });
  await page.click('#connect');
  await page.waitForSelector('#problem-text:text("could damage")');
  assert.equal(await page.textContent('#connect'), 'Connect');
  assert.doesNotMatch(fs.readFileSync(path.join(folder, 'trace.cmds'), 'utf8'), /cmd/);
}, plugIn);
