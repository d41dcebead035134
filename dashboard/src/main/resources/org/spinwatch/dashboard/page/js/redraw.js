// Draws a view again under the user's hands: the fields of its address forms stay, with their carets and open menus.
import { h } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

const KEPT = "form[data-address] :is(input, select)";

/**
 * The controls whose values have not gone into the address yet.
 * @type {WeakSet<Element>}
 */
export const edited = new WeakSet();

/**
 * Replaces an element's content, except for the fields of address forms that the new content has too.
 * @param {Element} element
 * @param {Child} content
 */
export function redraw(element, content) {
  graft(element, h("div", "", content));
}

/**
 * Takes away all but the address forms.
 * @param {Element} element
 */
export function keepOnlyForms(element) {
  for (const child of [...element.children]) {
    if (!controlsOf(child).length) child.remove();
    else if (!child.matches("form")) keepOnlyForms(child);
  }
}

/**
 * @param {Node} node
 * @returns {Control[]}
 */
function controlsOf(node) {
  if (!(node instanceof Element)) return [];
  return /** @type {Control[]} */ (node.matches(KEPT) ? [node] : [...node.querySelectorAll(KEPT)]);
}

/** @param {Control} control */
const nameOf = ({ name, type, value }) => (type === "radio" || type === "checkbox" ? `${name}=${value}` : name);

/** @param {Node} node */
const inUse = (node) => controlsOf(node).some((control) => control === document.activeElement || edited.has(control));

/**
 * A node that is kept is never moved, since moving it would take its focus away.
 * @param {Element} shown
 * @param {Element} fresh
 */
function graft(shown, fresh) {
  const spare = new Set([...shown.children].filter((child) => controlsOf(child).length));
  const wanted = [...fresh.childNodes].map((node) => {
    const names = controlsOf(node).map(nameOf);
    const twin = [...spare].find(
      (old) => old.nodeName === node.nodeName && controlsOf(old).some((control) => names.includes(nameOf(control))),
    );
    if (!twin || !(node instanceof Element)) return node;
    spare.delete(twin);
    return merged(twin, node);
  });
  for (const node of [...shown.childNodes]) if (!wanted.includes(node) && !inUse(node)) node.remove();
  /** @type {Node | null} */
  let next = null;
  for (const node of wanted.reverse()) {
    if (node.parentNode !== shown) shown.insertBefore(node, next);
    next = node;
  }
}

/**
 * @param {Element} shown
 * @param {Element} fresh
 * @returns {Element} the one of them that is to be seen
 */
function merged(shown, fresh) {
  if (!shown.matches("label, input, select")) {
    shown.className = fresh.className;
    graft(shown, fresh);
    return shown;
  }
  const look = (/** @type {Element} */ field) =>
    [field.textContent, ...controlsOf(field).map(({ type }) => type)].join();
  if (look(shown) !== look(fresh) && !inUse(shown)) return fresh;
  for (const control of controlsOf(shown)) {
    const source = controlsOf(fresh).find((other) => nameOf(other) === nameOf(control) && other.type === control.type);
    if (!source || edited.has(control)) continue;
    // Only a link or the Back button makes the address differ from a field that is not being edited.
    if (control.value.trim() !== source.value) control.value = source.value;
    if ("checked" in control && "checked" in source) control.checked = source.checked;
  }
  return shown;
}
