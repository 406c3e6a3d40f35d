import { Chart, steadyRange } from "../ui/chart.js";
import { find, markAge, showKey, write } from "../ui/dom.js";
import { fixed, frequencyUnit, isMeasured } from "../ui/format.js";
import { seriesColour } from "../ui/theme.js";

/** @import { Session } from "../link/session.js" */
/** @import { Response } from "../link/types.js" */
/** @import { Range } from "../ui/chart.js" */

const RANGE_DB = 40;
const MOST_NAMED = 6;

/**
 * The gain of each pair of antennas. Those that end at the chosen receive antenna are in colour.
 * @param {Session} session
 */
export function showResponse(session) {
  const chart = new Chart(find("#response .plot"), "The channel's gain over frequency, for each pair of antennas");
  const select = find("#antenna", HTMLSelectElement);
  const note = find("#response .note");
  /** @type {Response | undefined} */
  let last;
  /** @type {Range | undefined} */
  let peaks;

  /** @param {Response} response */
  const draw = (response) => {
    const { tones_hz, pairs } = response;
    const rx = Math.max(0, select.selectedIndex);
    const chosen = pairs.filter((pair) => pair.rx === rx);
    const others = pairs.filter((pair) => pair.rx !== rx);
    // A flat channel is measured at one tone, and drawn as a level line.
    const flat = tones_hz.length === 1;
    const half = (session.status?.settings.sample_rate ?? 2) / 2;
    const axis = frequencyUnit(half);
    const at = (flat ? [-half, half] : tones_hz).map((hz) => hz / axis.hz);
    /** @param {Response["pairs"][number]} pair */
    const gains = (pair) => (flat ? [pair.gain_db[0], pair.gain_db[0]] : pair.gain_db);
    peaks = steadyRange([2 + Math.max(...pairs.flatMap(gains).filter(isMeasured))], 5, peaks);
    chart.show({
      x: { label: `frequency (${axis.name})`, range: [at[0], at[at.length - 1]] },
      y: { label: "gain (dB)", range: [peaks[1] - RANGE_DB, peaks[1]], steps: [10, 20] },
      at,
      lines: [
        ...others.map((pair) => ({ colour: "faint", values: gains(pair), width: 1 })),
        ...chosen.map((pair) => ({ colour: seriesColour(pair.tx), values: gains(pair) })),
      ],
      read: (tone) =>
        `${chosen
          .slice(0, MOST_NAMED)
          .map((pair) => fixed(gains(pair)[tone], 1))
          .join(" · ")} dB`,
    });
    showKey(
      "#response",
      chosen.slice(0, MOST_NAMED).map(({ tx }) => ({ label: `tx ${tx}`, colour: seriesColour(tx) })),
    );
    write(
      note,
      `${markAge("#response", response)}Receive antenna ${rx}${others.length > 0 ? "; other pairs are grey" : ""}.`,
    );
  };

  write(note, "No frame has been received yet.");
  select.addEventListener("change", () => last && draw(last));
  session.on("signal", ({ response }) => {
    last = response;
    if (response) {
      draw(response);
    }
  });
}
