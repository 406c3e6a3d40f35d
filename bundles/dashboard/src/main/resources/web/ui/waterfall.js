import { make } from "./dom.js";
import { colour } from "./theme.js";

/** @import { Spectrum } from "../link/types.js" */
/** @import { Range } from "./chart.js" */

export const WATERFALL_SECONDS = 20;
const ROWS = 80;

/** A spectrum stands for this long, if no newer one comes. */
const HOLD_SECONDS = 2;

/** The last spectra, as an image with the newest on top. */
export class Waterfall {
  /** @type {{ seconds: number, spectrum: Spectrum }[]} */
  #kept = [];
  #image = make("canvas", { height: ROWS });

  /** @param {Spectrum} spectrum */
  add(spectrum) {
    const seconds = performance.now() / 1000 - spectrum.age_seconds;
    this.#kept = [...this.#kept.slice(-2 * ROWS), { seconds, spectrum }];
  }

  /**
   * @param {number} antenna
   * @param {Range} range the levels of the first and the last colour
   */
  paint(antenna, [low, high]) {
    const newest = this.#kept[this.#kept.length - 1];
    const bins = newest.spectrum.antennas[antenna].dbfs_per_hz.length;
    const stops = [0, 1, 2, 3].map((stop) => (colour(`heat-${stop}`).match(/\d+/g) ?? []).map(Number));
    const pixels = new ImageData(bins, ROWS);
    for (let row = 0; row < ROWS; row++) {
      const seconds = newest.seconds - (row * WATERFALL_SECONDS) / ROWS;
      const then = this.#kept.findLast((kept) => kept.seconds <= seconds && kept.seconds > seconds - HOLD_SECONDS);
      then?.spectrum.antennas[antenna].dbfs_per_hz.forEach((level, bin) => {
        const place = (stops.length - 1) * Math.min(0.999, Math.max(0, ((level ?? low) - low) / (high - low)));
        const stop = Math.floor(place);
        const at = 4 * (row * bins + bin);
        for (let part = 0; part < 3; part++) {
          pixels.data[at + part] = stops[stop][part] + (place - stop) * (stops[stop + 1][part] - stops[stop][part]);
        }
        pixels.data[at + 3] = 255;
      });
    }
    this.#image.width = bins;
    this.#image.getContext("2d")?.putImageData(pixels, 0, 0);
    return this.#image;
  }
}
