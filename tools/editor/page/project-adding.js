// New assets: dropped, pasted, chosen, or made from nothing.
import { backend } from './backend.js';
import { byId, create, isTyping, onClick, showProblem } from './dom.js';
import { isForOtherDisplay, optionsForOther } from './project-display.js';
import { replay } from './project-replay.js';
import { drawWhenShown } from './project-sheets.js';
import { openProject } from './project-standalone.js';
import { change, withOptions, withStep } from './project-state.js';
import { looksLikeArray, startUnpacking, unpack } from './project-unpacking.js';
import { currentSection, onView, select } from './project-view.js';
import { ask, explain } from './server.js';

/** @typedef {{number: number, kind: string, name: string, input: string, isStream: boolean}} Dropped */

/** What each kind can take further files of. @type {Record<string, {kinds: string[], label: string}>} */
const JOINS = {
  image: { kinds: ['image', 'anim'], label: '' },
  sprites: { kinds: ['image', 'anim'], label: 'Add pictures…' },
  strings: { kinds: ['strings', 'font'], label: 'Add languages or fonts…' },
  text: { kinds: ['font'], label: 'Use a font file…' },
};
const USUALLY_MOVING = ['gif', 'apng'];
const LEAST_SET = 3;
const LARGEST_ICON = 64;
const BLANK_SHEET = `glyph first\n${'.....\n'.repeat(8)}`;

/** By their numbers, for the download that is offered without a server. @type {Map<string, {input: string, file: Blob}>} */
export const droppedFiles = new Map();

/** @type {import('./project-saving.js').Project['endings']} */
let endings;

/** @param {File} file @param {string[]} list */
const endsIn = ({ name }, list) => list.some((ending) => name.toLowerCase().endsWith(`.${ending}`));

/** @param {File} file */
const isStill = (file) => endsIn(file, endings.pictures) && !endsIn(file, USUALLY_MOVING);

/** That of the first, if it is an icon's. @param {File} picture */
async function likelySize(picture) {
  const { width, height } = await createImageBitmap(picture).catch(() => ({ width: Infinity, height: Infinity }));
  return Math.max(width, height) <= LARGEST_ICON ? `${width}x${height}` : '24x24';
}

/** @param {File[]} pictures @returns {Promise<string>} 'set', 'apart', or '' if the user has left. */
async function askAboutSet(pictures) {
  const dialog = byId('grouping', HTMLDialogElement);
  byId('grouping-title').textContent = `Are these ${pictures.length} pictures one set of icons?`;
  byId('set-size', HTMLInputElement).value = await likelySize(pictures[0]);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => { dialog.addEventListener('close', () => resolve(dialog.returnValue), { once: true }); });
}

/**
 * @param {File[]} files
 * @param {string} [kind] Or 'join', for the selected asset.
 */
async function addFiles(files, kind = '') {
  const isPictures = files.length >= LEAST_SET && files.every(isStill) && ['', 'file'].includes(kind);
  const grouping = isPictures ? await askAboutSet(files) : kind === 'sprites' ? 'set' : 'apart';
  const size = isPictures ? byId('set-size', HTMLInputElement).value : '';
  // Only lcdpack's own canvas draws sprites.
  if (grouping === 'set') await addEach(files, isForOtherDisplay() ? 'image' : 'sprites', size ? { size: [size], fit: [] } : {});
  else if (grouping) await addEach(files, kind);
}

/**
 * @param {File[]} files
 * @param {string} kind
 * @param {import('./project-state.js').Options} [setOptions] If they are to be one set.
 */
async function addEach(files, kind, setOptions) {
  const problems = [];
  let host = kind === 'join' ? currentSection() : undefined;
  // Translations come first, so that the fonts beside them can join them.
  for (const file of files.toSorted((a, b) => Number(endsIn(b, endings.translations)) - Number(endsIn(a, endings.translations)))) {
    if (/\.zip$/i.test(file.name) && await openProject(file)) return;
    if (endsIn(file, endings.sources)) {
      unpack(file);
      continue;
    }
    /** @type {import('./server.js').Reply<Dropped>} */
    const reply = await ask('drop', { name: file.name, kind: host ? '' : kind, set: setOptions && !host && files.length > 1 ? 'on' : '' }, file);
    if (reply.isStream) {
      replay(file);
    } else if (reply.number === undefined) {
      problems.push(`${file.name}: ${explain(reply)}`);
    } else {
      const { number, kind: found, name, input } = /** @type {Dropped} */ (reply);
      if (file.size) droppedFiles.set(String(number), { input, file });
      if (host && JOINS[host.kind.toLowerCase()].kinds.includes(found)) {
        change(withStep(['join', String(number), host.id]), files);
        continue;
      }
      const id = `${found} ${name} 0`;
      const added = withStep(['add', String(number), ...isForOtherDisplay() ? ['any'] : []]);
      change(withOptions(id, { ...isForOtherDisplay() ? optionsForOther(found) : {}, ...setOptions }, added), files);
      select('last');
      if (kind === 'glyphs') drawWhenShown(id);
      if (setOptions || found === 'strings') host = { id, kind: found, name, text: '', entries: [], sheets: [] };
    }
  }
  showProblem(problems.join(' '));
}

/** A sunset, which has both tones and edges. */
function samplePicture() {
  const canvas = create('canvas', { width: 384, height: 240 });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
  const sky = pen.createLinearGradient(0, 0, 0, 200);
  ['#27408b', '#d9689a', '#ffc46b'].forEach((colour, i) => sky.addColorStop(i / 2, colour));
  /** @type {[string | CanvasGradient, string][]} */
  const shapes = [[sky, 'M0 0H384V240H0Z'], ['#fffbe0', 'M212 112a44 44 0 1 0 0-1Z'],
    ['#5b4a8a', 'M0 170 70 84 128 150 170 122 250 182 320 136 384 176V240H0Z'], ['#151a33', 'M0 206 96 168 200 212 300 184 384 210V240H0Z']];
  for (const [paint, path] of shapes) {
    pen.fillStyle = paint;
    pen.fill(new Path2D(path));
  }
  return canvas;
}

/** @param {import('./project-saving.js').Project} project */
export function startAdding(project) {
  ({ endings } = project);
  const picker = byId('files', HTMLInputElement);
  let pickedFor = '';
  startUnpacking((picture) => addFiles([picture]));
  Object.assign(byId('sample').firstChild ?? {}, { src: samplePicture().toDataURL() });
  // The grid is of a file, which a server has to have on disk.
  if (!backend.standalone) for (const button of document.querySelectorAll('[data-new=glyphs]')) button.append(' (saves)');
  onClick('[data-new], #pick-stream', ({ dataset: { new: kind = 'file' } }) => {
    pickedFor = kind;
    if (kind === 'sample') samplePicture().toBlob((png) => addFiles([new File([png ?? ''], 'sunset.png')]));
    else if (kind === 'glyphs') addFiles([new File([BLANK_SHEET], 'symbols.glyphs')], kind);
    else if (kind === 'text' || kind === 'font') addFiles([new File([], kind)], kind);
    else picker.click();
  });
  picker.addEventListener('change', () => addFiles([...picker.files ?? []], pickedFor).then(() => {
    picker.value = '';
    pickedFor = '';
  }));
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
  document.addEventListener('paste', (event) => {
    const text = event.clipboardData?.getData('text') ?? '';
    const files = [...event.clipboardData?.files ?? []];
    if (files.length) addFiles(files);
    else if (!isTyping(event) && /<svg\b/.test(text)) addFiles([new File([text], 'pasted.svg')]);
    else if (!isTyping(event) && looksLikeArray(text)) unpack(new File([text], 'pasted.c'));
  });
  onView(() => {
    const label = JOINS[currentSection()?.kind.toLowerCase() ?? '']?.label ?? '';
    Object.assign(byId('join'), { hidden: !label, textContent: label });
  });
}
