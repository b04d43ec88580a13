// Saves the manifest, and notices when it changes behind the page.
import { backend } from './backend.js';
import { byId, onClick, showProblem } from './dom.js';
import { onChange } from './history.js';
import { amend, change, changes, noChanges, requestBody, withStep } from './project-state.js';
import { askOfDraft, onView, reread, view, whenStill } from './project-view.js';
import { ask, CONFLICT, explain, inTurn } from './server.js';

/** @import {Changes} from './project-state.js' */
/** @import {Control} from './project-view.js' */
/** @import {Reply} from './server.js' */
/**
 * @typedef {object} Project
 * @property {string} file
 * @property {string} version Of the file on disk, or 'new'.
 * @property {string} base
 * @property {string} live The panel's name, or ''.
 * @property {boolean} startsWithAsset
 * @property {string} panel That of a new manifest.
 * @property {Record<'pictures' | 'sources' | 'translations', string[]>} endings Of the files that the readers take.
 * @property {string[]} buses
 * @property {import('./server.js').BuiltInPanel[]} panels
 * @property {Record<string, Control[]>} controls
 */

const WATCH_MS = 2000;
const conflict = byId('conflict', HTMLDialogElement);
let disk = { version: '', base: '' };
let isOutlined = false;

function isUnsaved() {
  return isOutlined ? view.outline.draft !== disk.base : changes.base !== disk.base || requestBody(changes) !== '';
}

function renderStatus() {
  const kept = backend.standalone?.isStored() ? 'Kept in this browser' : 'Not stored';
  const [unsaved, fresh, saved] = backend.standalone ? ['', '', kept] : ['Unsaved changes', 'New file', 'Saved'];
  byId('status').textContent = isUnsaved() ? unsaved : disk.version === 'new' ? fresh : saved;
}

/** @param {(base: string) => Changes} onto What is left of the changes. */
async function load(onto) {
  /** @type {Reply<Project>} */
  const reply = await ask('project');
  if (!reply.version || !reply.base) return showProblem(`The manifest on disk cannot be read. ${explain(reply)}`);
  disk = { version: reply.version, base: reply.base };
  byId('changed').hidden = true;
  showProblem('');
  return change(onto(reply.base));
}

async function saveNow() {
  const saved = changes;
  /** @type {Reply<{version: string}>} */
  const reply = await askOfDraft('save-project', { version: disk.version });
  if (!reply.version) return showProblem(`Not saved. ${explain(reply)}`);
  if (reply.status === CONFLICT) return conflict.showModal();
  disk = { version: reply.version, base: reply.version };
  byId('changed').hidden = true;
  if (!backend.standalone) showProblem(explain(reply));
  return amend(changes === saved ? noChanges(reply.version) : changes);
}

export function save() {
  // A value that is still being typed belongs in the file too.
  const field = document.activeElement;
  if (field instanceof HTMLElement && field.matches('input:not([type]), textarea')) {
    field.blur();
    field.focus();
  }
  return inTurn(saveNow);
}

async function watch() {
  /** @type {Reply<{version: string}>} */
  const { version = disk.version } = await ask('version');
  if (version !== disk.version && !isUnsaved()) await load(noChanges);
  else byId('changed').hidden = version === disk.version;
  setTimeout(() => inTurn(watch), WATCH_MS);
}

/** @param {Project} project */
export function startSaving({ version, base, startsWithAsset }) {
  disk = { version, base };
  onChange(() => {
    isOutlined = false;
    renderStatus();
  });
  onView(() => {
    isOutlined = view.outlined === changes;
    renderStatus();
  });
  onClick('#merge', () => {
    conflict.close();
    inTurn(() => load((onDisk) => ({ ...changes, base: onDisk })).then(saveNow));
  });
  onClick('#take-theirs', () => {
    conflict.close();
    inTurn(() => load(noChanges));
  });
  addEventListener('beforeunload', (event) => (isUnsaved() || backend.standalone?.isStored() === false) && event.preventDefault());
  addEventListener('project-replaced', () => inTurn(() => load(noChanges)).then(reread));
  if (backend.standalone) whenStill(async () => { if (isUnsaved()) await inTurn(saveNow); });
  view.selected = startsWithAsset ? 'last' : '';
  amend(startsWithAsset ? withStep(['add', '0'], noChanges(base)) : noChanges(base));
  if (!backend.standalone) inTurn(watch);
}
