import { Chart, steadyRange } from "../ui/chart.js";
import { fill, find, make, markAge } from "../ui/dom.js";
import { fixed, frequencyUnit, isMeasured, plain } from "../ui/format.js";
import { WATERFALL_SECONDS, Waterfall } from "../ui/waterfall.js";

/** @import { Session } from "../link/session.js" */
/** @import { Spectrum } from "../link/types.js" */
/** @import { Range } from "../ui/chart.js" */

/** A noiseless signal's skirts fall without end. */
const MOST_RANGE_DB = 80;

/**
 * One antenna's spectrum before those of the others, and its waterfall.
 * @param {Session} session
 */
export function showSpectrum(session) {
  const trace = new Chart(find("#trace"), "The spectrum of each receive antenna");
  const history = new Chart(find("#waterfall"), "The chosen antenna's spectrum over time");
  const waterfall = new Waterfall();
  const select = find("#antenna", HTMLSelectElement);
  /** @type {Spectrum | undefined} */
  let last;
  /** @type {Range | undefined} */
  let levels;

  /** @param {Spectrum} spectrum */
  const draw = ({ antennas, first_hz, step_hz }) => {
    const chosen = select.selectedIndex;
    const unit = frequencyUnit(-first_hz);
    const values = antennas[chosen].dbfs_per_hz;
    const at = values.map((_, bin) => (first_hz + bin * step_hz) / unit.hz);
    /** @type {Range} */
    const band = [at[0], -at[0]];
    const all = antennas.flatMap((antenna) => antenna.dbfs_per_hz).filter(isMeasured);
    const floor = Math.max(...all) - MOST_RANGE_DB;
    const range = steadyRange(
      all.map((level) => Math.max(level, floor)),
      10,
      levels,
    );
    levels = range;
    const others = antennas.filter((_, antenna) => antenna !== chosen);
    trace.show({
      x: { label: "", range: band },
      y: { label: "dBFS/Hz", range },
      at,
      lines: [
        ...others.map((other) => ({ colour: "faint", values: other.dbfs_per_hz, width: 1 })),
        { colour: "accent", values },
      ],
      read: (bin) => `${fixed(at[bin], 3, unit.name)} · ${fixed(values[bin], 1, "dBFS/Hz")}`,
    });
    history.show({
      x: { label: `frequency from the carrier (${unit.name})`, range: band },
      y: { label: "time (s)", range: [-WATERFALL_SECONDS, 0] },
      draw: ({ canvas, x, y }) =>
        canvas.drawImage(waterfall.paint(chosen, range), 0, 0, x(band[1]), y(-WATERFALL_SECONDS)),
    });
    fill(find("#spectrum .key"), range, () => [
      make("span", {}, plain(range[0]), make("span", { className: "ramp" }), `${plain(range[1])} dBFS/Hz`),
    ]);
  };

  select.onchange = () => last && draw(last);
  session.on("signal", ({ spectrum }) => {
    if (spectrum) {
      last = spectrum;
      fill(select, spectrum.antennas.length, () => spectrum.antennas.map((_, rx) => new Option(`rx ${rx}`)));
      markAge("#spectrum", spectrum);
      waterfall.add(spectrum);
      draw(spectrum);
    }
  });
}
