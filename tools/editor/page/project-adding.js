// New assets: dropped, pasted, chosen, or made from nothing.
import { byId, create, isTyping, onClick, showProblem } from './dom.js';
import { isForOtherDisplay, optionsForOther } from './project-display.js';
import { replay } from './project-replay.js';
import { openProject } from './project-standalone.js';
import { change, withOptions, withStep } from './project-state.js';
import { currentSection, onView, select } from './project-view.js';
import { ask, explain } from './server.js';

/** @typedef {{number: number, kind: string, name: string, input: string, isStream: boolean}} Dropped */

/** What each kind can take further files of. @type {Record<string, {kinds: string[], label: string}>} */
const JOINS = {
  sprites: { kinds: ['image', 'anim'], label: 'Add pictures…' },
  strings: { kinds: ['strings', 'font'], label: 'Add languages or fonts…' },
  text: { kinds: ['font'], label: 'Use a font file…' },
};
const BLANK_SHEET = `glyph first\n${'.....\n'.repeat(8)}`;

/** By their numbers, for the download that is offered without a server. @type {Map<string, {input: string, file: Blob}>} */
export const droppedFiles = new Map();

/**
 * @param {File[]} files
 * @param {string} [kind] Or 'join', for the selected asset.
 */
async function addFiles(files, kind = '') {
  const problems = [];
  let host = kind === 'join' ? currentSection() : undefined;
  // Translations come first, so that the fonts beside them can join them.
  for (const file of files.toSorted((a, b) => Number(/\.(pot?|json|arb|[ct]sv)$/i.test(b.name)) - Number(/\.(pot?|json|arb|[ct]sv)$/i.test(a.name)))) {
    if (/\.zip$/i.test(file.name) && await openProject(file)) return;
    /** @type {import('./server.js').Reply<Dropped>} */
    const reply = await ask('drop', { name: file.name, kind: host ? '' : kind }, file);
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
      change(isForOtherDisplay() ? withOptions(id, optionsForOther(found), added) : added, files);
      select('last');
      if (found === 'sprites' || found === 'strings') host = { id, kind: found, name, text: '', entries: [], sheets: [] };
    }
  }
  showProblem(problems.join(' '));
}

/** A sunset, which has both tones and edges. @returns {Promise<File>} */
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
  return new Promise((resolve) => { canvas.toBlob((png) => resolve(new File([png ?? ''], 'sunset.png'))); });
}

export function startAdding() {
  const picker = byId('files', HTMLInputElement);
  let pickedFor = '';
  onClick('[data-new], #pick-stream', async ({ dataset: { new: kind = 'file' } }) => {
    pickedFor = kind;
    if (kind === 'sample') addFiles([await samplePicture()]);
    else if (kind === 'glyphs') addFiles([new File([BLANK_SHEET], 'symbols.glyphs')]);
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
  });
  onView(() => {
    const label = JOINS[currentSection()?.kind.toLowerCase() ?? '']?.label ?? '';
    Object.assign(byId('join'), { hidden: !label, textContent: label });
  });
}
