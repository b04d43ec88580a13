// "Download a sketch", from the browser to the picture: Arduino's builder, simavr, and the virtual panel.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { BUILD, EVERY_KIND, ROOT, scenarios, unzipped } from './support.js';

const scenario = await scenarios();
const PICTURE = 'input = art/sample.png\nsize = 40x24';
const SANS = '--font DejaVuSans.ttf';
/** The keys, how long it runs, and what gives the same dots, if the asset's own preview does not. */
const CASES = {
  'image photo': ['input = art/sample.png', 500],
  'image nokia': [`${PICTURE}\npanel = st7628\nformat = rgb332\nlut = fit\nat = 3,5`, 4000],
  'anim waves': ['input = icons/flame.png\ninput = icons/snow.png\nsize = 24x24\nfps = 1', 1700, 'image icons/snow.png --size 24x24'],
  'anim whole': ['input = icons/flame.png\ninput = icons/snow.png\nsize = 24x24\nfps = 1\nframes = on', 1700, 'image icons/snow.png --size 24x24'],
  'sprites icons': ['input = icons/house.png\nsize = 22x22', 500, 'image icons/house.png --size 22x22'],
  'font body': ['input = DejaVuSans.ttf\nsize = 14', 500, `text 'a "b\\ ??/' ${SANS} --size 14`],
  'strings words': ['input = one.csv\nfont = DejaVuSans.ttf\nsize = 11', 3000, `text رجوع ${SANS} --size 11`],
  'strings cells': ['input = en.json\npanel = aqm1602xa', 1000, 'text Köln'],
  'glyphs battery': ['input = battery.glyphs\npanel = aqm1602xa', 1000,
    `text '${[0, 1, 2, 3, 4, 5].map((level) => `{battery_${level}}`).join('')}{plug}' --glyphs battery.glyphs`],
};
const text = `panel = st7576\n${Object.entries(CASES).map(([title, [keys]]) => `[${title}]\n${keys}\n`).join('')}`;
const files = { ...EVERY_KIND.files, 'one.csv': 'key,en,ar\nback,Back,رجوع\n', 'en.json': '{"a": "Köln"}' };
// A line of text is placed by its glyphs' boxes in a sketch, and by its ink in a preview.
const SAME_INK = `import sys
from PIL import Image, ImageChops
a, b = (ImageChops.invert(Image.open(name).convert("RGB")) for name in sys.argv[1:])
assert a.getbbox() and a.crop(a.getbbox()) == b.crop(b.getbbox())`;

scenario('each kind of asset is on the glass as in its preview', { ...EVERY_KIND, text, files }, async (editor, page) => {
  const env = { ...process.env, PATH: `${BUILD}/bin:${process.env.PATH}` };
  const shell = (line) => execFileSync('sh', ['-ec', line], { cwd: editor.folder, env, stdio: 'pipe', maxBuffer: 1 << 26 }).toString();
  fs.writeFileSync(path.join(editor.folder, 'same.py'), SAME_INK);
  shell(`cc -O2 ${ROOT}/tests/firmware/run_avr.c ${ROOT}/tests/firmware/avr_board.c -lsimavr -lelf -o run_avr && mkdir cache`);
  for (const [title, [, milliseconds, equivalent]] of Object.entries(CASES)) {
    await page.click(`.asset[title="${title}"]`);
    await editor.settled();
    if (title === 'font body') await page.fill('#line', 'a "b\\ ??/');
    await unzipped(page, '#download-sketch', editor.folder);
    const sketch = `show_${title.split(' ')[1]}`;
    assert.match(fs.readFileSync(path.join(editor.folder, sketch, `${sketch}.ino`), 'utf8'), /^\/\/ Wire S[^]*LEVEL SHIFTER/m);
    // Debian's core expects DECIMAL_DIG, which its compiler lacks in C++.
    const printed = shell(`mkdir ${sketch}.out && arduino-builder -compile -hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder \
      -tools /usr/bin -fqbn arduino:avr:uno -warnings all -build-path $PWD/${sketch}.out -build-cache $PWD/cache \
      -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=9 ${sketch}/${sketch}.ino 2>&1`);
    assert.deepEqual(printed.split('\n').filter((line) => line.includes('warning:') && !line.startsWith('/usr/')), []);
    await page.click('[data-source=command]');
    const command = await page.textContent('#code');
    const [panel] = / -p \S+/.exec(command);
    shell(`./run_avr ${sketch}.out/*.elf ${milliseconds} | grep -E '^(reset|delay|cmd|data|i2c)' > sent.cmds
      lcdpack sim sent.cmds ${panel} --strict -o drawn.png
      ${equivalent ? `lcdpack ${equivalent} ${panel} -o preview.png && /usr/bin/python3 same.py` : `${command.replace(/ -o \S+/, ' -o preview.png')} && cmp`} preview.png drawn.png`);
  }
});
