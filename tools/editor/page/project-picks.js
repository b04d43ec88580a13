// Looks and dithers, as thumbnails to pick from.
import { byId, create, onClick } from './dom.js';
import { hasPictures } from './project-crop.js';
import { withOptions } from './project-state.js';
import { askOfDraft, currentSection, effectiveValue, inheritedValue, onView, setOptions, view, whenStill } from './project-view.js';

/** @import {Options} from './project-state.js' */
/** @import {Control, Made} from './project-view.js' */

/** @type {Control[]} */
let toneControls = [];
/** @type {{key: string, value: string, button: HTMLButtonElement, picture: HTMLImageElement}[]} */
const picks = [];
const COMMON_DITHERS = ['auto', 'best', 'none'];
let drawnFor = '';

/** @param {string} value */
export const isOn = (value) => /^(on|yes|true|1)$/i.test(value);

/** @param {Control} control @param {string} value */
const setsTone = ({ takes, neutral }, value) => takes ? !['', ...neutral].includes(value.toLowerCase()) : isOn(value);

/** Left to itself, lcdpack takes a picture that has been tuned by hand as plain. */
function currentLook() {
  const isTuned = toneControls.some((control) => setsTone(control, effectiveValue(control.key)));
  return effectiveValue('look').toLowerCase() || (isTuned ? 'plain' : 'auto');
}

/**
 * Setting one of these must not change the look by the way, so the look is written beside it.
 * @param {string} key
 * @param {string[]} values
 * @returns {Options}
 */
export function keepingTheLook(key, values) {
  const control = toneControls.find((each) => each.key === key);
  const keepsIt = !control || !hasPictures() || effectiveValue('look') || !values.length ||
    (!setsTone(control, values[0]) && currentLook() !== 'plain');
  return keepsIt ? { [key]: values } : { [key]: values, look: [currentLook()] };
}

/** @param {string} key @param {string} value */
function optionsFor(key, value) {
  const isDefault = key === 'dither' && value === (inheritedValue(key) || 'auto');
  return { ...keepingTheLook(key, [value]), ...isDefault ? { dither: [] } : {}, ...key === 'dither' && value !== 'none' && effectiveValue('threshold') ? { threshold: [] } : {} };
}

function renderPicks() {
  const chosen = { look: currentLook(), dither: effectiveValue('dither').toLowerCase() || (effectiveValue('threshold') ? 'none' : 'auto') };
  byId('picks').hidden = !hasPictures();
  const found = view.made.assets?.[0]?.look;
  for (const { key, value, button, picture } of picks) {
    if (key === 'look' && value === 'auto') /** @type {Text} */ (button.lastChild).data = chosen.look === 'auto' && found ? `auto: ${found}` : 'auto';
    button.ariaChecked = String(chosen[/** @type {keyof chosen} */ (key)] === value);
    button.disabled = view.made.read?.includes(key) === false;
    const twins = picks.filter((pick) => pick.key === key && picture.src && pick.picture.src === picture.src).map((pick) => pick.value);
    // Of those that give one picture, the first stands for all.
    button.hidden = button.ariaChecked === 'false' && twins.length > 0 && (twins[0] !== value || (value !== 'auto' && twins.includes(chosen[/** @type {keyof chosen} */ (key)])));
  }
}

/** @param {() => boolean} isStale */
async function drawPicks(isStale) {
  const source = JSON.stringify([view.readings, view.outline.defaults, currentSection()?.text, view.part]);
  if (!hasPictures() || source === drawnFor) return;
  drawnFor = '';
  for (const { key, value, button, picture } of picks) {
    /** @type {import('./server.js').Reply<Made> | null} */
    const made = button.disabled ? null
      : await askOfDraft('assets', { only: String(view.part), hurry: '1', zoom: '1' }, withOptions(view.selected, optionsFor(key, value)));
    if (isStale()) return;
    const frame = made?.assets?.[0]?.frames[0] ?? made?.assets?.[0]?.pieces[0];
    if (frame) picture.src = frame.picture;
    else picture.removeAttribute('src');
  }
  drawnFor = source;
  renderPicks();
}

/** @param {Control[]} controls Those of a picture. */
export function startPicks(controls) {
  toneControls = controls.filter((control) => control.setsTone);
  for (const key of ['look', 'dither']) {
    for (const value of controls.find((control) => control.key === key)?.choices ?? []) {
      const picture = create('img', { alt: '' });
      const button = create('button', { className: key === 'dither' && !COMMON_DITHERS.includes(value) ? 'pick rare' : 'pick', role: 'radio' });
      button.append(picture, value);
      button.addEventListener('click', () => setOptions(optionsFor(key, value)));
      byId(`${key}-picks`).append(button);
      picks.push({ key, value, button, picture });
    }
  }
  onClick('#more-dithers', (button) => { button.ariaExpanded = String(button.ariaExpanded === 'false'); });
  onView(renderPicks);
  whenStill(drawPicks);
}
