// The C, a sketch, the firmware's sources, and the unsaved work once the server has gone.
import { byId, download, onClick, showProblem } from './dom.js';
import { droppedFiles } from './project-adding.js';
import { chosenPanel, otherDisplay } from './project-display.js';
import { sketchWithLibrary } from './project-libraries.js';
import { sketchForPanel } from './project-sketch.js';
import { showUsage } from './project-stage.js';
import { changes } from './project-state.js';
import { subjectOf } from './project-subject.js';
import { askOfDraft, currentSection, onView, view } from './project-view.js';
import { ask, explain } from './server.js';
import { zipOf } from './zip.js';

/** @import {Subject} from './project-subject.js' */
/** @import {Reply} from './server.js' */

const LONGEST_SKETCH_NAME = 63;

/** @typedef {Record<string, string>} Texts By their paths. */

/** Throws what is wrong. @template Fields @param {Promise<Reply<Fields>>} asked @param {keyof Fields} needed */
async function answerTo(asked, needed) {
  const reply = await asked;
  if (!reply[needed]) throw new Error(explain({ ...reply, messages: reply.messages.filter(({ isError }) => isError) }));
  return /** @type {Fields} */ (reply);
}

/** @param {boolean} isWhole */
async function codeOf(isWhole) {
  return (await answerTo(/** @type {Promise<Reply<{code: string}>>} */ (askOfDraft('code', isWhole ? { whole: 'on' } : {})), 'code')).code;
}

/** @param {string} what */
async function kitOf(what) {
  return (await answerTo(/** @type {Promise<Reply<{files: Texts}>>} */ (ask('kit', { what, panel: chosenPanel()?.name ?? '' })), 'files')).files;
}

/** @param {Subject} subject @param {boolean} isForSketch */
function firmwareFor({ glass, start }, isForSketch) {
  /** @type {Promise<Reply<{glass: string, start: string, wiring: string}>>} */
  const asked = askOfDraft('firmware', { only: String(view.part), glass, start, sketch: isForSketch ? 'on' : '' });
  return answerTo(asked, isForSketch ? 'wiring' : 'glass');
}

/** Those whose names match, in another folder. @param {Texts} files @param {RegExp} wanted @param {string} folder */
function moved(files, wanted, folder) {
  return Object.fromEntries(Object.entries(files).filter(([path]) => wanted.test(path)).map(([path, text]) => [folder + path.split('/').at(-1), text]));
}

function selectedSubject() {
  const [asset] = view.made.assets ?? [];
  return asset && subjectOf(asset);
}

/** @param {boolean} isWhole */
async function downloadCode(isWhole) {
  const name = `${isWhole ? 'assets' : currentSection()?.name || 'asset'}.h`;
  const code = await codeOf(isWhole);
  const subject = selectedSubject();
  if (isWhole && subject?.chip) {
    const { glass, start } = await firmwareFor(subject, false);
    download('assets.zip', zipOf({ [name]: code, [`${subject.glass}.h`]: glass, [`${subject.start}.h`]: start, ...moved(await kitOf('runtime'), /./, '') }));
  } else {
    download(name, code);
  }
  showUsage(name);
}

/** @param {Subject} subject @param {string} folder @returns {Promise<Texts | null>} */
async function sketchFiles(subject, folder) {
  const line = byId('line', HTMLInputElement).value;
  const main = `${folder}/${folder}.ino`;
  if (!subject.chip) {
    if (otherDisplay().library === 'own') throw new Error('Choose a library at the top. For your own driver, "How to draw it" has the lines.');
    const text = sketchWithLibrary(subject, otherDisplay(), line);
    return text ? { [main]: text } : null;
  }
  const { glass, wiring } = await firmwareFor(subject, true);
  const sketch = sketchForPanel(subject, wiring, line);
  if (!sketch) return null;
  // The IDE compiles all that is in src, so the other classes stay out.
  const parts = sketch.type === 'LcdPackCanvas' ? 'Canvas|Chips|Drawing' : `${sketch.type.replace('LcdPack', '')}|Characters|Commands|Settings`;
  const wanted = new RegExp(`/src/(lcdpack_|LcdPack(Port|Spi|Wire|${parts})\\.)`);
  return { [main]: sketch.text, [`${folder}/${subject.glass}.h`]: glass, ...moved(await kitOf('arduino'), wanted, `${folder}/src/`) };
}

async function downloadSketch() {
  const subject = selectedSubject();
  if (!subject) throw new Error('Mend the selected asset first.');
  const folder = `show_${subject.name}`.slice(0, LONGEST_SKETCH_NAME);
  const files = await sketchFiles(subject, folder);
  if (!files) throw new Error(`${subject.name} is in a format that this display's library does not draw. Choose the display again, or another asset.`);
  const all = await codeOf(true);
  // A GFX font compiles only beside its library.
  const hasStranger = all.includes('GFXfont') && (subject.chip || otherDisplay().library === 'u8g2');
  download(`${folder}.zip`, zipOf({ ...files, [`${folder}/assets.h`]: hasStranger ? await codeOf(false) : all }));
}

/** @param {string} what @param {Promise<void>} work */
function reporting(what, work) {
  work.then(() => showProblem(''), (/** @type {Error} */ { message }) => showProblem(`There is no ${what} to download. ${message}`));
}

/** The last manifest that the server made, with the options that were set after it had gone. */
function unsavedManifest() {
  let { text } = view.outline;
  for (const [id, options] of Object.entries(changes.options)) {
    const section = view.outline.sections.find((each) => each.id === id);
    const late = Object.entries(options).filter(([key, values]) => String(view.outlined?.options[id]?.[key]) !== String(values));
    const old = section?.text ?? /^[^]*?(?=^\s*\[|$(?![^]))/m.exec(text)?.[0] ?? '';
    const lines = late.reduce((kept, [key, values]) => {
      const name = key === 'input' ? 'line' : key;
      return [...kept.filter((line) => ![key, name].includes(line.split('=')[0].trim())), ...values.map((value) => `${name} = "${value}"`)];
    }, old.trimEnd().split('\n'));
    if (late.length) text = text.replaceAll('\r\n', '\n').replace(old.replaceAll('\r\n', '\n'), () => `${lines.join('\n')}\n`);
  }
  return text;
}

/** @param {string} manifest */
async function downloadWork(manifest) {
  /** @type {Record<string, string | Uint8Array<ArrayBuffer>>} */
  const files = { [manifest]: unsavedManifest() };
  for (const [verb, number] of changes.earlier) {
    const dropped = verb === 'add' || verb === 'join' ? droppedFiles.get(number) : undefined;
    if (dropped) files[dropped.input] = new Uint8Array(await dropped.file.arrayBuffer());
  }
  download('unsaved-work.zip', zipOf(files));
}

/** @param {string} manifest */
export function startDownloads(manifest) {
  onClick('#download-all', () => reporting('C', downloadCode(true)));
  onClick('#download-sketch', () => reporting('sketch', downloadSketch()));
  onClick('#download-one', () => reporting('C', downloadCode(false)));
  onClick('[data-kit]', ({ dataset: { kit = '' } }) => reporting(kit, kitOf(kit).then((files) => download(`lcdpack-${kit}.zip`, zipOf(files)))));
  onClick('#download', () => downloadWork(manifest));
  onView(() => {
    for (const id of ['download-all', 'download-sketch']) byId(id, HTMLButtonElement).disabled = !view.outline.sections.length;
  });
}
