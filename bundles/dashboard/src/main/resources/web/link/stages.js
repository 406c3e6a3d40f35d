// Stages as the status gives them, and as a change must spell them.

import { rounded } from "../ui/format.js";

/** @import { Session } from "./session.js" */
/** @import { Changes, Kind, Origin, Plugin, Stage, Stages, Swap, Values } from "./types.js" */

/**
 * One place in the chain. Only receivers have an index above 0: the shadows.
 * @typedef {{ kind: Kind, index: number }} Place
 */

/**
 * @param {Stages} settings
 * @param {Place} place
 * @returns {Stage | undefined}
 */
export function stageAt(settings, { kind, index }) {
  return kind === "receiver" ? settings.receiver[index] : settings[kind];
}

/**
 * The receivers with only the parameters that the user gave, so that a change does not pin their defaults.
 * @param {Session} session
 * @returns {Stage[]}
 */
export function receiversOf({ status }) {
  return status?.given.receiver ?? [];
}

/**
 * The change that puts a stage in a place, and leaves the other receivers.
 * @param {Session} session
 * @param {Place} place
 * @param {Stage} stage
 * @returns {Changes}
 */
export function putting(session, { kind, index }, stage) {
  return { [kind]: kind === "receiver" ? receiversOf(session).toSpliced(index, 1, stage) : stage };
}

/**
 * Several bundles may serve a name. It takes the one in use, or else the first.
 * @param {Plugin[]} plugins
 * @param {Origin[]} inUse
 * @param {string} kind
 * @param {string} name
 */
export function findPlugin(plugins, inUse, kind, name) {
  const named = plugins.filter((plugin) => plugin.kind === kind && plugin.name === name);
  const bundle = inUse.find((origin) => origin.kind === kind && origin.name === name)?.bundle;
  return named.find((plugin) => plugin.bundle === bundle) ?? named.at(0);
}

/**
 * Such as "damping 0.7, iterations 3".
 * @param {Values} values
 */
export function parametersText({ type: _, ...values }) {
  return Object.entries(values)
    .map(([name, value]) => `${name} ${rounded(String(value))}`)
    .join(", ");
}

/**
 * Such as "receiver ep, zf" or "snr_db 12".
 * @param {Changes} changes
 */
export function changesText(changes) {
  const name = (/** @type {Changes[string]} */ value) =>
    typeof value === "object" && !Array.isArray(value) ? (value.type ?? parametersText(value)) : value;
  return Object.entries(changes)
    .map(([key, value]) => rounded(`${key} ${(Array.isArray(value) ? value : [value]).map(name).join(", ")}`))
    .join("; ");
}

/**
 * The plugins' names in a stage's text: "zf, ep" for "[zf, {type: ep, iterations: 3}]".
 * @param {string} text
 */
export function namesIn(text) {
  return text.replace(/\{type: ([^,}]*)[^}]*\}/g, "$1").replace(/^\[|\]$/g, "");
}

/**
 * Such as "receiver zf → ep", or "channel doppler_hz 70": only what differs.
 * @param {Swap} swap
 */
export function swapText(swap) {
  /** @param {string} text */
  const pairs = (text) => [...text.matchAll(/(\w+): (\[[^\]]*\]|[^,}]*)/g)].map((pair) => `${pair[1]} ${pair[2]}`);
  const told = swap.changes.map(({ key, from, to }) => {
    if (from === to) {
      return `${key} ${namesIn(to)} rebuilt`;
    }
    if (key !== "front_end" && namesIn(from) !== namesIn(to)) {
      return `${key} ${namesIn(from)} → ${namesIn(to)}`;
    }
    const added = pairs(to).filter((pair) => !pairs(from).includes(pair));
    const removed = pairs(from).filter((pair) => !pairs(to).includes(pair));
    return added.length > 0 ? `${key} ${added.join(", ")}` : `${key} without ${removed.join(", ")}`;
  });
  return rounded(told.join("; ")) || "no change";
}
