import { Chart } from "../ui/chart.js";
import { find, markAge, showKey, write } from "../ui/dom.js";
import { colour } from "../ui/theme.js";

/** @import { Session } from "../link/session.js" */
/** @import { Symbols } from "../link/types.js" */
/** @import { Pen } from "../ui/chart.js" */

/** @type {Record<Symbols["method"], string>} */
const METHODS = {
  mmse: "After a linear MMSE equaliser.",
  cancelled: "After cancelling the other detected symbols.",
  none: "This scheme has no equalised symbols. Its errors are still counted.",
};

/** Room around the outermost ideal point. */
const MARGIN = 0.7;

/**
 * Where a frame's symbols lie, and which of them the receiver got wrong.
 * @param {Session} session
 */
export function showConstellation(session) {
  const host = find("#constellation .plot");
  const chart = new Chart(host, "The equalised constellation");
  const note = find("#constellation .note");
  write(note, "No frame has been received yet.");
  session.on("signal", ({ symbols }) => {
    if (!symbols) {
      return;
    }
    host.hidden = symbols.method === "none";
    const reach = MARGIN + Math.max(...[...symbols.ideal.re, ...symbols.ideal.im].map(Math.abs));
    const across = reach * Math.max(1, chart.aspect());
    const up = reach / Math.min(1, chart.aspect());
    chart.show({
      x: { label: "in phase (RMS = 1)", range: [-across, across], steps: [1, 2] },
      y: { label: "quadrature (RMS = 1)", range: [-up, up], steps: [1, 2] },
      draw: (pen) => drawPoints(pen, symbols),
    });
    const judged = symbols.sent.length > 0 && !host.hidden;
    showKey("#constellation", judged ? [{ label: "wrong decision", colour: "bad" }] : []);
    write(note, markAge("#constellation", symbols) + METHODS[symbols.method]);
  });
}

/**
 * @param {Pen} pen
 * @param {Symbols} symbols
 */
function drawPoints({ canvas, x, y }, { points, ideal, decided, sent }) {
  for (const wrong of [false, true]) {
    Object.assign(canvas, { fillStyle: colour(wrong ? "bad" : "accent"), globalAlpha: wrong ? 0.9 : 0.5 });
    points.re.forEach((re, symbol) => {
      const im = points.im[symbol];
      if (re !== null && im !== null && wrong === (sent.length > 0 && sent[symbol] !== decided[symbol])) {
        canvas.beginPath();
        canvas.arc(x(re), y(im), 1.6, 0, 2 * Math.PI);
        canvas.fill();
      }
    });
  }
  Object.assign(canvas, { fillStyle: colour("text"), globalAlpha: 1 });
  const arm = ideal.re.length > 16 ? 1.5 : 4;
  ideal.re.forEach((re, point) => {
    canvas.fillRect(x(re) - arm, y(ideal.im[point]) - 0.5, 2 * arm, 1);
    canvas.fillRect(x(re) - 0.5, y(ideal.im[point]) - arm, 1, 2 * arm);
  });
}
