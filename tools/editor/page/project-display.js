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

const chooser = byId('display-panel', HTMLSelectElement);
const layout = byId('display-layout', HTMLSelectElement);
const sides = [byId('display-width', HTMLInputElement), byId('display-height', HTMLInputElement)];
/** @type {BuiltInPanel[]} */
let panels = [];
let usualPanel = '';
let other = { format: 'mono', size: '128x64' };

/** @param {BuiltInPanel} panel */
const isBareChip = ({ name, chip }) => name === chip.toLowerCase();
/** @param {BuiltInPanel} panel */
const sizeKeys = ({ hasCharacters }) => (hasCharacters ? ['columns', 'lines'] : ['width', 'height']);
/** @param {Section} section @param {string} key */
const own = ({ entries }, key) => valuesIn(entries, key).at(-1);
const followers = () => view.outline.sections.filter((section) => !own(section, 'panel'));

export const isForOtherDisplay = () => chooser.value === OTHER;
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

/** What a section of this kind needs on another display. @param {string} kind @returns {Options} */
export function optionsForOther(kind) {
  if (kind === 'image' || kind === 'anim') return { format: [other.format], size: [other.size] };
  if (kind === 'strings') return { width: [other.size.split('x')[0]] };
  return kind === 'sprites' || kind === 'text' ? { format: [other.format] } : {};
}

/** @param {boolean} keepsPanel */
function apply(keepsPanel) {
  if (keepsPanel && !sides.every((side) => side.reportValidity())) return;
  const hadPanel = valuesIn(view.outline.defaults, 'panel').length > 0;
  /** What "another display" has written. Any other size is the asset's own, and stays. @type {Record<string, string>} */
  const earlier = hadPanel ? {} : { size: other.size, width: other.size.split('x')[0] };
  const panel = chosenPanel();
  if (keepsPanel && !panel) other = { format: layout.value, size: sides.map(({ value }) => Number(value)).join('x') };
  const set = keepsPanel && panel ? [
    ...valuesIn(view.outline.defaults, 'set').filter((value) => !sizeKeys(panel).includes(value.split('=')[0].trim())),
    ...sizeKeys(panel).map((key, i) => `${key}=${Number(sides[i].value)}`)] : [];
  usualPanel = chooser.value;
  let next = withOptions('', { panel: isForOtherDisplay() ? [] : [chooser.value], set });
  for (const section of keepsPanel && panel ? [] : followers()) {
    const wanted = Object.entries(optionsForOther(section.kind.toLowerCase()))
      .filter(([key]) => key === 'format' || [undefined, earlier[key]].includes(own(section, key)));
    next = withOptions(section.id, Object.fromEntries(wanted.map(([key, values]) => [key, isForOtherDisplay() ? values : []])), next);
  }
  change(next);
}

function render() {
  if (view.outlined !== changes) return;
  const { defaults } = view.outline;
  const laidOut = followers().filter((section) => own(section, 'format'));
  const name = valuesIn(defaults, 'panel').at(-1) ?? (laidOut.length ? OTHER : view.outline.text && usualPanel !== OTHER ? '' : usualPanel);
  if (![...chooser.options].some(({ value }) => value === name)) chooser.prepend(new Option(name || 'Each asset has its own', name));
  chooser.value = name;
  const panel = chosenPanel();
  if (name === OTHER && laidOut.length) {
    const sizes = laidOut.map((section) => own(section, 'size') ?? '').filter((size) => /^\d+x\d+$/.test(size));
    other = { format: own(laidOut[0], 'format') ?? other.format, size: sizes.includes(other.size) ? other.size : sizes[0] ?? other.size };
  }
  layout.value = other.format;
  byId('display-layout-label').hidden = name !== OTHER;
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
  chooser.append(new Option('Another display: SSD1306, TFT, e-paper…', OTHER), ...panelOptions(panels));
  chooser.value = usualPanel;
  layout.append(...Object.entries(LAYOUTS).map(([value, text]) => new Option(text, value)));
  chooser.addEventListener('change', () => apply(false));
  for (const field of [layout, ...sides]) field.addEventListener('change', () => apply(true));
  onView(render);
}
