import uPlot from "/uplot/uPlot.esm.js";
import { make } from "./dom.js";
import { isMeasured, plain } from "./format.js";
import { colour, onThemeChange } from "./theme.js";

/** @typedef {[number, number]} Range */

/**
 * @typedef {object} Axis
 * @property {string} label with its unit; an empty one hides the axis's numbers too
 * @property {Range} range
 * @property {(value: number) => string} [text] of a tick
 * @property {number[]} [steps] that ticks may take
 * @property {number} [space] the least between two ticks, in pixels
 */

/**
 * @typedef {object} Line
 * @property {string} colour the name of a variable of theme.css
 * @property {(number | null)[]} values
 * @property {number} [width]
 */

/**
 * What a chart draws besides lines. Its lengths are in CSS pixels.
 * @typedef {object} Pen
 * @property {CanvasRenderingContext2D} canvas
 * @property {(value: number) => number} x
 * @property {(value: number) => number} y
 */

/**
 * @typedef {object} Picture
 * @property {Axis} x
 * @property {Axis} y
 * @property {number[]} [at] the lines' x values
 * @property {Line[]} [lines]
 * @property {(pen: Pen) => void} [draw]
 * @property {(index: number) => string} [read] the values under the pointer
 */

export const FONT = "11px system-ui, sans-serif";
const LABEL_PX = 15;
const TICKS_PX = { x: 19, y: 37 };
const PADDING_PX = { top: 7, right: 10 };

/** A uPlot in the page's style. It fills its host, and follows the theme. */
export class Chart {
  #host;
  #values = make("span", { className: "cursor-values" });
  /** @type {uPlot | undefined} */
  #plot;
  /** @type {Picture | undefined} */
  #picture;
  #shape = "";

  /**
   * @param {HTMLElement} host
   * @param {string} description for those who cannot see it
   */
  constructor(host, description) {
    this.#host = Object.assign(host, { role: "img", ariaLabel: description });
    const again = () => this.#picture && this.show(this.#picture);
    new ResizeObserver(again).observe(host);
    onThemeChange(again);
  }

  /** The width of the plotting area, over its height. */
  aspect() {
    const width = this.#host.clientWidth - TICKS_PX.y - LABEL_PX - PADDING_PX.right;
    return Math.max(1, width) / Math.max(1, this.#host.clientHeight - TICKS_PX.x - LABEL_PX - PADDING_PX.top);
  }

  /** @param {Picture} picture */
  show(picture) {
    this.#picture = picture;
    const { clientWidth: width, clientHeight: height } = this.#host;
    if (width === 0 || height === 0) {
      return;
    }
    const lines = picture.lines ?? [{ colour: "faint", values: [null, null] }];
    /** @type {uPlot.AlignedData} */
    const data = [picture.at ?? picture.x.range, ...lines.map((line) => line.values)];
    const styles = lines.map((line) => ({ stroke: colour(line.colour), width: line.width ?? 1.5 }));
    const shape = JSON.stringify([width, height, styles, picture.x.label, picture.y.label, picture.y.steps]);
    if (this.#plot && shape === this.#shape) {
      this.#plot.setData(data);
      return;
    }
    this.#plot?.destroy();
    this.#shape = shape;
    this.#plot = new uPlot({ width, height, ...this.#options(picture, styles) }, data, this.#host);
    this.#host.append(this.#values);
  }

  /**
   * @param {Picture} first
   * @param {uPlot.Series[]} styles
   * @returns {Omit<uPlot.Options, "width" | "height">}
   */
  #options(first, styles) {
    const now = () => this.#picture ?? first;
    return {
      padding: [PADDING_PX.top, PADDING_PX.right, first.x.label ? 0 : PADDING_PX.top, 0],
      legend: { show: false },
      cursor: { show: Boolean(first.read), y: false, drag: { x: false, y: false }, points: { show: false } },
      scales: { x: { time: false, range: () => now().x.range }, y: { range: () => now().y.range } },
      axes: [axis(() => now().x, TICKS_PX.x, 46), axis(() => now().y, TICKS_PX.y, 17)],
      series: [
        {},
        ...styles.map((style) => ({
          ...style,
          points: { show: false, filter: lonePoints, size: 3, fill: style.stroke },
        })),
      ],
      hooks: {
        draw: [(plot) => drawOver(plot, now())],
        setCursor: [
          ({ cursor }) => {
            this.#values.textContent = isMeasured(cursor.idx) ? (now().read?.(cursor.idx) ?? "") : "";
          },
        ],
      },
    };
  }
}

/**
 * @param {() => Axis} now
 * @param {number} size
 * @param {number} space the least between two ticks
 * @returns {uPlot.Axis}
 */
function axis(now, size, space) {
  const { label, steps } = now();
  return {
    ...(label ? { label, size } : { size: 0 }),
    ...(steps ? { incrs: steps } : {}),
    space: now().space ?? space,
    gap: 4,
    labelSize: LABEL_PX,
    font: FONT,
    labelFont: FONT,
    stroke: colour("muted"),
    ticks: { show: false },
    grid: { stroke: colour("grid"), width: 1 },
    values: (_, ticks) => ticks.map((tick) => (label ? (now().text ?? plain)(tick) : "")),
  };
}

/**
 * The values between two gaps, which no line would show.
 * @param {uPlot} plot
 * @param {number} series
 */
function lonePoints(plot, series) {
  const values = plot.data[series];
  const has = (/** @type {number} */ index) => isMeasured(values[index]);
  const lone = [...values.keys()].filter((index) => has(index) && !has(index - 1) && !has(index + 1));
  return lone.length > 0 ? lone : null;
}

/**
 * @param {uPlot} plot
 * @param {Picture} picture
 */
function drawOver(plot, { draw }) {
  const { ctx: canvas, bbox } = plot;
  canvas.save();
  canvas.beginPath();
  canvas.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  canvas.clip();
  canvas.translate(bbox.left, bbox.top);
  canvas.scale(uPlot.pxRatio, uPlot.pxRatio);
  draw?.({ canvas, x: (value) => plot.valToPos(value, "x"), y: (value) => plot.valToPos(value, "y") });
  canvas.restore();
}

/**
 * Whole steps around the values. It keeps the range that it had while that still fits, so that an axis stands still.
 * @param {(number | null)[]} values
 * @param {number} step
 * @param {Range} [before]
 * @returns {Range}
 */
export function steadyRange(values, step, before) {
  const measured = values.filter(isMeasured);
  if (measured.length === 0) {
    return before ?? [0, step];
  }
  const low = step * Math.floor(Math.min(...measured) / step);
  const high = step * (Math.floor(Math.max(...measured) / step) + 1);
  const keeps = (/** @type {number} */ margin) => margin >= 0 && margin <= step;
  return before ? [keeps(low - before[0]) ? before[0] : low, keeps(before[1] - high) ? before[1] : high] : [low, high];
}

/** Steps for an axis of whole numbers. */
export const WHOLE_STEPS = Array.from({ length: 19 }, (_, power) => 2 ** power);
