// A control for each option that the server lists for the kind of asset.
import { byId, create, onClick } from './dom.js';
import { endGesture } from './history.js';
import { hasPictures } from './project-crop.js';
import { keepingTheLook } from './project-picks.js';
import { renderMessages } from './project-stage.js';
import { change, changes } from './project-state.js';
import { currentSection, effectiveValue, inheritedValue, onView, ownValues, setOptions, view } from './project-view.js';

/** @import {Control} from './project-view.js' */
/** @typedef {{field: HTMLElement, after?: HTMLElement, show: () => void}} Widget */

/** @type {Record<string, {min: string, max: string, step: string, neutral: string}>} */
const SLIDERS = {
  brightness: { min: '-100', max: '100', step: '1', neutral: '0' },
  contrast: { min: '-100', max: '100', step: '1', neutral: '0' },
  gamma: { min: '0.2', max: '3', step: '0.05', neutral: '1' },
  sharpen: { min: '0', max: '5', step: '0.1', neutral: '0' },
  threshold: { min: '1', max: '255', step: '1', neutral: '128' },
};
const OF_PICTURES = ['panel', 'format', 'size', 'fit', 'crop', ...Object.keys(SLIDERS), 'invert'];
/** @type {Record<string, string[]>} */
const FOREMOST = {
  image: OF_PICTURES,
  anim: [...OF_PICTURES, 'fps', 'loop'],
  sprites: [...OF_PICTURES, 'compress'],
  font: ['panel', 'size', 'bpp', 'chars', 'range', 'compress', 'kerning'],
  text: ['input', 'panel', 'size', 'align'],
};
/** @type {Control} */
const LINES = { key: 'input', takes: 'LINE', help: 'the text, a line each', repeats: true, choices: [] };

/** @type {{control: Control, row: HTMLElement, label: HTMLElement, widget: Widget}[]} */
let built = [];
let builtFor = '';

/** @param {Control} control @returns {Widget} */
function slider({ key }) {
  const { neutral, ...range } = SLIDERS[key];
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
  const isOn = (/** @type {string} */ value) => /^(on|yes|true|1)$/i.test(value);
  field.addEventListener('change', () => setOptions(
    keepingTheLook(key, field.checked === isOn(inheritedValue(key)) ? [] : [field.checked ? 'on' : 'off'])));
  return { field, show: () => { field.checked = isOn(effectiveValue(key)); } };
}

/** An option that may repeat has a value on each line. @param {Control} control @returns {Widget} */
function textField({ key, takes, repeats }) {
  const field = repeats ? create('textarea', { rows: 2 }) : create('input');
  const isProse = key === 'chars' || key === 'input';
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
  const make = key in SLIDERS ? slider : choices.length ? menu : takes ? textField : checkbox;
  const widget = make(control);
  widget.field.id = `option-${key}`;
  const label = create('label', { textContent: key === 'input' ? 'lines' : key, htmlFor: widget.field.id });
  const messages = create('ul', { className: 'messages' });
  messages.dataset.for = key;
  const row = create('div', { className: 'control', title: help });
  row.append(label, widget.field, widget.after ?? create('span'), messages);
  return { control, row, label, widget };
}

/** @param {Control[]} controls @param {string} kind */
function buildAll(controls, kind) {
  const foremost = FOREMOST[kind] ?? ['panel'];
  const isPicked = (/** @type {Control} */ { key }) => hasPictures() && (key === 'look' || key === 'dither');
  built = [...kind === 'text' ? [LINES] : [], ...controls].filter((control) => !isPicked(control)).map(build);
  byId('controls').replaceChildren(...foremost.flatMap((key) => built.find(({ control }) => control.key === key)?.row ?? []));
  byId('more-controls').replaceChildren(...built.filter(({ control }) => !foremost.includes(control.key)).map(({ row }) => row));
}

/** @param {Record<string, Control[]>} controlsByKind */
export function startControls(controlsByKind) {
  onView(() => {
    const kind = currentSection()?.kind.toLowerCase() ?? '';
    if (builtFor !== view.selected) buildAll(controlsByKind[kind] ?? [], kind);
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
