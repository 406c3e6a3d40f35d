import { find, make } from "../ui/dom.js";

/** @import { Session } from "../link/session.js" */
/** @import { Bundle } from "../link/types.js" */

/** @type {Record<Bundle["state"], { tone: string, meaning: string }>} */
const STATES = {
  active: { tone: "good", meaning: "Its plugins can be chosen." },
  reserve: { tone: "", meaning: "The build before an update, kept in case the update fails." },
  leaving: { tone: "warn", meaning: "It has been removed, but the link still runs its code." },
  waiting: { tone: "warn", meaning: "The jar is not complete yet." },
  failed: { tone: "bad", meaning: "It cannot be used." },
};

/**
 * The user's bundles, and then the built-in ones.
 * @param {Session} session
 */
export function showBundles(session) {
  session.on("bundles", (bundles) => {
    const ordered = bundles.toSorted(
      (a, b) => Number(a.file === null) - Number(b.file === null) || a.name.localeCompare(b.name),
    );
    find("#bundle-rows").replaceChildren(...ordered.map(drawRow));
  });
}

/** @param {Bundle} bundle */
function drawRow({ name, version, file, state, plugins, failure }) {
  const names = [...new Set(plugins.map((plugin) => plugin.name))].join(", ");
  return make(
    "tr",
    {},
    make("td", {}, name, ...(file ? [make("div", { className: name ? "note" : "" }, file)] : [])),
    make("td", {}, version),
    make("td", { className: STATES[state].tone, title: STATES[state].meaning }, state),
    make("td", { className: failure ? "bad" : "" }, failure ?? names),
  );
}
