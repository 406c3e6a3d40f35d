// Numbers as an instrument shows them. What has not been measured is a dash.

export const NOTHING = "–";
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const PREFIXES = ["", "k", "M", "G", "T"];

/**
 * @param {number | null | undefined} value
 * @returns {value is number}
 */
export function isMeasured(value) {
  return Number.isFinite(value);
}

/**
 * With a true minus sign, and never −0.
 * @param {number | null} value
 * @param {number} decimals
 */
export function fixed(value, decimals, unit = "") {
  if (!isMeasured(value)) {
    return NOTHING;
  }
  return `${Number(value.toFixed(decimals)).toFixed(decimals).replace("-", "−")} ${unit}`.trim();
}

/** @param {number} value */
export function plain(value) {
  return (value + 0).toLocaleString("en", { maximumSignificantDigits: 6 }).replace("-", "−");
}

/**
 * A text whose long fractions have four digits, or two decimals: "alpha 0.7854" for "alpha 0.7853981633974483".
 * @param {string} text
 */
export function rounded(text) {
  return text.replace(/(?<![\w./])\d+\.\d{5,}(?:e[+-]?\d+)?(?![\w/]|\.\w)/gi, (digits) => {
    const value = Number(digits);
    return String(Number(value >= 100 ? value.toFixed(2) : value.toPrecision(4)));
  });
}

/** @param {number} value */
export function count(value) {
  return value.toLocaleString("en");
}

/**
 * Such as "1 swap" and "2 swaps".
 * @param {number} value
 * @param {string} noun
 */
export function several(value, noun) {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

/**
 * Three digits and a prefix: "5.38 Mb/s".
 * @param {number | null} value
 * @param {string} unit
 */
export function scaled(value, unit) {
  if (!isMeasured(value)) {
    return NOTHING;
  }
  const magnitude = Math.abs(Number(value.toPrecision(3)));
  const step = PREFIXES.findLastIndex((_, index) => index === 0 || magnitude >= 1000 ** index);
  const size = magnitude / 1000 ** step;
  const whole = size >= 100 || (step === 0 && unit === "B");
  return fixed(value / 1000 ** step, whole ? 0 : size >= 10 || step === 0 ? 1 : 2, PREFIXES[step] + unit);
}

/** @param {number} exponent at most 0 */
export function powerOfTen(exponent) {
  return exponent === 0 ? "1" : `10⁻${[...String(-exponent)].map((digit) => SUPERSCRIPTS[Number(digit)]).join("")}`;
}

/**
 * Such as "2.4×10⁻³".
 * @param {number} rate
 */
export function errorRate(rate) {
  if (!isMeasured(rate)) {
    return NOTHING;
  }
  const [digits, exponent] = rate.toExponential(1).split("e");
  return Number(exponent) >= 0 ? plain(Number(digits)) : `${digits}×${powerOfTen(Number(exponent))}`;
}

/** @param {number | null} share */
export function percent(share) {
  return share === 0 ? "0 %" : fixed(share === null ? null : 100 * share, share !== null && share < 0.001 ? 2 : 1, "%");
}

/**
 * Such as "1:02:03".
 * @param {number} seconds
 */
export function clock(seconds) {
  const two = (/** @type {number} */ value) => String(Math.floor(value) % 60).padStart(2, "0");
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`.replace(/^0:0?/, "");
}

/**
 * The unit for an axis of frequencies that reach this far.
 * @param {number} largestHz
 */
export function frequencyUnit(largestHz) {
  const step = largestHz >= 1e6 ? 2 : largestHz >= 1e3 ? 1 : 0;
  return { name: `${PREFIXES[step]}Hz`, hz: 1000 ** step };
}
