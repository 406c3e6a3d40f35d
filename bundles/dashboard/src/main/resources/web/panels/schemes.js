import { fill, find, make } from "../ui/dom.js";
import { tellFailure, tellSwap } from "../ui/toast.js";

/** @import { Session } from "../link/session.js" */

/**
 * A button for each curve of the link's file, if it has several. One click changes all stages together.
 * @param {Session} session
 */
export function showSchemes(session) {
  /** @param {string} label */
  const choose = (label) => {
    if (label !== session.controls.curve) {
      session.set({ curve: label }, session.status?.swap_count ?? 0).then(tellSwap, tellFailure);
    }
  };
  session.on("status", () => {
    const { curves, curve } = session.controls;
    find("#schemes").hidden = curves.length < 2 || !session.canChange("curve");
    fill(find("#schemes .chips"), [curves, curve], () =>
      curves.map((label, index) => {
        const ariaPressed = String(label === curve);
        return make("button", { id: `scheme-${index}`, ariaPressed, onclick: () => choose(label) }, label);
      }),
    );
  });
}
