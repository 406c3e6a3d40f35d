import { findPlugin, parametersText, stageAt } from "../link/stages.js";
import { fill, find, make } from "../ui/dom.js";
import { several } from "../ui/format.js";
import { makeKnobs } from "./knobs.js";

/** @import { Session } from "../link/session.js" */
/** @import { Kind, Origin, Status, Values } from "../link/types.js" */
/** @import { StageDialog } from "./stage-dialog.js" */

/** @typedef {{ key: Kind | "front_end" | "radio", name: string, origin: string, details: string }} Box */

/** @type {Record<Box["key"], string>} */
export const STAGE_TITLES = {
  code: "Code",
  modulation: "Modulation",
  precoder: "Precoder",
  waveform: "Waveform",
  channel: "Channel",
  front_end: "Front end",
  radio: "Radio",
  estimator: "Estimator",
  receiver: "Receiver",
};

/**
 * The stages in the order in which the data meets them. Each that has settings opens its form.
 * @param {Session} session
 * @param {StageDialog} dialog
 */
export function showChain(session, dialog) {
  const knobs = makeKnobs(session);
  const [sending, air, receiving] = [[], [knobs], []].map((more) => {
    const boxes = make("div", { className: "boxes" });
    const title = make("h2");
    const stages = make("div", { className: "stages" }, boxes, ...more);
    find("#chain").append(make("div", { className: "side" }, title, stages));
    /** @type {(text: string, all: Box[]) => void} */
    return (text, all) => {
      fill(title, text, () => [text]);
      fill(boxes, all, () => all.map((box, index) => drawBox(box, index, session, dialog)));
      stages.parentElement?.style.setProperty("flex-grow", String(all.length + more.length));
    };
  });
  session.on("status", (status) => {
    /** @param {Kind[]} kinds */
    const stages = (kinds) => kinds.flatMap((kind) => stageBox(status, kind));
    const own = session.canChange("modulation");
    sending(own ? "Transmitter" : "Transmitter, as announced", stages(["code", "modulation", "precoder", "waveform"]));
    air(status.settings.channel ? "Simulated channel" : "Radio", [
      ...stages(["channel"]),
      ...frontEndBox(session, status.settings.front_end),
      ...radioBoxes(session, status),
    ]);
    receiving("Receiving end", stages(["estimator", "receiver"]));
  });
}

/**
 * @param {Box} box
 * @param {number} index
 * @param {Session} session
 * @param {StageDialog} dialog
 */
function drawBox({ key, name, origin, details }, index, session, dialog) {
  const parts = [make("small", {}, STAGE_TITLES[key]), make("strong", {}, name), make("small", {}, origin)];
  const className = `stage ${index > 0 ? "flows" : ""} ${session.canChange(key) ? "changeable" : ""}`;
  if (key === "radio") {
    return make("div", { className, title: details }, ...parts);
  }
  const onclick = () => dialog.open(key);
  return make("button", { id: `stage-${key}`, className, title: details, ariaHasPopup: "dialog", onclick }, ...parts);
}

/** @param {Origin | undefined} origin */
function originText(origin) {
  return origin ? `${origin.bundle.replace(/^org\.smradio\./, "")} ${origin.version}` : "";
}

/**
 * @param {Status} status
 * @param {Kind} kind
 * @returns {Box[]}
 */
function stageBox({ settings, plugins }, kind) {
  const stage = stageAt(settings, { kind, index: 0 });
  const origin = plugins.find((plugin) => plugin.kind === kind);
  if (!stage || !origin) {
    return [];
  }
  const details = `${origin.bundle} ${origin.version}\n${parametersText(stage)}`.trim();
  return [{ key: kind, name: stage.type, origin: originText(origin), details }];
}

/**
 * @param {Session} session
 * @param {Values | undefined} values
 * @returns {Box[]}
 */
function frontEndBox(session, values) {
  if (!values) {
    return [];
  }
  const faults = session.controls.front_end
    .filter((param) => (values[param.name] ?? null) !== param.default)
    .map((param) => [param.name, values[param.name]]);
  const details = parametersText(Object.fromEntries(faults));
  const name = faults.length === 0 ? "ideal" : several(faults.length, "impairment");
  return [{ key: "front_end", name, origin: details || "no impairments", details }];
}

/**
 * @param {Session} session
 * @param {Status} status
 * @returns {Box[]}
 */
function radioBoxes(session, status) {
  return status.radios.map(({ radio, actual }) => ({
    key: "radio",
    name: radio.split(":")[0],
    origin: originText(findPlugin(session.plugins, [], "radio", radio.split(":")[0])),
    details: `${radio}\n${parametersText(actual)}`.trim(),
  }));
}
