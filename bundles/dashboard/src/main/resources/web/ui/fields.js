import { make } from "./dom.js";
import { plain } from "./format.js";

/** @import { Param, Value } from "../link/types.js" */

/**
 * The form's row for one parameter.
 * @typedef {object} Field
 * @property {Param} param
 * @property {HTMLElement} row
 * @property {() => string} text as typed; empty for the default
 * @property {() => boolean} edited
 */

/**
 * Builds a row from a plugin's own declaration. The link judges what is typed, so "2.4 GHz" works as it does in a file.
 * @param {Param} param
 * @param {Value | undefined} value the present one
 * @returns {Field}
 */
export function fieldFor(param, value) {
  const standard = param.required ? "required" : `default: ${param.default_rule ?? textOf(param.default ?? "none")}`;
  const choices = param.type === "flag" ? ["true", "false"] : param.choices;
  const input =
    choices.length > 0
      ? make("select", {}, new Option(standard, ""), ...choices.map((choice) => new Option(choice)))
      : make("input", { placeholder: standard, spellcheck: false, autocomplete: "off" });
  input.name = param.name;
  input.value = textOf(value ?? "");
  const first = input.value;
  const label = make("span", {}, param.unit ? `${param.name} (${param.unit})` : param.name);
  return {
    param,
    row: make("label", { className: "field" }, label, input, make("small", {}, `${param.help} ${limitsOf(param)}`)),
    text: () => input.value.trim(),
    edited: () => input.value.trim() !== first,
  };
}

/**
 * What a field sends. A list goes as one, and anything else as the text that the link parses.
 * @param {Field} field
 * @returns {Value}
 */
export function valueIn({ param, text }) {
  const numbers = text()
    .split(/[\s,;[\]]+/)
    .filter(Boolean)
    .map(Number);
  return param.type === "numbers" && numbers.every(Number.isFinite) ? numbers : text();
}

/** @param {Value} value */
export function textOf(value) {
  return Array.isArray(value) ? value.join(", ") : String(value);
}

/** @param {Param} param */
function limitsOf({ min, max }) {
  if (min !== null && max !== null) {
    return `From ${plain(min)} to ${plain(max)}.`;
  }
  return min !== null ? `At least ${plain(min)}.` : max !== null ? `At most ${plain(max)}.` : "";
}
