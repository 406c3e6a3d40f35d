import { swapText } from "../link/stages.js";
import { fill, find, make } from "../ui/dom.js";
import { clock, rounded } from "../ui/format.js";
import { tell } from "../ui/toast.js";

/** @import { Session } from "../link/session.js" */
/** @import { Swap } from "../link/types.js" */

/**
 * The link's warnings and swaps. A new warning is also told at once, since this list lies below the first screen.
 * @param {Session} session
 */
export function showEvents(session) {
  /** @type {string | undefined} */
  let told;
  session.on("status", ({ swaps, warnings }) => {
    const newest = warnings.at(-1) ?? "";
    if (told !== undefined && newest !== told) {
      tell(newest, false);
    }
    told = newest;
    fill(find("#event-list"), [swaps, warnings], () => {
      const items = [
        ...warnings.toReversed().map((warning) => make("li", { className: "warn" }, warning)),
        ...swaps.toReversed().map(drawSwap),
      ];
      return items.length > 0 ? items : [make("li", { className: "note" }, "Nothing yet.")];
    });
  });
}

/** @param {Swap} swap */
function drawSwap(swap) {
  const time = swap.milliseconds === null ? "" : ` in ${Math.round(swap.milliseconds)} ms`;
  const reason = swap.cause === "command" ? "" : ` · ${rounded(swap.reason)}`;
  return make("li", {}, make("small", {}, `${clock(swap.seconds)} `), swapText(swap), make("small", {}, time + reason));
}
