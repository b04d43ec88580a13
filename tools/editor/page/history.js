// Undo and redo of a page's state, and those who follow its changes.

/** @typedef {() => void} Restore Brings back a state as it once was. */

/** @type {Restore[]} */
const past = [];
/** @type {Restore[]} */
const future = [];
/** @type {(() => void)[]} */
const listeners = [];
/** @type {unknown} */
let lastGesture = null;
/** @type {() => Restore} */
let snapshot;

/**
 * @template State
 * @param {() => State} current
 * @param {(state: State) => void} show
 */
export function keepHistoryOf(current, show) {
  snapshot = () => show.bind(null, current());
}

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

export function announceChange() {
  listeners.forEach((listener) => listener());
}

/**
 * Call it before the state changes.
 * @param {unknown} [gesture] Changes in a row with the same gesture are undone as one.
 */
export function beginStep(gesture) {
  if (!gesture || gesture !== lastGesture) past.push(snapshot());
  future.length = 0;
  lastGesture = gesture;
}

export function endGesture() {
  lastGesture = null;
}

/**
 * @param {Restore[]} from
 * @param {Restore[]} to
 */
function travel(from, to) {
  const restore = from.pop();
  if (!restore) return;
  to.push(snapshot());
  endGesture();
  restore();
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;
