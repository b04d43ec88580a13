// The original, and the box that is dragged on it.
import { byId } from './dom.js';
import { endGesture } from './history.js';
import { askOfDraft, currentSection, effectiveValue, onView, setOptions, view, whenStill } from './project-view.js';

/** @typedef {{left: number, top: number, right: number, bottom: number}} Box */
/** @typedef {{x: number, y: number}} Point */
/** @typedef {{picture: string, file: string, width: number, height: number}} Original */

const cropper = byId('cropper');
const original = byId('original', HTMLImageElement);
const size = { width: 0, height: 0 };
let loadedFor = '';
let loadedAt = 0;

export const hasPictures = () => ['image', 'anim', 'sprites'].includes(currentSection()?.kind.toLowerCase() ?? '');
const wanted = () => JSON.stringify([view.selected, view.part]);

/** @param {number} value @param {number} least @param {number} most */
const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/** @returns {Box | null} */
function currentBox() {
  const found = /^\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*[x×]\s*(\d+)/i.exec(effectiveValue('crop'));
  if (!found) return null;
  const [left, top, width, height] = found.slice(1).map(Number);
  return { left, top, right: left + width, bottom: top + height };
}

function renderCrop() {
  // In a sprite sheet, a crop is of each sprite.
  const box = effectiveValue('sprite') ? null : currentBox();
  const isShown = hasPictures() && (view.made.assets?.[0]?.pieces.length ?? 0) < 2 && (size.width > 0 || loadedFor !== wanted());
  byId('source-view').hidden = !isShown;
  cropper.style.visibility = loadedFor === wanted() ? '' : 'hidden';
  byId('crop').hidden = !box;
  if (!box) return;
  const shares = [box.top / size.height, 1 - box.right / size.width, 1 - box.bottom / size.height, box.left / size.width];
  byId('crop').style.inset = shares.map((share) => `${100 * share}%`).join(' ');
}

async function loadOriginal() {
  const asked = wanted();
  if (!hasPictures() || (loadedFor === asked && loadedAt === view.readings)) return;
  loadedAt = view.readings;
  /** @type {import('./server.js').Reply<Original>} */
  const { picture, file, width = 0, height = 0 } = await askOfDraft('original', { only: String(view.part) });
  loadedFor = asked;
  Object.assign(size, { width, height });
  if (picture) original.src = picture;
  original.className = /\.svg$/i.test(file ?? '') || Math.max(width, height) > 300 ? '' : 'dots';
  cropper.style.setProperty('--shape', String(width / height));
  byId('source-caption').textContent = `${file}, ${width} x ${height}; drag to crop`;
  renderCrop();
}

/** @param {PointerEvent} event @returns {Point} */
function pointOf({ clientX, clientY }) {
  const { left, top, width, height } = original.getBoundingClientRect();
  return {
    x: clamp(Math.round((clientX - left) / width * size.width), 0, size.width),
    y: clamp(Math.round((clientY - top) / height * size.height), 0, size.height),
  };
}

/**
 * How a drag that begins here makes a box of where the pointer is.
 * @param {PointerEvent} event
 * @returns {(to: Point) => Box}
 */
function dragFrom(event) {
  const from = pointOf(event);
  const box = currentBox();
  const { id, dataset: { corner } } = /** @type {HTMLElement} */ (event.target);
  if (box && id === 'crop') {
    return ({ x, y }) => {
      const across = clamp(x - from.x, -box.left, size.width - box.right);
      const down = clamp(y - from.y, -box.top, size.height - box.bottom);
      return { left: box.left + across, top: box.top + down, right: box.right + across, bottom: box.bottom + down };
    };
  }
  const fixed = box && corner ? { x: corner[1] === 'w' ? box.right : box.left, y: corner[0] === 'n' ? box.bottom : box.top } : from;
  return ({ x, y }) => ({
    left: Math.min(x, fixed.x), top: Math.min(y, fixed.y), right: Math.max(x, fixed.x), bottom: Math.max(y, fixed.y),
  });
}

export function startCrop() {
  /** @type {((to: Point) => Box) | null} */
  let drag = null;
  onView(renderCrop);
  whenStill(loadOriginal);
  cropper.addEventListener('pointerdown', (event) => {
    if (event.button || effectiveValue('sprite')) return;
    drag = dragFrom(event);
    cropper.setPointerCapture(event.pointerId);
  });
  cropper.addEventListener('pointermove', (event) => {
    const box = drag?.(pointOf(event));
    if (!box || box.left === box.right || box.top === box.bottom) return;
    setOptions({ crop: [`${box.left},${box.top},${box.right - box.left}x${box.bottom - box.top}`] }, drag);
    renderCrop();
  });
  cropper.addEventListener('lostpointercapture', () => {
    drag = null;
    endGesture();
  });
  cropper.addEventListener('dblclick', () => setOptions({ crop: [] }));
}
