import { Chart, WHOLE_STEPS } from "../ui/chart.js";
import { find, markAge, showKey, write } from "../ui/dom.js";
import { count } from "../ui/format.js";
import { colour } from "../ui/theme.js";

/** @import { Session } from "../link/session.js" */
/** @import { Pen } from "../ui/chart.js" */

const SHOWN = 32;

/**
 * What makes it spatial modulation: the antenna, or pattern of antennas, that each symbol is taken to have used.
 * @param {Session} session
 */
export function showSpatial(session) {
  const host = find("#spatial .plot");
  const chart = new Chart(host, "The spatial symbol decided for each of a frame's first symbols");
  const note = find("#spatial .note");
  write(note, "No frame has been received yet.");
  session.on("signal", ({ symbols }) => {
    if (!symbols) {
      return;
    }
    const [decided, sent] = [symbols.decided, symbols.sent].map((all) =>
      all.map((label) => label >> symbols.point_bits),
    );
    host.hidden = symbols.spatial_bits === 0;
    const key = [
      { label: "correct", colour: "accent" },
      { label: "wrong", colour: "bad" },
    ];
    showKey("#spatial", sent.length > 0 && !host.hidden ? key : []);
    if (host.hidden) {
      write(note, "This precoder puts no bits into the choice of antennas.");
      return;
    }
    chart.show({
      x: { label: "symbol of the frame", range: [-0.5, SHOWN - 0.5], steps: WHOLE_STEPS },
      y: { label: "pattern", range: [-0.5, 2 ** symbols.spatial_bits - 0.5], steps: WHOLE_STEPS },
      draw: (pen) => drawChoices(pen, decided.slice(0, SHOWN), sent),
    });
    const wrong = sent.filter((pattern, symbol) => pattern !== decided[symbol]).length;
    const verdict =
      sent.length > 0
        ? `${count(wrong)} of ${count(sent.length)} wrong before decoding.`
        : "The transmitted symbols of this frame are unknown.";
    write(note, markAge("#spatial", symbols) + verdict);
  });
}

/**
 * A wrong decision also shows, as an outline, what was sent.
 * @param {Pen} pen
 * @param {number[]} decided
 * @param {number[]} sent
 */
function drawChoices({ canvas, x, y }, decided, sent) {
  const width = Math.max(2, x(1) - x(0) - 2);
  const height = Math.max(3, Math.min(26, 0.7 * (y(0) - y(1))));
  Object.assign(canvas, { strokeStyle: colour("bad"), lineWidth: 1 });
  decided.forEach((pattern, symbol) => {
    const wrong = sent.length > 0 && sent[symbol] !== pattern;
    canvas.fillStyle = colour(wrong ? "bad" : "accent");
    canvas.fillRect(x(symbol) - width / 2, y(pattern) - height / 2, width, height);
    if (wrong) {
      canvas.strokeRect(x(symbol) - width / 2 + 0.5, y(sent[symbol]) - height / 2, width - 1, height);
    }
  });
}
