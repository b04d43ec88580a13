// Saves the manifest, notices when it changes behind the page, and takes dropped files.
import { byId, create, onClick, showProblem } from './dom.js';
import { onChange } from './history.js';
import { amend, change, changes, noChanges, requestBody } from './project-state.js';
import { askOfDraft, onView, select, view } from './project-view.js';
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
  byId('status').textContent = isUnsaved() ? 'Unsaved changes' : disk.version === 'new' ? 'New file' : 'Saved';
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
  showProblem(explain(reply));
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

/** @param {File[]} files */
async function addFiles(files) {
  const problems = [];
  for (const file of files) {
    /** @type {Reply<{number: number}>} */
    const reply = await ask('drop', { name: file.name }, file);
    if (reply.number === undefined) {
      problems.push(`${file.name}: ${explain(reply)}`);
    } else {
      change({ ...changes, added: [...changes.added, reply.number] });
      select('last');
    }
  }
  showProblem(problems.join(' '));
}

function startDropping() {
  const picker = byId('files', HTMLInputElement);
  onClick('#add', () => picker.click());
  picker.addEventListener('change', () => addFiles([...picker.files ?? []]).then(() => { picker.value = ''; }));
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  document.addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  document.addEventListener('drop', (event) => {
    event.preventDefault();
    document.body.classList.remove('dropping');
    addFiles([...event.dataTransfer?.files ?? []]);
  });
}

/** @param {Project} project */
export function startSaving({ file, version, base, startsWithAsset }) {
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
  onClick('#download', () => create('a', {
    href: URL.createObjectURL(new Blob([view.outline.sections.map(({ text }) => text).join('\n')])), download: `sections of ${file}`,
  }).click());
  addEventListener('beforeunload', (event) => isUnsaved() && event.preventDefault());
  startDropping();
  view.selected = startsWithAsset ? 'last' : '';
  amend({ ...noChanges(base), added: startsWithAsset ? [0] : [] });
  inTurn(watch);
}
