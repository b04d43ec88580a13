// The selected asset: its glass, its messages and its sources.
import { byId, create, onClick } from './dom.js';
import { bytesText } from './project-list.js';
import { currentSection, onView, refresh, view } from './project-view.js';
import { sentence } from './server.js';

/** @import {Frame} from './project-view.js' */

const SCROLL_BAR = 20;
const shown = byId('shown', HTMLImageElement);
const line = byId('line', HTMLInputElement);
let source = 'section';
let frameTimer = 0;
let frameNumber = 0;

/** @param {Frame[]} frames */
function play(frames) {
  clearTimeout(frameTimer);
  frameNumber %= frames.length;
  shown.src = frames[frameNumber].picture;
  if (frames.length < 2) return;
  frameTimer = setTimeout(() => {
    frameNumber += 1;
    play(frames);
  }, frames[frameNumber].ms);
}

function renderTypedLine() {
  const missing = [...view.made.missing ?? ''];
  const marked = [...line.value.normalize()].map((character) => (
    missing.includes(character) ? create('mark', { textContent: character }) : character));
  byId('marked').replaceChildren(...missing.length ? ['Missing from the font: ', ...marked] : []);
}

/** Each goes beside its key's control if that is in sight, and else under the glass. */
export function renderMessages() {
  const lists = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('.messages'))];
  lists.forEach((list) => list.replaceChildren());
  const inSight = lists.filter((list) => !list.closest('[hidden], details:not([open])'));
  for (const message of currentSection() ? view.made.messages : []) {
    const list = inSight.find(({ dataset }) => dataset.for === message.key) ?? inSight.find(({ dataset }) => !dataset.for);
    const className = message.isError ? 'error' : message.isNote ? 'note' : '';
    // One that starts with a name keeps its letter case.
    list?.append(create('li', { textContent: /^\S*[.:_]/.test(message.text) ? message.text : sentence(message), className }));
  }
}

function renderSource() {
  const texts = { section: currentSection()?.text, command: view.made.command, code: view.made.code };
  const code = byId('code');
  const text = texts[/** @type {keyof texts} */ (source)] ?? '';
  code.className = source === 'command' ? 'wraps' : '';
  if (code.textContent !== text) code.textContent = text;
}

function renderStage() {
  const section = currentSection();
  const [asset] = (section && view.made.assets) || [];
  const isFont = section?.kind.toLowerCase() === 'font';
  byId('empty').hidden = Boolean(section);
  for (const id of ['title', 'views', 'settings', 'source']) byId(id).hidden = !section;
  byId('asset-name').textContent = asset?.name ?? section?.name ?? '';
  byId('summary').textContent = asset ? `${asset.summary}, ${bytesText(asset.bytes)}` : '';
  byId('glass-caption').textContent = asset ? `On ${asset.panel ? `the ${asset.panel}` : 'any display'}` : '';
  const frames = isFont && view.made.line ? [{ picture: view.made.line, ms: 0 }] : asset?.frames ?? [];
  shown.classList.toggle('stale', !frames.length);
  if (frames.length) play(frames);
  else clearTimeout(frameTimer);

  byId('typing').hidden = !isFont;
  if (isFont && asset?.frames.length) byId('specimen', HTMLImageElement).src = asset.frames[0].picture;
  renderTypedLine();
  byId('sheets').replaceChildren(...(section?.sheets ?? []).map((sheet) => create('a', {
    textContent: `Draw the glyphs of ${sheet}`, href: `index.html?${new URLSearchParams({ sheet })}`, target: '_blank',
  })));
  renderSource();
}

export function startStage() {
  onView(renderStage);
  line.addEventListener('input', refresh);
  shown.addEventListener('load', () => byId('views').classList.toggle('stacked', shown.naturalWidth > 2.5 * shown.naturalHeight));
  // The zoom follows the room, which follows the window and the kind of asset.
  let room = 0;
  new ResizeObserver(([{ contentRect: { width } }]) => {
    if (Math.abs(width - room) > SCROLL_BAR) refresh();
    room = width;
  }).observe(byId('glass-view'));
  onClick('[data-source]', (chosen) => {
    source = chosen.dataset.source ?? source;
    for (const tab of document.querySelectorAll('[data-source]')) tab.ariaSelected = String(tab === chosen);
    renderSource();
  });
}
