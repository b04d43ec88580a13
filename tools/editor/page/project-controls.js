// A control for each option that the server lists for the kind of asset.
import { byId, create } from './dom.js';
import { endGesture } from './history.js';
import { hasPictures } from './project-crop.js';
import { LAYOUTS } from './project-display.js';
import { isOn, keepingTheLook } from './project-picks.js';
import { renderMessages } from './project-stage.js';
import { currentSection, effectiveValue, inheritedValue, onView, ownValues, setOptions, view } from './project-view.js';

/** @import {Control} from './project-view.js' */
/** @typedef {{field: HTMLElement, after?: HTMLElement, below?: HTMLElement, show: () => void}} Widget */

/** @type {{control: Control, row: HTMLElement, label: HTMLElement, widget: Widget}[]} */
let built = [];
let builtFor = '';
const COMMON_RANGES = {
  ascii: 'ASCII', digits: 'Digits', 'latin-1': 'Western', 'latin-extended-a': 'Central European',
  greek: 'Greek', cyrillic: 'Cyrillic', hiragana: 'Hiragana', katakana: 'Katakana',
};
const GROUPS = ['Text', 'Size and place', 'Tones', 'Font', 'Characters', 'Motion', 'Display', 'Output', 'Other options'];

/** What is in force if the key is left out. @param {Control} control */
function defaultOf({ key, byDefault }) {
  const { summary = '', panel = '' } = view.made.assets?.[0] ?? {};
  /** @type {Record<string, string | undefined>} */
  const found = { panel: panel || 'none', format: /mono\S*|rgb\S*/.exec(summary)?.[0], size: /\d+ x \d+/.exec(summary)?.[0].replaceAll(' ', ''), bpp: /(\d) bpp/.exec(summary)?.[1] };
  if (key === 'fit' && !inheritedValue(key) && effectiveValue('size')) return 'contain';
  return inheritedValue(key) || (ownValues(key).length ? '' : found[key]) || byDefault || '';
}

/** @param {Control} control @returns {Widget} */
function slider({ key, byDefault: neutral, slider: range }) {
  const field = create('input', { type: 'range', ...range });
  const after = create('button', { className: 'reset', title: 'Reset' });
  field.addEventListener('input', () => {
    after.textContent = field.value;
    // A threshold splits the picture's own greys, with no dither.
    const plainly = { threshold: [field.value], dither: effectiveValue('dither') ? ['none'] : [], look: ['plain'] };
    setOptions(key === 'threshold' ? plainly : keepingTheLook(key, [field.value]), field);
  });
  field.addEventListener('change', endGesture);
  after.addEventListener('click', () => setOptions({ [key]: [] }));
  const show = () => {
    const value = effectiveValue(key);
    field.value = value || neutral;
    after.textContent = value || (key === 'threshold' ? 'off' : neutral);
    field.disabled = key !== 'threshold' && view.made.read?.includes(key) === false;
  };
  return { field, after, show };
}

/** @param {Control} control @returns {Widget} */
function menu(control) {
  const { key, choices } = control;
  const field = create('select');
  field.addEventListener('change', () => setOptions({ [key]: field.value ? [field.value] : [] }));
  const show = () => {
    const formats = view.made.assets?.[0]?.formats;
    const [own = ''] = ownValues(key);
    const offered = new Set([...choices.filter((choice) => key !== 'format' || !formats || formats.includes(choice)), own || choices[0]]);
    const usual = defaultOf(control);
    const named = (/** @type {string} */ value) => (key === 'format' && LAYOUTS[value]) || value;
    const others = [...offered].filter((value) => value === own || value !== usual);
    const options = [['', named(usual) || "the display's own"], ...others.map((value) => [value, named(value)])];
    if (field.dataset.options !== String(options)) field.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
    field.dataset.options = String(options);
    field.value = own;
  };
  return { field, show };
}

/** @param {Control} control @returns {Widget} */
function checkbox({ key }) {
  const field = create('input', { type: 'checkbox' });
  field.addEventListener('change', () => setOptions(
    keepingTheLook(key, field.checked === isOn(inheritedValue(key)) ? [] : [field.checked ? 'on' : 'off'])));
  return { field, show: () => { field.checked = isOn(effectiveValue(key)); } };
}

/** An option that may repeat has a value on each line. @param {Control} control @returns {Widget} */
function textField(control) {
  const { key, takes, repeats, isProse } = control;
  const field = repeats ? create('textarea', { rows: isProse ? 2 : 1 }) : create('input');
  field.spellcheck = false;
  field.addEventListener(isProse ? 'input' : 'change', () => {
    const keepsAscii = key === 'chars' && hasAsciiByDefault();
    const values = field.value.split('\n').filter((value) => value.trim() || (key === 'input' && field.value));
    setOptions({ ...keepsAscii ? { range: ['ascii'] } : {}, [key]: values }, isProse ? field : null);
  });
  field.addEventListener('blur', endGesture);
  const show = () => {
    field.placeholder = defaultOf(control) || (isProse ? '' : takes);
    if (document.activeElement !== field) field.value = ownValues(key).join('\n');
  };
  return { field, show };
}

/** A font has ASCII until any characters are named. */
const hasAsciiByDefault = () => currentSection()?.kind.toLowerCase() === 'font' && !['chars', 'range', 'chars-from'].some(effectiveValue);

/** Beside those that the font has. @param {string} characters */
export function addCharacters(characters) {
  setOptions({ ...hasAsciiByDefault() ? { range: ['ascii'] } : {}, chars: [ownValues('chars').join('') + characters] });
}

/** A box for each common range, and a field for the others. @returns {Widget} */
function ranges() {
  const chosen = () => (hasAsciiByDefault() ? ['ascii'] : ownValues('range').flatMap((list) => list.split(/[\s,]+/)).filter(Boolean))
    .map((range) => (range === '32-126' ? 'ascii' : range));
  const field = create('input', { placeholder: 'others, such as arrows', spellcheck: false });
  const below = create('div', { className: 'ranges' });
  const boxes = Object.entries(COMMON_RANGES).map(([value, text]) => {
    const box = create('input', { type: 'checkbox', value });
    below.appendChild(create('label')).append(box, text);
    return box;
  });
  const apply = () => {
    const list = [...boxes.filter(({ checked }) => checked).map(({ value }) => value), field.value.trim()].filter(Boolean).join(',');
    setOptions({ range: list ? [list] : [] });
  };
  for (const part of [field, below]) part.addEventListener('change', apply);
  const show = () => {
    for (const box of boxes) box.checked = chosen().includes(box.value);
    if (document.activeElement !== field) field.value = chosen().filter((range) => !(range in COMMON_RANGES)).join(',');
  };
  return { field, below, show };
}

/** @param {Control} control */
function build(control) {
  const { key, takes, choices, help } = control;
  const make = key === 'range' ? ranges : control.slider ? slider : choices.length ? menu : takes ? textField : checkbox;
  const widget = make(control);
  widget.field.id = `option-${key}`;
  const label = create('label', { textContent: control.label, htmlFor: widget.field.id });
  const messages = create('ul', { className: 'messages' });
  messages.dataset.for = key;
  const row = create('div', { className: 'control' });
  const hint = create('small', { id: `hint-${key}`, textContent: help.charAt(0).toUpperCase() + help.slice(1) });
  if (!widget.below) widget.field.setAttribute('aria-describedby', hint.id);
  row.append(label, widget.field, widget.after ?? create('span'), widget.below ?? hint, messages);
  return { control, row, label, widget };
}

/** @param {string} name @param {HTMLElement[]} content */
function fold(name, content) {
  const group = create('details', { ontoggle: renderMessages });
  group.append(create('summary', { textContent: name }), ...content);
  return group;
}

/** @param {Control[]} controls */
function buildAll(controls) {
  const isPicked = (/** @type {Control} */ { key }) => hasPictures() && (key === 'look' || key === 'dither');
  built = controls.filter((control) => !isPicked(control)).map(build);
  byId('controls').replaceChildren(...GROUPS.map((name) => {
    const [first, rest] = [true, false].map((isFirst) => (
      built.filter(({ control }) => control.group === name && control.isForemost === isFirst).map(({ row }) => row)));
    const group = fold(name, first.length ? [...first, fold('More', rest)] : rest);
    group.open = first.length > 0 && name !== 'Display' && name !== 'Output';
    return group;
  }));
}

/** By option. */
export const controlLabels = () => Object.fromEntries(built.map(({ control }) => [control.key, control.label]));

/** @param {Record<string, Control[]>} controlsByKind */
export function startControls(controlsByKind) {
  onView(() => {
    const kind = currentSection()?.kind.toLowerCase() ?? '';
    if (builtFor !== view.selected) buildAll(controlsByKind[kind] ?? []);
    builtFor = view.selected;
    const { read, assets } = view.made;
    for (const { control: { key }, row, label, widget } of built) {
      const isSet = ownValues(key).length > 0;
      const isMono = hasPictures() && (assets?.[0]?.summary.includes('mono') ?? true);
      const hasMeaning = key === 'threshold' ? isMono : read?.includes(key) ?? true;
      row.hidden = !isSet && !hasMeaning;
      label.className = isSet ? 'set' : '';
      widget.show();
    }
    for (const group of byId('controls').querySelectorAll('details')) group.hidden = !group.querySelector('.control:not([hidden])');
    renderMessages();
  });
}
