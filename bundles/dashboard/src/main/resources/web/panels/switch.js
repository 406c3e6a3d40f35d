import { Chart, WHOLE_STEPS } from "../ui/chart.js";
import { find, write } from "../ui/dom.js";
import { scaled, several } from "../ui/format.js";
import { colour, seriesColour } from "../ui/theme.js";

/** @import { Session } from "../link/session.js" */

const CYCLES = 2;

/**
 * Which antenna each amplifier feeds, over two cycles of a fixed schedule.
 * @param {Session} session
 */
export function showSwitch(session) {
  const host = find("#switch .plot");
  const chart = new Chart(host, "The antenna that each amplifier feeds, over time");
  const note = find("#switch .note");
  session.on("status", ({ settings }) => {
    const { switch_cycle: cycle, switch_follows_data: followsData } = session.controls;
    host.hidden = cycle.length === 0;
    if (host.hidden) {
      write(note, followsData ? "follows the spatial symbols" : "none: one RF chain per antenna");
      return;
    }
    const dwells = Array.from({ length: CYCLES }, () => cycle).flat();
    const edges = [0];
    for (const { samples } of dwells) {
      edges.push(edges[edges.length - 1] + (1e6 * samples) / settings.sample_rate);
    }
    const amplifiers = cycle[0].antennas.length;
    write(note, `${several(amplifiers, "amplifier")}, ${scaled(1e6 / edges[cycle.length], "Hz")} cycle`);
    chart.show({
      x: { label: "time (µs)", range: [0, edges[dwells.length]] },
      y: { label: "antenna", range: [-0.5, settings.tx - 0.5], steps: WHOLE_STEPS },
      draw: ({ canvas, x, y }) => {
        const height = 0.6 * (y(0) - y(1));
        dwells.forEach(({ antennas }, dwell) => {
          antennas.forEach((antenna, amplifier) => {
            canvas.fillStyle = colour(seriesColour(amplifier + 2));
            canvas.fillRect(x(edges[dwell]), y(antenna) - height / 2, x(edges[dwell + 1]) - x(edges[dwell]), height);
          });
        });
      },
    });
  });
}
