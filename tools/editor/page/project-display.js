// The display that the whole project is for.
import { byId, create } from './dom.js';
import { change, changes, withOptions } from './project-state.js';
import { onView, valuesIn, view } from './project-view.js';

/** @import {Options} from './project-state.js' */
/** @import {Section} from './project-view.js' */
/** @import {BuiltInPanel} from './server.js' */

const OTHER = 'another display';
/** @type {Record<string, string>} */
export const LAYOUTS = {
  mono: 'Mono pages: SSD1306, SH1106, ST7565',
  'mono-msb': 'Mono rows: Adafruit GFX, e-paper',
  'mono-lsb': 'Mono XBM: U8g2, TFT_eSPI',
  rgb565: 'RGB565: ST7735, ST7789, ILI9341',
  rgb332: 'RGB332: 256 colours',
  rgb888: 'RGB888: 3 bytes a pixel',
};

const KINDS = { oled: 'OLED', lcd: 'Mono LCD or e-paper', tft: 'TFT' };
/** @type {Record<string, string>} */
const USUAL_SIZES = { oled: '128x64', lcd: '84x48', tft: '160x128' };
/** What each takes on a mono and on a colour display, and the format of its fonts. @type {Record<string, {label: string, mono?: string, colour?: Options, fonts?: string}>} */
const LIBRARIES = {
  gfx: { label: 'Adafruit GFX', mono: 'mono-msb', colour: { words: ['on'] }, fonts: 'gfx' },
  u8g2: { label: 'u8g2', mono: 'mono-lsb', fonts: 'u8g2' },
  tftEspi: { label: 'TFT_eSPI', colour: { words: ['on'], 'swap-bytes': ['on'] }, fonts: 'gfx' },
  own: { label: 'My own driver', mono: 'mono', colour: {} },
};
/** These follow the display and the library, whatever an asset had. */
const LAYOUT_KEYS = ['format', 'oled', 'words', 'swap-bytes', 'for'];
/** @typedef {{kind: string, library: string, format: string, size: string}} OtherDisplay Only the user's own driver has a `format`. */

const kindChooser = byId('display-kind', HTMLSelectElement);
const libraryChooser = byId('display-library', HTMLSelectElement);
const chooser = byId('display-panel', HTMLSelectElement);
const layout = byId('display-layout', HTMLSelectElement);
const sides = [byId('display-width', HTMLInputElement), byId('display-height', HTMLInputElement)];
/** @type {BuiltInPanel[]} */
let panels = [];
let usualPanel = '';
/** @type {OtherDisplay} */
let other = { kind: 'oled', library: 'gfx', format: 'mono', size: '128x64' };

/** @param {BuiltInPanel} panel */
const isBareChip = ({ name, chip }) => name === chip.toLowerCase();
/** @param {BuiltInPanel} panel */
const sizeKeys = ({ hasCharacters }) => (hasCharacters ? ['columns', 'lines'] : ['width', 'height']);
/** @param {Section} section @param {string} key */
const own = ({ entries }, key) => valuesIn(entries, key).at(-1);
const followers = () => view.outline.sections.filter((section) => !own(section, 'panel'));

export const isForOtherDisplay = () => chooser.value === OTHER;
export const otherDisplay = () => other;
export const chosenPanel = () => panels.find(({ name }) => name === chooser.value);

/** @param {BuiltInPanel} panel */
export function plainName(panel) {
  const size = `${panel.width} x ${panel.height}${panel.hasCharacters ? ' characters' : ''}`;
  return isBareChip(panel) ? `${panel.chip}, up to ${size}` : `${panel.description.split(';')[0]} (${size})`;
}

/** @param {BuiltInPanel[]} all */
export function panelOptions(all) {
  return ['Chips', 'Modules'].map((label, index) => {
    const group = create('optgroup', { label });
    group.append(...all.filter((panel) => isBareChip(panel) === !index).map((panel) => new Option(plainName(panel), panel.name)));
    return group;
  });
}

/** @param {string} library @param {string} kind */
const serves = (library, kind) => Boolean(kind === 'tft' ? LIBRARIES[library].colour : LIBRARIES[library].mono);
/** @param {string} format @param {string} kind */
const suits = (format, kind) => format.startsWith(kind === 'tft' ? 'rgb' : 'mono');

/** What a section of this kind needs on another display. @param {string} section @param {OtherDisplay} [display] @returns {Options} */
export function optionsForOther(section, { kind, library, format, size } = other) {
  const { mono = '', colour, fonts } = LIBRARIES[library];
  const oled = kind === 'oled' ? ['on'] : [];
  const plain = { format: [library === 'own' ? format : kind === 'tft' ? 'rgb565' : mono], oled };
  const pixels = { ...plain, words: [], 'swap-bytes': [], ...kind === 'tft' ? colour : {} };
  const picture = { ...pixels, size: [size], fit: ['shrink'] };
  const lettering = { for: fonts ? [fonts] : [] };
  /** @type {Record<string, Options>} */
  const byKind = { image: picture, anim: picture, text: pixels, sprites: plain, font: { ...lettering, oled }, strings: { ...lettering, width: [size.split('x')[0]] } };
  return byKind[section] ?? {};
}

function readOther() {
  const kind = kindChooser.value;
  const size = sides.map(({ value }) => Number(value)).join('x');
  return {
    kind,
    library: serves(libraryChooser.value, kind) ? libraryChooser.value : 'gfx',
    format: suits(layout.value, kind) ? layout.value : kind === 'tft' ? 'rgb565' : 'mono',
    size: kind !== other.kind && size === USUAL_SIZES[other.kind] ? USUAL_SIZES[kind] : size,
  };
}

/** @param {boolean} keepsPanel */
function apply(keepsPanel) {
  if (keepsPanel && !sides.every((side) => side.reportValidity())) return;
  const hadPanel = valuesIn(view.outline.defaults, 'panel').length > 0;
  /** What "another display" has written. Any other size is the asset's own, and stays. @type {Record<string, string>} */
  const earlier = hadPanel ? {} : { size: other.size, width: other.size.split('x')[0], fit: 'shrink' };
  const panel = chosenPanel();
  if (keepsPanel && !panel) other = readOther();
  const set = keepsPanel && panel ? [
    ...valuesIn(view.outline.defaults, 'set').filter((value) => !sizeKeys(panel).includes(value.split('=')[0].trim())),
    ...sizeKeys(panel).map((key, i) => `${key}=${Number(sides[i].value)}`)] : [];
  usualPanel = chooser.value;
  let next = withOptions('', { panel: isForOtherDisplay() ? [] : [chooser.value], set });
  for (const section of keepsPanel && panel ? [] : followers()) {
    // A picture that has a size is meant to fill it, unless it says otherwise.
    const follows = (/** @type {string} */ key) => (key === 'fit' && own(section, 'size') ? own(section, key) === earlier.fit && !hadPanel
      : LAYOUT_KEYS.includes(key) || [undefined, earlier[key]].includes(own(section, key)));
    const wanted = Object.entries(optionsForOther(section.kind.toLowerCase())).filter(([key]) => follows(key));
    next = withOptions(section.id, Object.fromEntries(wanted.map(([key, values]) => [key, isForOtherDisplay() ? values : []])), next);
  }
  change(next);
}

/** The choice that would have written what the manifest has: the present one, if that does. @param {Section[]} laidOut */
function otherFrom(laidOut) {
  const section = laidOut.find((each) => own(each, 'format')) ?? laidOut[0];
  const format = own(section, 'format') ?? other.format;
  const sizes = laidOut.map((each) => own(each, 'size') ?? '').filter((size) => /^\d+x\d+$/.test(size));
  const size = sizes.includes(other.size) || laidOut.some((each) => own(each, 'size') && each.entries.filter(([key]) => key === 'input').length > 1)
    ? other.size : sizes[0] ?? other.size;
  const all = Object.keys(LIBRARIES).flatMap((library) => Object.keys(KINDS).map((kind) => ({ kind, library })));
  const candidates = [other, ...all].map(({ kind, library }) => ({ kind, library, format, size }))
    .filter(({ kind, library }) => serves(library, kind) && (library !== 'own' || suits(format, kind)));
  return candidates.find((display) => Object.entries(optionsForOther(section.kind.toLowerCase(), display))
    .every(([key, [value]]) => !LAYOUT_KEYS.includes(key) || own(section, key) === value))
    ?? { kind: suits(format, 'tft') ? 'tft' : own(section, 'oled') ? 'oled' : 'lcd', library: 'own', format, size };
}

/** @param {HTMLSelectElement} menu @param {string} value @param {boolean} isShown @param {(value: string) => boolean} isOffered */
function showChoice(menu, value, isShown, isOffered) {
  for (const option of menu.options) option.hidden = option.disabled = !isOffered(option.value);
  menu.value = value;
  /** @type {HTMLElement} */ (menu.parentElement).hidden = !isShown;
}

function render() {
  if (view.outlined !== changes) return;
  const { defaults } = view.outline;
  const laidOut = followers().filter((section) => LAYOUT_KEYS.some((key) => own(section, key)));
  const name = valuesIn(defaults, 'panel').at(-1) ?? (laidOut.length ? OTHER : view.outline.text && usualPanel !== OTHER ? '' : usualPanel);
  if (![...chooser.options].some(({ value }) => value === name)) chooser.prepend(new Option(name || 'Each asset has its own', name));
  chooser.value = name;
  const panel = chosenPanel();
    if (name === OTHER && laidOut.length) other = otherFrom(laidOut);
  showChoice(kindChooser, other.kind, name === OTHER, () => true);
  showChoice(libraryChooser, other.library, name === OTHER, (library) => serves(library, other.kind));
  showChoice(layout, other.format, name === OTHER && other.library === 'own', (format) => suits(format, other.kind));
  const settings = Object.fromEntries(valuesIn(defaults, 'set').map((value) => value.split('=').map((word) => word.trim())));
  sides.forEach((side, i) => {
    const most = panel ? [panel.width, panel.height][i] : 4096;
    /** @type {HTMLElement} */ (side.parentElement).hidden = name !== OTHER && !(panel && isBareChip(panel));
    side.max = String(most);
    const value = String(panel ? settings[sizeKeys(panel)[i]] ?? most : other.size.split('x')[i]);
    if (document.activeElement !== side || value !== side.defaultValue) side.defaultValue = side.value = value;
  });
}

/** @param {import('./project-saving.js').Project} project */
export function startDisplay(project) {
  ({ panels, panel: usualPanel } = project);
  chooser.append(new Option('Another display: OLED, TFT, e-paper…', OTHER), ...panelOptions(panels));
  chooser.value = usualPanel;
  kindChooser.append(...Object.entries(KINDS).map(([value, text]) => new Option(text, value)));
  libraryChooser.append(...Object.entries(LIBRARIES).map(([value, { label }]) => new Option(label, value)));
  layout.append(...Object.entries(LAYOUTS).map(([value, text]) => new Option(text, value)));
  chooser.addEventListener('change', () => apply(false));
  for (const field of [kindChooser, libraryChooser, layout, ...sides]) field.addEventListener('change', () => apply(true));
  onView(render);
}
