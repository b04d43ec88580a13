/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`The page has no #${id}.`);
  return /** @type {T} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function create(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

/**
 * @param {string} selector
 * @param {(target: HTMLElement) => void} action
 */
export function onClick(selector, action) {
  for (const target of document.querySelectorAll(selector)) {
    if (target instanceof HTMLElement) target.addEventListener('click', () => action(target));
  }
}

/** @param {Event} event */
export function isTyping(event) {
  const { target } = event;
  return target instanceof HTMLTextAreaElement ||
    (target instanceof HTMLInputElement && target.type === 'text');
}

/** @param {string} text Empty to hide the last one. */
export function showProblem(text) {
  byId('problem-text').textContent = text;
  byId('problem').hidden = !text;
}
