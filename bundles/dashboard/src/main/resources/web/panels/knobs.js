import { make } from "../ui/dom.js";
import { ambiguityIn, withDecimalPoint } from "../ui/fields.js";
import { rounded } from "../ui/format.js";
import { tell, tellFailure, tellSwap } from "../ui/toast.js";

/** @import { Session } from "../link/session.js" */
/** @import { Status, Value } from "../link/types.js" */

/**
 * @typedef {object} Knob
 * @property {string} key
 * @property {string} label
 * @property {(status: Status) => Value | null | undefined} read
 * @property {{ min: string, max: string }} [slider]
 */

/**
 * As the device has rounded it.
 * @param {Status} status
 * @param {"tx" | "rx"} side
 */
function gain({ radios }, side) {
  const radio = radios.find((each) => each[`${side}_channels`] > 0);
  return radio?.actual[`${side}_gain_db`] ?? radio?.settings[`${side}_gain_db`];
}

/**
 * A gain has no slider, since a slip of the hand could burn a receiver.
 * @type {Knob[]}
 */
const KNOBS = [
  { key: "snr_db", label: "SNR", read: (status) => status.settings.snr_db, slider: { min: "-10", max: "50" } },
  { key: "radio.tx_gain_db", label: "Transmit gain", read: (status) => gain(status, "tx") },
  { key: "radio.rx_gain_db", label: "Receive gain", read: (status) => gain(status, "rx") },
];

/**
 * The numbers that are turned most. Each shows only where the link can change it.
 * @param {Session} session
 */
export function makeKnobs(session) {
  return make("div", { className: "boxes" }, ...KNOBS.map((knob) => makeKnob(session, knob)));
}

/**
 * @param {Session} session
 * @param {Knob} knob
 */
function makeKnob(session, { key, label, read, slider }) {
  // A field of type "number" drops the characters that it does not take, which turns "2,5" into 25.
  const number = make("input", { id: `knob-${key}`, type: "text", autocomplete: "off", ariaLabel: `${label} in dB` });
  const inputs = slider ? [number, make("input", { type: "range", ariaLabel: `${label} in dB`, ...slider })] : [number];
  const value = make("span", {}, number, " dB");
  const box = make(
    "div",
    { className: "stage knob", hidden: true },
    make("small", {}, label),
    value,
    ...inputs.slice(1),
  );
  let typing = false;
  let sending = false;
  let wanted = "";
  let seenSwaps = 0;

  /** @param {string} text */
  const show = (text) => {
    for (const input of inputs.filter((each) => each.value !== text)) {
      input.value = text;
    }
  };
  // Of the values that come while one is being sent, only the last matters.
  const send = async () => {
    sending = true;
    while (wanted) {
      const next = wanted;
      wanted = "";
      await session.set({ [key]: next }, seenSwaps).then((swap) => {
        seenSwaps = swap.number;
        tellSwap(swap);
      }, tellFailure);
    }
    sending = false;
  };
  for (const input of inputs) {
    input.oninput = () => {
      typing = true;
      show(input.value);
    };
    input.onblur = () => {
      typing = false;
    };
    input.onchange = () => {
      typing = false;
      const text = withDecimalPoint(input.value.trim());
      const ambiguity = ambiguityIn(text);
      if (ambiguity) {
        tell(`${label}: ${ambiguity}`, false);
        return;
      }
      wanted = text;
      if (!sending) {
        send();
      }
    };
  }
  session.on("status", (status) => {
    box.hidden = !session.canChange(key);
    if (!typing && !sending) {
      seenSwaps = status.swap_count;
      show(rounded(String(read(status) ?? "")));
    }
  });
  return box;
}
