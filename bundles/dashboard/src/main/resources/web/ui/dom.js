// Elements. Strings only ever become text nodes, so no name or message can bring markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<T>]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[T]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} [E=HTMLElement]
 * @param {string} selector
 * @param {new () => E} [type]
 * @returns {E}
 */
export function find(selector, type) {
  const element = document.querySelector(selector);
  if (!(element instanceof (type ?? HTMLElement))) {
    throw new Error(`The page has no ${selector}`);
  }
  return /** @type {E} */ (element);
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Replaces an element's children if what they show has changed. The keyboard's focus stays with the same id.
 * @param {Element} element
 * @param {unknown} source
 * @param {() => (Node | string)[]} build
 */
export function fill(element, source, build) {
  const text = JSON.stringify(source);
  if (shown.get(element) !== text) {
    const focused = element.contains(document.activeElement) ? document.activeElement?.id : "";
    shown.set(element, text);
    element.replaceChildren(...build());
    document.getElementById(focused ?? "")?.focus({ preventScroll: true });
  }
}

/**
 * Leaves equal text alone, so that it can be selected.
 * @param {Element} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @param {string} colour the name of a variable of theme.css */
export function swatch(colour) {
  const element = make("span", { className: "swatch" });
  element.style.background = `var(--${colour})`;
  return element;
}

/**
 * @param {string} panel a selector
 * @param {{ label: string, colour: string }[]} entries
 */
export function showKey(panel, entries) {
  fill(find(`${panel} .key`), entries, () =>
    entries.map(({ label, colour }) => make("span", {}, swatch(colour), label)),
  );
}

const STALE_SECONDS = 3;

/**
 * Dims a panel whose view is old, and says how old.
 * @param {string} panel a selector
 * @param {{ age_seconds: number }} view
 */
export function markAge(panel, view) {
  const stale = find(panel).classList.toggle("stale", view.age_seconds > STALE_SECONDS);
  return stale ? `${Math.round(view.age_seconds)} s old. ` : "";
}
