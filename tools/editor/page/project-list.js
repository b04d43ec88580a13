// Every asset as its panel shows it, their names and order, and their bytes against the budget.
import { byId, create, onClick, showProblem } from './dom.js';
import { emptyStoredProject } from './project-standalone.js';
import { change, changes, withOptions, withStep } from './project-state.js';
import { askOfDraft, currentSection, isPartial, onView, select, valuesIn, view, whenStill } from './project-view.js';
import { explain } from './server.js';

/** @import {Asset, Made, Section} from './project-view.js' */
/** @import {Reply} from './server.js' */

/** @type {Map<string, {source: string, made: Reply<Made>}>} */
const known = new Map();
const budget = byId('budget', HTMLInputElement);
let shownKey = '';
let scrolledTo = '';

/** @param {number} bytes */
export const bytesText = (bytes) => `${bytes.toLocaleString('en')} bytes`;

/** @param {Section} section */
const sourceOf = (section) => JSON.stringify([view.readings, view.outline.defaults, section.text]);

/**
 * @param {Section} section
 * @param {Reply<Made> | undefined} made
 * @param {Asset | undefined} asset
 * @param {number} index
 */
function row(section, made, asset, index) {
  const part = (made?.parts ?? 1) > 1 ? index : 0;
  const hasError = made?.messages.some(({ isError }) => isError);
  const hasWarning = made?.messages.some(({ isNote }) => !isNote);
  const name = asset?.name ?? (section.name || section.kind);
  const button = create('button', {
    className: 'asset', title: `${section.kind} ${name}`, ariaCurrent: String(section.id === view.selected && part === view.part),
  });
  const picture = create('img', { alt: '' });
  const first = asset?.frames[0] ?? asset?.pieces[0];
  if (first) picture.src = first.picture;
  const size = asset?.isPartial ? 'Size not known' : asset ? bytesText(asset.bytes) : '';
  button.append(picture, create('span', { textContent: name }), create('small', {
    className: hasWarning ? 'error' : '', textContent: hasError ? 'Has an error' : hasWarning ? 'Has a warning' : size,
  }));
  button.addEventListener('click', () => select(section.id, part));
  return button;
}

function renderTotal() {
  const assets = view.outline.sections.flatMap(({ id }) => known.get(id)?.made.assets ?? []);
  const total = assets.reduce((sum, { bytes }) => sum + bytes, 0);
  const most = view.outline.budget;
  const isOver = most !== undefined && total > most;
  byId('total-text').textContent = most === undefined ? `${bytesText(total)} in all`
    : `${total.toLocaleString('en')} of ${bytesText(most)}${isOver ? ': over budget' : ''}`;
  if (assets.some((asset) => asset.isPartial)) byId('total-text').prepend('At least ');
  byId('total').className = isOver ? 'error' : '';
  Object.assign(byId('meter'), { hidden: !most, max: most ?? 1, high: 0.999 * (most ?? 1), value: total });
  if (document.activeElement !== budget) budget.value = valuesIn(view.outline.defaults, 'budget').at(-1) ?? '';
}

/** @param {boolean} [isForced] */
function renderList(isForced) {
  renderTotal();
  const key = JSON.stringify([view.selected, view.part, view.outline.sections.map(({ id }) => id)]);
  if (key === shownKey && !isForced) return;
  shownKey = key;
  const list = byId('sections');
  const focused = [...list.children].findIndex((button) => button === document.activeElement);
  list.replaceChildren(...view.outline.sections.flatMap((section) => {
    const made = known.get(section.id)?.made;
    return (made?.assets?.length ? made.assets : [undefined]).map((asset, index) => row(section, made, asset, index));
  }));
  /** @type {HTMLElement | undefined} */ (list.children[focused])?.focus();
  if (scrolledTo !== view.selected) list.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  scrolledTo = view.selected;
}

/** @param {() => boolean} isStale */
async function convertChanged(isStale) {
  for (const section of view.outline.sections) {
    const source = sourceOf(section);
    if (known.get(section.id)?.source === source) continue;
    /** @type {Reply<Made>} */
    const made = section.id === view.selected && view.made.parts === 1 && !isPartial() ? view.made :
      await askOfDraft('assets', { section: section.id, hurry: view.cancelled.has(section.text) ? '1' : '' });
    if (isStale() || made.status <= 0) return;
    known.set(section.id, { source, made });
    renderList(true);
  }
}

/** A step that the library may refuse, as it does a name. @param {string[]} words @param {string} selected */
async function arrange(words, selected) {
  const next = withStep(words);
  const outline = await askOfDraft('outline', {}, next);
  showProblem(explain(outline));
  if (outline.status !== 200) return;
  view.selected = selected;
  change(next);
}

/** @param {string} verb @param {string} name */
const giveName = (verb, name) => arrange([verb, view.selected, name], `${currentSection()?.kind} ${name} 0`);

function duplicate() {
  const stem = (currentSection()?.name || currentSection()?.kind || '').replace(/\W/g, '_');
  let number = 2;
  while (view.outline.sections.some(({ name }) => name === `${stem}_${number}`)) number += 1;
  giveName('copy', `${stem}_${number}`);
}

/** @param {number} offset */
const neighbour = (offset) => view.outline.sections[view.outline.sections.findIndex(({ id }) => id === view.selected) + offset]?.id;

export function startList() {
  const name = byId('asset-name', HTMLInputElement);
  onView(() => {
    renderList();
    if (document.activeElement !== name) name.value = currentSection()?.name ?? '';
    name.placeholder = view.made.assets?.[0]?.name ?? '';
    byId('move-up', HTMLButtonElement).disabled = !neighbour(-1);
    byId('move-down', HTMLButtonElement).disabled = !neighbour(1);
  });
  whenStill(convertChanged);
  budget.addEventListener('change', () => change(withOptions('', { budget: budget.value ? [budget.value] : [] })));
  name.addEventListener('change', () => giveName('rename', name.value.trim()));
  onClick('#duplicate', duplicate);
  onClick('#move-up', () => arrange(['move', neighbour(-1), view.selected], view.selected));
  onClick('#move-down', () => arrange(['move', view.selected, neighbour(1)], view.selected));
  onClick('#new-project', () => emptyStoredProject() || change(view.outline.sections.reduce((so, { id }) => withStep(['remove', id], so), changes)));
  onClick('#remove', () => change(withStep(['remove', view.selected])));
}
