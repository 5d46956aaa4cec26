// Making and finding elements. Text only ever enters the page as text nodes.

/** @typedef {Node | string | false | null | undefined} Child */

/** @param {Child[]} children */
const present = (children) => /** @type {(Node | string)[]} */ (children.filter(Boolean));

/**
 * @template {HTMLElement} [Type=HTMLElement]
 * @param {string} id
 * @param {new () => Type} [type]
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? Element))) {
    throw new Error(`the page has no #${id}`);
  }
  return /** @type {Type} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} classes
 * @param {...Child} children
 */
export function make(tag, classes, ...children) {
  const element = document.createElement(tag);
  if (classes) {
    element.className = classes;
  }
  element.append(...present(children));
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Child} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...present(children));
  return element;
}

/**
 * @param {string} classes
 * @param {() => void} onPress
 * @param {...Child} children
 */
export function button(classes, onPress, ...children) {
  const element = make("button", classes, ...children);
  element.type = "button";
  element.addEventListener("click", onPress);
  return element;
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Replaces an element's children, unless they were made from the same facts. So a selection, a click under way and
 * a screen reader are left in peace, and when there is a change the keyboard's place is kept.
 * @param {Element} element
 * @param {unknown} facts
 * @param {() => Child[]} makeChildren
 */
export function fill(element, facts, makeChildren) {
  const key = JSON.stringify(facts);
  if (shown.get(element) === key) {
    return false;
  }
  shown.set(element, key);
  const buttons = () => [...element.querySelectorAll("button")];
  const focused = buttons().findIndex((each) => each === document.activeElement);
  element.replaceChildren(...present(makeChildren()));
  if (focused >= 0) {
    (buttons()[focused] ?? buttons().at(-1))?.focus({ preventScroll: true });
  }
  return true;
}

/**
 * Scrolls one box, and never the page, just enough to show an element inside it.
 * @param {Element} box
 * @param {Element} element
 */
export function scrollWithin(box, element) {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const margin = 12;
  if (inner.top < outer.top + margin) {
    box.scrollTop -= outer.top + margin - inner.top;
  } else if (inner.bottom > outer.bottom - margin) {
    box.scrollTop += Math.min(inner.bottom - outer.bottom + margin, inner.top - outer.top);
  }
}
