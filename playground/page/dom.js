// The page's only ways to make elements. Strings become text nodes, never markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, children = []) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, children = []) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} className
 * @param {string} text
 */
export function span(className, text) {
  return html("span", { class: className }, [text]);
}

/**
 * Returns the element of index.html that has an id.
 * @template {Element} E
 * @param {string} id
 * @param {new () => E} type
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`the page has no ${type.name} named ${id}`);
  return element;
}

/**
 * Scrolls a pane, and nothing around it, so that a rectangle of the window is in sight.
 * @param {Element} pane
 * @param {DOMRect} target
 */
export function reveal(pane, target) {
  const { top, left } = pane.getBoundingClientRect();
  const [y, x] = [target.top - top, target.left - left];
  const height = Math.min(target.height, pane.clientHeight);
  const width = Math.min(target.width, pane.clientWidth / 2);
  if (y < 0 || y + height > pane.clientHeight) pane.scrollTop += y - (pane.clientHeight - height) / 2;
  if (x < 0 || x + width > pane.clientWidth) pane.scrollLeft += x - (pane.clientWidth - width) / 2;
}
