import { between, shadowErrorRate } from "../link/history.js";
import { swapText } from "../link/stages.js";
import { Chart, FONT, steadyRange } from "../ui/chart.js";
import { find, make, showKey } from "../ui/dom.js";
import { clock, errorRate, fixed, isMeasured, powerOfTen, rounded } from "../ui/format.js";
import { colour, seriesColour } from "../ui/theme.js";

/** @import { History, Moment } from "../link/history.js" */
/** @import { Session } from "../link/session.js" */
/** @import { Swap } from "../link/types.js" */
/** @import { Axis, Pen, Range } from "../ui/chart.js" */

/** @typedef {(from: Moment, to: Moment) => number | null} Measure */

const LEAST_SECONDS = 20;

/** The row of the logarithmic axis that stands for no errors. */
const ZERO_ROW = -7;

/** @type {{ title: string, unit: string, measure: Measure, leastStep: number, fromZero?: boolean }[]} */
const TRENDS = [
  {
    title: "Throughput",
    unit: "Mb/s",
    measure: (from, to) => between(from, to).bitsPerSecond / 1e6,
    leastStep: 0.01,
    fromZero: true,
  },
  {
    title: "Measured SNR",
    unit: "dB",
    measure: (from, to) => (between(from, to).found ? to.latest.snr_db : null),
    leastStep: 5,
  },
  {
    title: "Carrier offset",
    unit: "kHz",
    measure: (from, to) => (between(from, to).found ? (to.latest.cfo_hz ?? NaN) / 1e3 : null),
    leastStep: 0.1,
  },
  { title: "Level", unit: "dBFS", measure: (_, to) => to.level, leastStep: 5 },
  { title: "Clipping", unit: "%", measure: (_, to) => 100 * (to.clipped ?? NaN), leastStep: 1, fromZero: true },
];

/**
 * Errors and the readouts over time, with each swap marked.
 * @param {Session} session
 * @param {History} history
 */
export function showTrends(session, history) {
  const errors = new Chart(find("#errors .plot"), "Bit and frame error rates over time");
  session.on("status", ({ swaps }) => drawErrors(errors, history.moments, swaps));
  for (const { title, unit, measure, leastStep, fromZero } of TRENDS) {
    const host = make("div", { className: "plot" });
    find("#trends").append(make("section", { className: "card" }, make("header", {}, make("h2", {}, title)), host));
    const chart = new Chart(host, `${title} over time`);
    session.on("status", ({ swaps }) => {
      const { moments } = history;
      const values = measureAll(moments, measure);
      const x = timeAxis(moments);
      const range = rangeOf(fromZero ? [0, ...values] : values, leastStep);
      chart.show({
        x,
        y: { label: unit, range },
        at: middles(moments),
        lines: [{ colour: "accent", values }],
        draw: (pen) => markSwaps(pen, swaps, x.range, range),
        read: (index) => `${clock(moments[index].seconds)} · ${fixed(values[index], 2, unit)}`,
      });
    });
  }
}

/**
 * @param {Chart} chart
 * @param {Moment[]} moments
 * @param {Swap[]} swaps
 */
function drawErrors(chart, moments, swaps) {
  const shadows = moments.at(-1)?.receivers.filter((receiver) => receiver.duty === "shadow") ?? [];
  /** @type {{ label: string, colour: string, measure: Measure }[]} */
  const curves = [
    { label: "frame errors", colour: "muted", measure: (from, to) => between(from, to).frameErrorRate },
    ...shadows.map(({ id, label }, index) => ({
      label: `bit errors of ${rounded(label)}`,
      colour: seriesColour(index + 1),
      /** @type {Measure} */
      measure: (from, to) => shadowErrorRate(id, from, to),
    })),
    { label: "bit errors", colour: "accent", measure: (from, to) => between(from, to).bitErrorRate },
  ];
  const rates = curves.map(({ measure }) => measureAll(moments, measure));
  const x = timeAxis(moments);
  /** @type {Range} */
  const range = [ZERO_ROW - 0.3, 0.9];
  /** @param {number | null} rate */
  const row = (rate) => (rate === null ? null : rate === 0 ? ZERO_ROW : Math.max(ZERO_ROW + 0.4, Math.log10(rate)));
  showKey("#errors", curves.toReversed());
  chart.show({
    x,
    y: {
      label: "error rate",
      range,
      steps: [1],
      space: 10,
      text: (tick) => (tick === ZERO_ROW ? "0" : powerOfTen(tick)),
    },
    at: middles(moments),
    lines: curves.map((curve, index) => ({
      colour: curve.colour,
      values: rates[index].map(row),
      width: index === 0 ? 1 : 2,
    })),
    draw: (pen) => markSwaps(pen, swaps, x.range, range, true),
    read: (index) => curves.map(({ label }, curve) => `${label} ${errorRate(rates[curve][index] ?? NaN)}`).join(" · "),
  });
}

/**
 * @param {Moment[]} moments
 * @param {Measure} measure
 */
function measureAll(moments, measure) {
  return moments.map((moment, index) => {
    const value = index === 0 ? null : measure(moments[index - 1], moment);
    return isMeasured(value) ? value : null;
  });
}

/**
 * A rate stands in the middle of the time that it was counted over.
 * @param {Moment[]} moments
 */
function middles(moments) {
  return moments.map((moment, index) => (moment.seconds + moments[Math.max(0, index - 1)].seconds) / 2);
}

/**
 * @param {Moment[]} moments
 * @returns {Axis}
 */
function timeAxis(moments) {
  const first = moments[0].seconds;
  const last = Math.max(first + LEAST_SECONDS, moments[moments.length - 1].seconds);
  return { label: "time since the start (min:s)", range: [first, last], text: clock, steps: [5, 10, 15, 30, 60] };
}

/**
 * @param {(number | null)[]} values
 * @param {number} leastStep
 */
function rangeOf(values, leastStep) {
  const [low, high] = steadyRange(values, leastStep);
  return steadyRange(values, Math.max(leastStep, 10 ** Math.floor(Math.log10((high - low) / 2))));
}

/**
 * A label stands right of its line, or else left. One that would cover a later one is left out.
 * @param {Pen} pen
 * @param {Swap[]} swaps
 * @param {Range} seconds
 * @param {Range} range
 */
function markSwaps({ canvas, x, y }, swaps, seconds, range, labelled = false) {
  Object.assign(canvas, { strokeStyle: colour("muted"), fillStyle: colour("text"), lineWidth: 1, font: FONT });
  Object.assign(canvas, { textAlign: "left", textBaseline: "top" });
  canvas.setLineDash([3, 3]);
  let free = x(seconds[1]);
  for (const swap of swaps.filter((each) => each.seconds >= seconds[0]).toReversed()) {
    const at = Math.round(x(swap.seconds)) + 0.5;
    canvas.beginPath();
    canvas.moveTo(at, 0);
    canvas.lineTo(at, y(range[0]));
    canvas.stroke();
    const text = swapText(swap).replace(/^(.{44}).{2,}/, "$1…");
    const width = canvas.measureText(text).width + 8;
    const left = at + width <= free ? at : at - width;
    if (labelled && left + width <= free) {
      canvas.fillText(text, left + 4, 1);
      free = left;
    }
  }
}
