// The selected asset: its glass, its messages and its sources.
import { byId, create, onClick, showCode } from './dom.js';
import { addCharacters, controlLabels } from './project-controls.js';
import { bytesText } from './project-list.js';
import { subjectOf } from './project-subject.js';
import { usageOf } from './project-usage.js';
import { currentSection, isPartial, onView, refresh, view } from './project-view.js';
import { messageItem } from './server.js';

/** @import {Frame} from './project-view.js' */

const SCROLL_BAR = 20;
const shown = byId('shown', HTMLImageElement);
const line = byId('line', HTMLInputElement);
let source = 'code';
let header = 'assets.h';
/** @type {unknown} */
let shownPieces;
let shownFor = '';
let frameTimer = 0;
let frameNumber = 0;

/** @param {Frame[]} frames */
function play(frames) {
  clearTimeout(frameTimer);
  frameNumber %= frames.length;
  shown.src = frames[frameNumber].picture;
  if (frames.length < 2) return;
  frameTimer = window.setTimeout(() => {
    frameNumber += 1;
    play(frames);
  }, frames[frameNumber].ms);
}

function renderTypedLine() {
  const missing = [...view.made.missing ?? ''];
  const marked = [...line.value.normalize()].map((character) => (
    missing.includes(character) ? create('mark', { textContent: character }) : character));
  byId('marked').replaceChildren(...missing.length ? [
    'Missing from the font: ', ...marked, ' ', create('button', { textContent: 'Add these', onclick: () => addCharacters([...new Set(missing)].join('')) })] : []);
}

/** Each goes beside its key's control if that is in sight, and else under the glass. */
export function renderMessages() {
  const lists = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll('main .messages'))];
  lists.forEach((list) => list.replaceChildren());
  const inSight = lists.filter((list) => !list.closest('[hidden], details:not([open])'));
  const join = byId('join');
  const labels = { look: 'Look', dither: 'Dither', name: 'Name', ...controlLabels(), panel: 'Your display', font: join.textContent || 'Add' };
  const messages = currentSection() ? view.made.messages : [];
  const offersFont = messages.findLast(({ code }) => code === 'other-font');
  for (const message of messages) {
    const list = inSight.find(({ dataset }) => dataset.for === message.key) ?? inSight.find(({ dataset }) => !dataset.for);
    const item = messageItem(message, labels);
    if (message === offersFont && !join.hidden) item.append(' ', create('button', { textContent: 'Choose a font…', onclick: () => join.click() }));
    list?.append(item);
  }
}

function renderSource() {
  const { assets: [asset] = [], code: all = '', command = '' } = view.made;
  const usage = asset && usageOf(subjectOf(asset), header);
  const texts = { section: currentSection()?.text, command, usage, code: isPartial() ? 'Not all frames are converted yet.' : all };
  const text = texts[/** @type {keyof texts} */ (source)] ?? '';
  byId('code').className = source === 'command' ? 'wraps' : '';
  if (byId('code').textContent !== text) showCode(text, (row) => source === 'code' && row.endsWith('= {'));
  for (const tab of document.querySelectorAll('[data-source]')) tab.ariaSelected = String(tab.getAttribute('data-source') === source);
}

/** @param {string} downloaded */
export function showUsage(downloaded) {
  header = downloaded;
  source = 'usage';
  renderSource();
}

/** @param {import('./project-view.js').Asset | undefined} asset */
function renderPieces(asset) {
  const pieces = byId('pieces');
  pieces.hidden = !asset?.pieces.length;
  byId('bezel').hidden = !pieces.hidden;
  if (shownPieces === asset?.pieces) return;
  shownPieces = asset?.pieces;
  pieces.className = asset?.columns ? 'table' : '';
  pieces.replaceChildren(...(asset?.pieces ?? []).flatMap(({ label, picture, hasFault }, index) => {
    const item = create('div', { className: hasFault ? 'faulty' : '' });
    item.append(create('img', { src: picture, alt: '' }), create('small', { textContent: hasFault ? `${label}: check this` : label }));
    // A row of the proof wraps, so that no language is out of sight.
    return asset?.columns && (index + 1) % asset.columns === 0 ? [item, create('hr')] : [item];
  }));
}

function renderStage() {
  const section = currentSection();
  const [asset] = (section && view.made.assets) || [];
  const isFont = section?.kind.toLowerCase() === 'font';
  const zoom = byId('zoom', HTMLSelectElement).value;
  byId('stage').classList.toggle('zoomed', zoom !== '');
  byId('specimen').style.zoom = zoom;
  byId('summary').textContent = !asset ? '' : isPartial() ? 'The first frames' : `${asset.summary}, ${bytesText(asset.bytes)}`;
  byId('glass-caption').textContent = asset ? `On ${asset.panel ? `the ${asset.panel}` : 'your display'}` : '';
  renderPieces(asset);
  const frames = isFont && view.made.line ? [{ picture: view.made.line, ms: 0 }] : asset?.frames ?? [];
  shown.classList.toggle('stale', !frames.length);
  if (shownFor !== view.selected) shown.removeAttribute('src');
  shownFor = view.selected;
  if (frames.length) play(frames);
  else clearTimeout(frameTimer);

  byId('typing').hidden = !isFont;
  if (isFont && asset?.frames.length) byId('specimen', HTMLImageElement).src = asset.frames[0].picture;
  renderTypedLine();
  renderSource();
}

export function startStage() {
  onView(renderStage);
  line.addEventListener('input', refresh);
  byId('zoom').addEventListener('change', refresh);
  shown.addEventListener('load', () => byId('views').classList.toggle('stacked', shown.naturalWidth > 2.5 * shown.naturalHeight));
  // The zoom follows the room, which follows the window and the kind of asset.
  let room = 0;
  new ResizeObserver(([{ contentRect: { width } }]) => {
    if (Math.abs(width - room) > SCROLL_BAR) refresh();
    room = width;
  }).observe(byId('glass-view'));
  onClick('[data-source]', (chosen) => {
    source = chosen.dataset.source ?? source;
    renderSource();
  });
}
