import { parametersText, receiversOf } from "../link/stages.js";
import { fill, find, make, swatch, write } from "../ui/dom.js";
import { count, errorRate, fixed } from "../ui/format.js";
import { seriesColour } from "../ui/theme.js";
import { tellFailure, tellSwap } from "../ui/toast.js";

/** @import { Choices } from "../link/choices.js" */
/** @import { Session } from "../link/session.js" */
/** @import { Plugin, Receiver, Stage, Status } from "../link/types.js" */
/** @import { StageDialog } from "./stage-dialog.js" */

/**
 * A button for each receiver that can work, and the receivers on duty side by side.
 * @param {Session} session
 * @param {Choices} choices
 * @param {StageDialog} dialog
 */
export function showReceivers(session, choices, dialog) {
  /** @type {Plugin[]} */
  let offered = [];
  /** @type {Promise<unknown> | undefined} */
  let asked;
  // Each click acts on the list as the one before has left it.
  let turn = Promise.resolve();
  /** @param {(receivers: Stage[]) => Stage[]} change */
  const act = (change) => {
    const send = () => session.set({ receiver: change(receiversOf(session)) }, session.status?.swap_count ?? 0);
    turn = turn.then(send).then(tellSwap, tellFailure);
  };
  session.on("status", (status) => {
    const answer = status.running ? choices.at(status, { kind: "receiver", index: 0 }) : undefined;
    if (answer !== asked) {
      asked = answer;
      answer?.then(
        (all) => {
          const usable = all.filter(
            ({ plugin, refusal }) => !refusal && !plugin.params.some((param) => param.required),
          );
          offered = answer === asked ? usable.map(({ plugin }) => plugin) : offered;
        },
        () => undefined,
      );
    }
    drawButtons(offered, status.settings.receiver, act);
    drawTable(status, dialog);
  });
}

/**
 * A shadow that is chosen changes places with the first.
 * @param {Stage[]} receivers
 * @param {string} type
 */
function delivering(receivers, type) {
  const index = receivers.findIndex((receiver) => receiver.type === type);
  return index < 0 ? receivers.with(0, { type }) : receivers.with(0, receivers[index]).with(index, receivers[0]);
}

/**
 * @param {Stage[]} receivers
 * @param {string} type
 */
function togglingShadow([first, ...shadows], type) {
  const others = shadows.filter((shadow) => shadow.type !== type);
  return others.length < shadows.length ? [first, ...others] : [first, ...shadows, { type }];
}

/**
 * @param {Plugin[]} offered
 * @param {Stage[]} receivers
 * @param {(change: (receivers: Stage[]) => Stage[]) => void} act
 */
function drawButtons(offered, receivers, act) {
  /**
   * @param {string} label
   * @param {string} className
   * @param {Stage[]} chosen
   * @param {(receivers: Stage[], type: string) => Stage[]} change
   */
  const row = (label, className, chosen, change) => [
    make("span", { className: "note" }, label),
    make(
      "div",
      { className: "chips", role: "group", ariaLabel: label },
      offered.length > 0 ? "" : "asking the link which can work…",
      ...offered.map(({ name, summary }) => {
        const ariaPressed = String(chosen.some((receiver) => receiver.type === name));
        const onclick = () => act((all) => change(all, name));
        return make("button", { id: `${className}-${name}`, className, title: summary, ariaPressed, onclick }, name);
      }),
    ),
  ];
  fill(find("#receiver-choices"), [offered, receivers], () => [
    ...row("Decode with", "delivers", receivers.slice(0, 1), delivering),
    ...row("Compare with", "shadows", receivers.slice(1), togglingShadow),
  ]);
}

/**
 * Those on duty count from the last swap, so that they are compared on the same frames. Retired ones show their totals.
 * @param {Status} status
 * @param {StageDialog} dialog
 */
function drawTable({ receivers, settings, swap_count }, dialog) {
  const body = find("#receiver-rows", HTMLTableSectionElement);
  write(find("#counted"), swap_count > 0 ? "Since the last swap" : "Since the start");
  fill(body, [receivers.map(({ id, label, duty, failure }) => [id, label, duty, failure]), settings.receiver], () =>
    receivers.map((receiver, index) => drawRow(receiver, index, settings.receiver[index], dialog)),
  );
  receivers.forEach((receiver, index) => {
    const counts = receiver.duty === "retired" ? receiver : receiver.since_swap;
    const texts = [
      errorRate(counts.bit_errors / counts.bits),
      `${count(counts.frames_bad)} of ${count(counts.frames_ok + counts.frames_bad)}`,
      count(counts.frames_skipped),
      fixed(counts.frame_ms_mean, 2),
    ];
    for (const [column, text] of texts.entries()) {
      write(body.rows[index].cells[column + 1], text);
    }
  });
}

/**
 * @param {Receiver} receiver
 * @param {number} index
 * @param {Stage | undefined} stage
 * @param {StageDialog} dialog
 */
function drawRow({ name, label, bundle, version, estimator, duty, failure }, index, stage, dialog) {
  const onDuty = duty !== "retired";
  const heading = make(
    "td",
    { title: `${name}\n${bundle} ${version}\nestimator ${estimator}` },
    swatch(onDuty ? seriesColour(index) : "faint"),
    make("strong", {}, label),
    make("small", {}, { primary: " delivers", shadow: " shadow", retired: " retired; its totals" }[duty]),
    ...(failure ? [make("div", { className: "bad" }, failure)] : []),
  );
  const settings = onDuty && stage && parametersText(stage);
  const onclick = () => dialog.open("receiver", index);
  const button = settings ? [make("button", { id: `settings-${index}`, title: settings, onclick }, "Settings")] : [];
  const numbers = [0, 1, 2, 3].map(() => make("td", { className: "number" }));
  return make("tr", { className: duty }, heading, ...numbers, make("td", { className: "number" }, ...button));
}
