import { explain } from "../link/api.js";
import { swapText } from "../link/stages.js";
import { find } from "./dom.js";

/** @import { Swap } from "../link/types.js" */

const GOOD_NEWS_MS = 4000;
const toast = find("#toast");
let timer = 0;

function dismiss() {
  toast.hidden = true;
}

find("#toast-close").onclick = dismiss;

/**
 * Good news goes away by itself. Bad news stays.
 * @param {string} text
 */
export function tell(text, good = true) {
  toast.hidden = false;
  Object.assign(find("#toast-text"), { textContent: text, className: good ? "" : "bad" });
  clearTimeout(timer);
  timer = good ? setTimeout(dismiss, GOOD_NEWS_MS) : 0;
}

/** @param {unknown} failure */
export function tellFailure(failure) {
  tell(explain(failure), false);
}

/** @param {Swap} swap */
export function tellSwap(swap) {
  const time =
    swap.milliseconds === null ? "; no frame has been received since" : `, in ${Math.round(swap.milliseconds)} ms`;
  tell(`Swapped: ${swapText(swap)}${time}.`);
}
