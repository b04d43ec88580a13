// What the server says of the changes so far. One request runs at a time: first for what is being
// adjusted, and for the rest only once the hand is still.
import { backend } from './backend.js';
import { byId, onClick, showProblem } from './dom.js';
import { onChange } from './history.js';
import { amend, change, changes, requestBody, withOptions } from './project-state.js';
import { ask, CANCELLED, cancelSlowWork, explain, GONE } from './server.js';

/** @import {Changes, Options} from './project-state.js' */
/** @import {Reply} from './server.js' */
/**
 * @typedef {object} Control A row of the table of options.
 * @property {string} key
 * @property {string} label
 * @property {string} group
 * @property {string} takes
 * @property {string} help
 * @property {string} byDefault
 * @property {boolean} repeats
 * @property {boolean} setsTone
 * @property {boolean} isProse
 * @property {boolean} isForemost
 * @property {string[]} choices
 * @property {string[]} neutral The values with which it does not set the tone.
 * @property {{min: string, max: string, step: string}} [slider]
 */
/** @typedef {{id: string, kind: string, name: string, text: string, entries: string[][], sheets: string[]}} Section */
/** @typedef {{draft: string, text: string, budget?: number, defaults: string[][], sections: Section[]}} Outline */
/** @typedef {{picture: string, ms: number}} Frame */
/**
 * @typedef {object} Asset
 * @property {string} name
 * @property {number} bytes
 * @property {string} summary
 * @property {string} panel
 * @property {string} chip
 * @property {string} look The one that was used.
 * @property {string[]} formats
 * @property {Frame[]} frames
 * @property {{label: string, picture: string, hasFault: boolean}[]} pieces Sprites or strings.
 * @property {number} columns Of those; 0 for any number.
 * @property {boolean} isPartial Only the first frames were converted.
 */
/**
 * @typedef {object} Made
 * @property {Asset[]} assets
 * @property {number} parts The jobs of the section, of which `only` asks for one.
 * @property {string[]} read The options that have a meaning here.
 * @property {string} command
 * @property {string} code
 * @property {string} line
 * @property {string} missing
 * @property {number} uploadMs
 */

const STILL_MS = 180;
const FIRST_FRAMES_MS = 40;
const QUICK_UPLOAD_MS = 40;

export const view = {
  /** @type {Outline} */
  outline: { draft: '', text: '', defaults: [], sections: [] },
  /** @type {Changes | null} Those that the outline is of. */
  outlined: null,
  selected: '',
  part: 0,
  /** @type {Reply<Made>} */
  made: { status: GONE, messages: [] },
  /** Counts the times that the files may have changed. */
  readings: 0,
  /** The texts of sections whose conversion was cancelled: the list makes do with their first frames. @type {Set<string>} */
  cancelled: new Set(),
};

/** @type {(() => void)[]} */
const renderers = [];
/** @type {((isStale: () => boolean) => Promise<void>)[]} */
const chores = [];
let isStale = false;
let isRunning = false;
let wake = () => {};
let isLive = false;
let isAtChores = false;
/** What was on show when the user cancelled. Slow work waits until that changes. */
let cancelledAt = '';
let madeFrom = '';
let uploadMs = 0;
/** @type {{changes: Changes, keys: string[]} | null} */
let lastEdit = null;

/** @param {() => void} renderer */
export function onView(renderer) {
  renderers.push(renderer);
}

export function render() {
  renderers.forEach((renderer) => renderer());
}

/** @param {(isStale: () => boolean) => Promise<void>} chore */
export function whenStill(chore) {
  chores.push(chore);
}

export const currentSection = () => view.outline.sections.find(({ id }) => id === view.selected);

/**
 * @param {string[][]} entries
 * @param {string} key
 */
export const valuesIn = (entries, key) => entries.filter(([name]) => name === key).map(([, value]) => value);

/**
 * As it is by now, which may be ahead of the server's last word.
 * @param {string} key
 */
export function ownValues(key) {
  return changes.options[view.selected]?.[key] ?? valuesIn(currentSection()?.entries ?? [], key);
}

/** @param {string} key */
export const inheritedValue = (key) => valuesIn(view.outline.defaults, key).at(-1) ?? '';

/** @param {string} key */
export const effectiveValue = (key) => ownValues(key).at(-1) ?? inheritedValue(key);

/**
 * @template Fields
 * @param {string} path
 * @param {Record<string, string>} [parameters]
 * @param {Changes} [of]
 * @returns {Promise<Reply<Fields>>}
 */
export function askOfDraft(path, parameters = {}, of = changes) {
  return ask(path, { base: of.base, section: view.selected, ...parameters }, requestBody(of));
}

/**
 * @param {Options} options
 * @param {unknown} [gesture]
 */
export function setOptions(options, gesture) {
  const next = withOptions(view.selected, options);
  lastEdit = { changes: next, keys: Object.keys(options) };
  change(next, gesture);
}

/** An edit takes with it the keys that it has left without a meaning. */
function dropWhatLostItsMeaning() {
  if (lastEdit?.changes !== changes) return;
  const { keys } = lastEdit;
  const lost = view.made.messages.flatMap(({ code, key }) => (
    key && !keys.includes(key) && ownValues(key).length &&
      (code === 'no-meaning' || (code === 'not-on-chip' && keys.includes('panel'))) ? [key] : []));
  if (!lost.length) return;
  lastEdit = { changes: withOptions(view.selected, Object.fromEntries(lost.map((key) => [key, []]))), keys };
  amend(lastEdit.changes);
}

export const isPartial = () => view.made.assets?.some((asset) => asset.isPartial) ?? false;

/** @param {boolean} uploads @param {boolean} isHurried */
async function convertSelected(uploads, isHurried) {
  const asked = changes;
  const bezel = 10;
  const parameters = {
    only: String(view.part),
    details: 'on',
    live: uploads ? 'on' : '',
    line: byId('line', HTMLInputElement).value,
    zoom: byId('zoom', HTMLSelectElement).value,
    across: String(byId('glass-view').clientWidth - bezel),
    down: String(parseInt(getComputedStyle(byId('bezel')).maxHeight, 10) - bezel),
  };
  const source = JSON.stringify([parameters, view.readings, view.outline.defaults, currentSection()]);
  if (source === madeFrom && (isHurried || !isPartial())) return;
  /** @type {Reply<Made>} */
  const made = await askOfDraft('assets', { ...parameters, hurry: isHurried ? String(FIRST_FRAMES_MS) : '' }, view.outlined ?? asked);
  uploadMs = made.uploadMs ?? uploadMs;
  if (made.status === GONE || (made.status === CANCELLED && !isHurried)) return;
  madeFrom = made.status === CANCELLED ? '' : source;
  view.made = made.status === CANCELLED ? { ...made, messages: [{ isError: false, isNote: true, line: 0, text: 'the preview was cancelled' }] } : made;
  if (asked === changes) dropWhatLostItsMeaning();
}

async function update() {
  const asked = changes;
  /** @type {Reply<Outline>} */
  const outline = await askOfDraft('outline');
  if (outline.status === GONE) return;
  if (outline.messages.length) showProblem(explain(outline));
  if (!outline.sections) return;
  view.outline = /** @type {Outline} */ (outline);
  view.outlined = asked;
  if (!currentSection() && asked === changes) {
    view.selected = outline.sections.at(view.selected === 'last' ? -1 : 0)?.id ?? '';
    view.part = 0;
  }
  const uploadsNow = isLive && uploadMs < QUICK_UPLOAD_MS;
  // The layout decides the zoom, so it comes first.
  document.body.classList.toggle('is-empty', !outline.sections.length);
  byId('empty').hidden = outline.sections.length > 0;
  if (currentSection()) await convertSelected(uploadsNow, true);
  render();
  if (!isStale) await new Promise((resolve) => { wake = () => resolve(null); setTimeout(wake, STILL_MS); });
  const finish = async () => {
    if (!currentSection() || !(isPartial() || (isLive && !uploadsNow))) return;
    await convertSelected(isLive, false);
    render();
  };
  const isOver = () => isStale || cancelledAt === view.selected + view.outline.draft;
  isAtChores = true;
  for (const chore of [...chores.slice(0, 1), finish, ...chores.slice(1)]) if (!isOver()) await chore(isOver);
  isAtChores = false;
}

export async function refresh() {
  isStale = true;
  wake();
  if (isAtChores) cancelSlowWork();
  if (isRunning) return;
  isRunning = true;
  const main = /** @type {HTMLElement} */ (document.querySelector('main'));
  main.ariaBusy = 'true';
  while (isStale) {
    isStale = false;
    await update();
  }
  main.ariaBusy = 'false';
  isRunning = false;
}

/**
 * @param {string} id Or 'last'.
 * @param {number} [part]
 */
export function select(id, part = 0) {
  Object.assign(view, { selected: id, part });
  refresh();
}

export function reread() {
  view.readings += 1;
  refresh();
}

/** @param {boolean} hasPanel */
export function setLive(hasPanel) {
  isLive = hasPanel;
  reread();
}

/** @param {boolean} hasPanel */
export function startView(hasPanel) {
  isLive = hasPanel;
  onClick('#cancel', () => {
    cancelledAt = view.selected + view.outline.draft;
    if (isPartial()) view.cancelled.add(currentSection()?.text ?? '');
    cancelSlowWork();
  });
  // The files may have been changed in another window.
  addEventListener('focus', () => backend.standalone || reread());
  onChange(refresh);
}
