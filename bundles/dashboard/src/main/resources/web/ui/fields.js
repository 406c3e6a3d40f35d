import { make } from "./dom.js";
import { plain, rounded } from "./format.js";

/** @import { Param, Value } from "../link/types.js" */

/**
 * The form's row for one parameter.
 * @typedef {object} Field
 * @property {Param} param
 * @property {HTMLElement} row
 * @property {() => string} text as typed; empty for the default
 * @property {() => boolean} edited
 * @property {() => string} ambiguity why the text could be read in two ways; empty if it cannot
 */

const NUMERIC = ["integer", "number", "numbers", "fraction"];

/**
 * Builds a row from a plugin's own declaration. The link checks what is typed, so "2.4 GHz" works as it does in a file.
 * @param {Param} param
 * @param {Value | undefined} value the present one
 * @param {string} [typed] what the user had entered in its place
 * @returns {Field}
 */
export function fieldFor(param, value, typed) {
  const byDefault = param.default_rule ?? rounded(textOf(param.default ?? "none"));
  const standard = param.required ? "required" : `default: ${byDefault}`;
  const choices = param.type === "flag" ? ["true", "false"] : param.choices;
  const input =
    choices.length > 0 && param.type !== "choices"
      ? make("select", {}, new Option(standard, ""), ...choices.map((choice) => new Option(choice)))
      : make("input", { placeholder: standard, spellcheck: false, autocomplete: "off" });
  input.name = param.name;
  const exact = textOf(value ?? "");
  input.value = NUMERIC.includes(param.type) ? rounded(exact) : exact;
  const first = input.value;
  input.value = typed ?? first;
  const label = make("span", {}, param.unit ? `${param.name} (${param.unit})` : param.name);
  return {
    param,
    row: make("label", { className: "field" }, label, input, make("small", {}, `${param.help} ${limitsOf(param)}`)),
    // A value is shown rounded, and keeps all its digits unless it is edited.
    text: () => (first && input.value.trim() === first ? exact : input.value.trim()),
    edited: () => input.value.trim() !== first,
    ambiguity: () => (NUMERIC.includes(param.type) ? ambiguityIn(input.value) : ""),
  };
}

/**
 * A single figure in dB has no thousands, so its comma is a decimal comma.
 * @param {string} text
 */
export function withDecimalPoint(text) {
  return text.replace(/^([+−-]?\d+),(\d\d?)(?=\D*$)/, "$1.$2");
}

/**
 * "2,5" may be one number or two, and "1,000" may be one or a thousand.
 * @param {string} text
 */
export function ambiguityIn(text) {
  return /\d,\d/.test(text)
    ? `the comma in "${text}" is ambiguous. Write a fraction as 2.5, a thousand as 1000, and a list as 2, 5.`
    : "";
}

/**
 * What a field sends. A list goes as one, and anything else as the text that the link parses.
 * @param {Field} field
 * @returns {Value}
 */
export function valueIn({ param, text }) {
  const items = text()
    .split(/[\s,;[\]]+/)
    .filter(Boolean);
  // An item with a leading zero, as in "1 000", is no number of its own.
  const isList = items.every((item) => Number.isFinite(Number(item)) && !/^0\d/.test(item));
  return param.type === "numbers" && isList ? items.map(Number) : text();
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
