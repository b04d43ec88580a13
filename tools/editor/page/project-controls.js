// A control for each option that the server lists for the kind of asset.
import { byId, create, onClick } from './dom.js';
import { endGesture } from './history.js';
import { hasPictures } from './project-crop.js';
import { isOn, keepingTheLook } from './project-picks.js';
import { renderMessages } from './project-stage.js';
import { change, changes } from './project-state.js';
import { currentSection, effectiveValue, inheritedValue, onView, ownValues, setOptions, view } from './project-view.js';

/** @import {Control} from './project-view.js' */
/** @typedef {{field: HTMLElement, after?: HTMLElement, show: () => void}} Widget */

/** @type {{control: Control, row: HTMLElement, label: HTMLElement, widget: Widget}[]} */
let built = [];
let builtFor = '';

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
function menu({ key, choices }) {
  const field = create('select');
  field.addEventListener('change', () => setOptions({ [key]: field.value ? [field.value] : [] }));
  const show = () => {
    const formats = view.made.assets?.[0]?.formats;
    const [own = ''] = ownValues(key);
    const offered = new Set([...choices.filter((choice) => key !== 'format' || !formats || formats.includes(choice)), own || choices[0]]);
    const options = [['', inheritedValue(key) ? `${inheritedValue(key)} (default)` : 'default'], ...[...offered].map((value) => [value, value])];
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
function textField({ key, takes, repeats, isProse }) {
  const field = repeats ? create('textarea', { rows: 2 }) : create('input');
  field.spellcheck = false;
  field.addEventListener(isProse ? 'input' : 'change', () => setOptions(
    { [key]: field.value.split('\n').filter((value) => value.trim() || (key === 'input' && field.value)) }, isProse ? field : null));
  field.addEventListener('blur', endGesture);
  const show = () => {
    field.placeholder = inheritedValue(key) || takes;
    if (document.activeElement !== field) field.value = ownValues(key).join('\n');
  };
  return { field, show };
}

/** @param {Control} control */
function build(control) {
  const { key, takes, choices, help } = control;
  const make = control.slider ? slider : choices.length ? menu : takes ? textField : checkbox;
  const widget = make(control);
  widget.field.id = `option-${key}`;
  const label = create('label', { textContent: key === 'input' ? 'lines' : key, htmlFor: widget.field.id });
  const messages = create('ul', { className: 'messages' });
  messages.dataset.for = key;
  const row = create('div', { className: 'control', title: help });
  row.append(label, widget.field, widget.after ?? create('span'), messages);
  return { control, row, label, widget };
}

/** @param {Control[]} controls */
function buildAll(controls) {
  const isPicked = (/** @type {Control} */ { key }) => hasPictures() && (key === 'look' || key === 'dither');
  built = controls.filter((control) => !isPicked(control)).map(build);
  byId('controls').replaceChildren(...built.filter(({ control }) => control.isForemost).map(({ row }) => row));
  byId('more-controls').replaceChildren(...built.filter(({ control }) => !control.isForemost).map(({ row }) => row));
}

/** @param {Record<string, Control[]>} controlsByKind */
export function startControls(controlsByKind) {
  onView(() => {
    const kind = currentSection()?.kind.toLowerCase() ?? '';
    if (builtFor !== view.selected) buildAll(controlsByKind[kind] ?? []);
    builtFor = view.selected;
    const { read, assets } = view.made;
    for (const { control: { key }, row, label, widget } of built) {
      const isSet = ownValues(key).length > 0;
      const isMono = assets?.[0]?.summary.includes('mono') ?? true;
      const hasMeaning = key === 'threshold' ? isMono : row.parentElement?.id === 'controls' || (read?.includes(key) ?? true);
      row.hidden = !isSet && !hasMeaning;
      label.className = isSet ? 'set' : '';
      widget.show();
    }
    renderMessages();
  });
  byId('more').addEventListener('toggle', renderMessages);
  onClick('#remove', () => change({ ...changes, removed: [...changes.removed, view.selected] }));
}
