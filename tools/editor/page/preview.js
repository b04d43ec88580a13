// The panel, the icons and the C code, all as the server makes them.
import { byId, create, onClick, showCode } from './dom.js';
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
const tried = byId('tried-panel', HTMLSelectElement);
const fps = byId('fps', HTMLInputElement);
/** The glyph that an animation has reached; -1 while none plays. */
let frame = -1;
let frameTimer = 0;
let slots = 0;
let isAsking = false;
let isStale = false;

/** Past the header's preamble, at the selected glyph's bytes. @param {string} text */
function showGlyphsCode(text) {
  const isOwn = (/** @type {string} */ row) => row.endsWith(`: ${currentGlyph()?.name} */`) || row.includes(`: ${currentGlyph()?.name}, cell`);
  showCode(text, text.split('\n').some(isOwn) ? isOwn : (row) => row.endsWith('= {'));
}

async function update() {
  lines[1].disabled = doubleHeight.checked;
  byId('contrast-value').textContent = contrast.value;
  /** @type {import('./server.js').Reply<Preview>} */
  const reply = await ask('preview', {
    panel: tried.value,
    line1: frame < 0 ? lines[0].value : `{${state.sheet.glyphs[frame % state.sheet.glyphs.length]?.name}}`,
    line2: doubleHeight.checked || frame >= 0 ? '' : lines[1].value,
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
  showGlyphsCode((byId('icons-pane').hidden ? reply.code : reply.iconCode) ?? '');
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
  lit.clear();
  byId('segments').replaceChildren();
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

/** The sheet's glyphs in turn, in one place. */
function play() {
  frame += 1;
  refresh();
  frameTimer = window.setTimeout(play, 1000 / (Number(fps.value) || 1));
}

/** @param {HTMLElement} button */
function togglePlaying(button) {
  clearTimeout(frameTimer);
  button.textContent = frame < 0 ? 'Stop' : 'Play';
  if (frame < 0) return play();
  frame = -1;
  return refresh();
}

/** @param {Panel} panel */
function showPanel(panel) {
  ({ slots } = panel);
  tried.disabled = panel.isLive;
  byId('live').hidden = !panel.isLive;
  lines[1].hidden = byId('double-label').hidden = panel.lines < 2;
  doubleHeight.checked = panel.isDoubleHeight;
  contrast.max = String(panel.mostContrast);
  contrast.value = String(panel.contrast);
  showSegments(panel.icons);
}

/** @param {Panel} panel */
export function startPreview(panel) {
  tried.append(new Option(panel.isLive ? `${panel.name}, live` : panel.name, ''),
    ...panel.panels.filter(({ name, hasCharacters }) => hasCharacters && name !== panel.name).map(({ name }) => new Option(name, name)));
  showPanel(panel);
  tried.addEventListener('change', async () => {
    const chosen = await ask('panel', { panel: tried.value });
    if ('icons' in chosen) showPanel(/** @type {Panel} */ (/** @type {unknown} */ (chosen)));
    refresh();
  });
  onClick('#play', togglePlaying);
  byId('zoom').addEventListener('change', () => byId('glass').style.setProperty('--zoom', byId('zoom', HTMLSelectElement).value));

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
