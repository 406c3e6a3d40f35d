import { between } from "../link/history.js";
import { find, make, write } from "../ui/dom.js";
import { count, errorRate, fixed, percent, scaled, several } from "../ui/format.js";

/** @import { History, Moment } from "../link/history.js" */
/** @import { Session } from "../link/session.js" */

/**
 * @typedef {object} Readout
 * @property {string} id
 * @property {string} label
 * @property {(now: Moment, recent: ReturnType<typeof between>) => [value: string, detail: string, alarm?: boolean]} read
 */

/** @type {Readout[]} */
const READOUTS = [
  {
    id: "throughput",
    label: "Throughput",
    read: (_, recent) => [scaled(recent.bitsPerSecond, "b/s"), `at ${fixed(recent.realTimeFactor, 2)}× real time`],
  },
  {
    id: "ber",
    label: "Bit error rate",
    read: (now, recent) => [
      errorRate(recent.bitErrorRate),
      now.bits === 0 && now.bytes > 0 ? "unknown for user data" : `${count(now.bit_errors)} errors in total`,
    ],
  },
  {
    id: "fer",
    label: "Frame errors",
    read: (now, recent) => [
      percent(recent.frameErrorRate),
      `${count(now.frames_ok)} good, ${count(now.frames_bad)} bad`,
    ],
  },
  {
    id: "lost",
    label: "Frames lost",
    read: (now) => [
      count(now.frames_lost),
      `${several(now.swap_count, "swap")}, ${several(now.overflows, "overflow")}`,
      now.frames_lost > 0,
    ],
  },
  {
    id: "snr",
    label: "Measured SNR",
    read: (now, recent) => [
      fixed(recent.found ? now.latest.snr_db : null, 1, "dB"),
      recent.found ? "of the last frame" : "no recent frame",
    ],
  },
  {
    id: "cfo",
    label: "Carrier offset",
    read: (now, recent) => [
      scaled(recent.found ? now.latest.cfo_hz : null, "Hz"),
      `clock ${fixed(recent.found ? now.latest.clock_ppm : null, 1, "ppm")}`,
    ],
  },
  { id: "level", label: "Level", read: (now) => [fixed(now.level, 1, "dBFS"), "strongest antenna"] },
  {
    id: "clipping",
    label: "Clipping",
    read: (now) => [percent(now.clipped), "worst antenna", (now.clipped ?? 0) > 0.001],
  },
];

/**
 * The link in eight numbers.
 * @param {Session} session
 * @param {History} history
 */
export function showReadouts(session, history) {
  for (const { id, label, read } of READOUTS) {
    const value = make("dd", { id: `readout-${id}`, className: "value" });
    const detail = make("dd", { className: "detail" });
    find("#readouts").append(make("div", {}, make("dt", {}, label), value, detail));
    session.on("status", () => {
      const now = history.moments[history.moments.length - 1];
      const [text, more, alarm = false] = read(now, between(history.recent(), now));
      write(value, text);
      write(detail, more);
      value.classList.toggle("bad", alarm);
    });
  }
}
