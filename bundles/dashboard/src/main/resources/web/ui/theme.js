import { find, make } from "./dom.js";

const SERIES_COLOURS = 6;
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
/** @type {Map<string, string>} */
const resolved = new Map();
/** @type {(() => void)[]} */
const listeners = [];

/**
 * A variable of theme.css as "rgb(…)", for a canvas.
 * @param {string} name
 */
export function colour(name) {
  let value = resolved.get(name);
  if (!value) {
    const probe = document.body.appendChild(make("span"));
    probe.style.color = `var(--${name})`;
    value = getComputedStyle(probe).color;
    probe.remove();
    resolved.set(name, value);
  }
  return value;
}

/** @param {number} index */
export function seriesColour(index) {
  return `series-${index % SERIES_COLOURS}`;
}

/** @param {() => void} listener */
export function onThemeChange(listener) {
  listeners.push(listener);
}

/** The page follows the system, until its button chooses the other theme. */
export function offerThemes() {
  const button = find("#theme");
  const ofSystem = () => (prefersDark.matches ? "dark" : "light");
  const other = () => (document.documentElement.dataset.theme === "dark" ? "light" : "dark");
  const apply = () => {
    document.documentElement.dataset.theme = localStorage.getItem("theme") ?? ofSystem();
    button.textContent = other() === "dark" ? "Dark" : "Light";
    button.ariaLabel = `${button.textContent} theme`;
    resolved.clear();
    for (const listener of listeners) {
      listener();
    }
  };
  button.onclick = () => {
    if (other() === ofSystem()) {
      localStorage.removeItem("theme");
    } else {
      localStorage.setItem("theme", other());
    }
    apply();
  };
  prefersDark.onchange = apply;
  apply();
}
