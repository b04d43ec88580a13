// node latency.js PHOTO prints how long the glass takes to follow a slider and a crop, in the page.
// With --web after it, the page is lcdpack.html.
import fs from 'node:fs';
import { BUILD, drop, launch, openEditor } from './support.js';

const browser = await launch();
const photo = fs.readFileSync(process.argv[2]);

async function openStandalone(panel) {
  const page = await browser.newPage();
  await page.goto(`file://${BUILD}/web/lcdpack.html`);
  await page.waitForSelector('#empty');
  console.log(`ready after ${Math.round(await page.evaluate(() => performance.now()))} ms`);
  await page.selectOption('#display-panel', panel);
  await drop(page, ['a.jpg', photo]);
  await page.waitForSelector('main[aria-busy=false] #shown[src]');
  return { page, close: () => page.close() };
}

for (const panel of ['st7576', 'st7598', 'st7624']) {
  const editor = process.argv[3] === '--web' ? await openStandalone(panel) : await openEditor(browser, {
    name: 'lcdpack.ini', text: `panel = ${panel}\n[image a]\ninput = a\n`, files: { a: photo },
  });
  for (const [key, event] of [['brightness', 'input'], ['crop', 'change']]) {
    const times = await editor.page.evaluate(async ([id, type]) => {
      const field = document.getElementById(id);
      const shown = document.getElementById('shown');
      const taken = [];
      for (let step = 1; step <= 21; step++) {
        const start = performance.now();
        field.value = type === 'input' ? 3 * step : `${40 * step},0,3000x2800`;
        field.dispatchEvent(new Event(type));
        await new Promise((resolve) => shown.addEventListener('load', resolve, { once: true }));
        await new Promise(requestAnimationFrame);
        taken.push(Math.round(performance.now() - start));
      }
      return taken.sort((a, b) => a - b);
    }, [`option-${key}`, event]);
    console.log(`${panel}, ${key}: median ${times[10]} ms, slowest ${times[20]} ms`);
  }
  await editor.close();
}
await browser.close();
