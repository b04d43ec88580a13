// The panel, the icons and the C code, all as the server makes them.
import { byId, create, onClick } from './dom.js';
import { onChange } from './history.js';
import { ask, GONE, sentence } from './server.js';
import { sheetText } from './sheet.js';
import { currentGlyph, state } from './state.js';

/** @import {Panel} from './server.js' */
/** @typedef {{picture: string, slots: number, code: string, iconCode: string}} Preview */

const lines = [byId('line1', HTMLInputElement), byId('line2', HTMLInputElement)];
const doubleHeight = byId('double', HTMLInputElement);
const contrast = byId('contrast', HTMLInputElement);
/** @type {Set<number>} */
const lit = new Set();
let slots = 0;
let isAsking = false;
let isStale = false;

/**
 * Scrolls past the header's preamble, to the selected glyph's bytes.
 * @param {string} text
 */
function showCode(text) {
  const code = byId('code');
  const rows = text.split('\n');
  const name = currentGlyph()?.name;
  const own = rows.findIndex((row) => row.endsWith(`: ${name} */`) || row.includes(`: ${name}, cell`));
  const first = own >= 0 ? own : rows.findIndex((row) => row.endsWith('= {'));
  code.textContent = text;
  code.scrollTop = (code.scrollHeight * first) / rows.length - 4;
}

async function update() {
  lines[1].disabled = doubleHeight.checked;
  byId('contrast-value').textContent = contrast.value;
  /** @type {import('./server.js').Reply<Preview>} */
  const reply = await ask('preview', {
    line1: lines[0].value,
    line2: doubleHeight.checked ? '' : lines[1].value,
    double: doubleHeight.checked ? 'on' : '',
    contrast: contrast.value,
    icons: [...lit].join(),
    selected: currentGlyph()?.name ?? '',
  }, sheetText(state.sheet));
  if (reply.status === GONE) return;
  const picture = byId('picture', HTMLImageElement);
  picture.classList.toggle('stale', !reply.picture);
  if (reply.picture) picture.src = reply.picture;
  byId('slots').textContent = reply.picture ? `${reply.slots} of ${slots} slots used` : '';
  showCode((byId('icons-pane').hidden ? reply.code : reply.iconCode) ?? '');
  byId('messages').replaceChildren(...reply.messages.map((message) =>
    create('li', { textContent: sentence(message), className: message.isError ? 'error' : '' })));
}

// One request at a time, so that a fast stroke does not queue up behind a slow bus.
async function refresh() {
  isStale = true;
  if (isAsking) return;
  isAsking = true;
  byId('panel').ariaBusy = 'true';
  while (isStale) {
    isStale = false;
    await update();
  }
  byId('panel').ariaBusy = 'false';
  isAsking = false;
}

/** @param {string[]} names */
function showSegments(names) {
  names.forEach((name, i) => {
    const button = create('button', {
      textContent: name || `S${i + 1}`, title: `S${i + 1}`, className: name && 'named', ariaPressed: 'false',
    });
    button.addEventListener('click', () => {
      if (!lit.delete(i + 1)) lit.add(i + 1);
      button.ariaPressed = String(lit.has(i + 1));
      refresh();
    });
    byId('segments').append(button);
  });
}

/** @param {HTMLElement} chosen */
function showTab(chosen) {
  for (const kind of ['glyphs', 'icons']) {
    byId(`${kind}-tab`).ariaSelected = String(chosen.id === `${kind}-tab`);
    byId(`${kind}-pane`).hidden = chosen.id !== `${kind}-tab`;
  }
  refresh();
}

/** @param {Panel} panel */
export function startPreview(panel) {
  ({ slots } = panel);
  byId('panel-name').textContent = panel.isLive ? `${panel.name}, live` : panel.name;
  byId('live').hidden = !panel.isLive;
  lines[1].hidden = byId('double-label').hidden = panel.lines < 2;
  doubleHeight.checked = panel.isDoubleHeight;
  contrast.max = String(panel.mostContrast);
  contrast.value = String(panel.contrast);
  showSegments(panel.icons);

  let lastLine = lines[0];
  lines.forEach((line) => line.addEventListener('focus', () => { lastLine = line; }));
  onClick('#insert', () => {
    const glyph = currentGlyph();
    const line = lastLine.disabled ? lines[0] : lastLine;
    if (glyph) line.setRangeText(`{${glyph.name}}`, line.selectionStart ?? 0, line.selectionEnd ?? 0, 'end');
    line.focus();
    refresh();
  });
  onClick('[role=tab]', showTab);
  byId('panel').addEventListener('input', refresh);
  onChange(refresh);
}
