import { canRedo, canUndo, onChange, redo, undo } from './history.js';

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`The page has no #${id}.`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

/**
 * @param {string} selector
 * @param {(target: HTMLElement) => void} action
 */
export function onClick(selector, action) {
  for (const target of document.querySelectorAll(selector)) {
    if (target instanceof HTMLElement) target.addEventListener('click', () => action(target));
  }
}

/** What the named fields in it hold. A ticked box is 'on'. @param {HTMLElement} parent */
export function fieldsOf(parent) {
  return Object.fromEntries([.../** @type {NodeListOf<HTMLInputElement>} */ (parent.querySelectorAll('[name]'))].map(
    ({ name, type, checked, value }) => [name, type === 'checkbox' && !checked ? '' : value.trim()]));
}

/** @param {Event} event */
export function isTyping(event) {
  const { target } = event;
  return target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && target.type === 'text');
}

/** @param {string} text Empty to hide the last one. */
export function showProblem(text) {
  byId('problem-text').textContent = text;
  byId('problem').hidden = !text;
}

/** @param {string} name @param {Blob | string} content */
export function download(name, content) {
  create('a', { href: URL.createObjectURL(new Blob([content])), download: name }).click();
}

/** Scrolls a header's text to one of its rows. @param {string} text @param {(row: string) => boolean} isWanted */
export function showCode(text, isWanted) {
  const code = byId('code');
  const rows = text.split('\n');
  code.textContent = text;
  code.scrollTop = (code.scrollHeight * rows.findIndex(isWanted)) / rows.length - 4;
}

/** @param {HTMLElement} button */
async function copyCode(button) {
  try {
    await navigator.clipboard.writeText(byId('code').textContent ?? '');
    button.textContent = 'Copied';
    setTimeout(() => { button.textContent = 'Copy'; }, 1500);
  } catch {
    getSelection()?.selectAllChildren(byId('code'));
    showProblem('The browser does not allow copying. The code is selected: press Ctrl+C.');
  }
}

/**
 * Wires up what both pages have: the header's buttons, their shortcuts, and Copy.
 * @param {() => unknown} save
 */
export function startCommands(save) {
  onChange(() => {
    byId('undo', HTMLButtonElement).disabled = !canUndo();
    byId('redo', HTMLButtonElement).disabled = !canRedo();
  });
  onClick('#save', save);
  onClick('#undo', undo);
  onClick('#redo', redo);
  onClick('#dismiss', () => showProblem(''));
  onClick('#copy', copyCode);
  onClick('[data-close]', (button) => button.closest('dialog')?.close());
  document.addEventListener('click', ({ target }) => document.querySelectorAll('.menu[open]').forEach((menu) => {
    if (target !== menu.firstElementChild) menu.removeAttribute('open');
  }));
  document.addEventListener('keydown', (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    const key = event.key.toLowerCase();
    if (key === 's') save();
    else if (isTyping(event)) return;
    else if (key === 'y' || (key === 'z' && event.shiftKey)) redo();
    else if (key === 'z') undo();
    else return;
    event.preventDefault();
  });
}
