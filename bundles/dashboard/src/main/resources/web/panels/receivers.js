import { parametersText, receiversOf } from "../link/stages.js";
import { fill, find, make, swatch, write } from "../ui/dom.js";
import { count, errorRate, fixed, rounded } from "../ui/format.js";
import { seriesColour } from "../ui/theme.js";
import { tellFailure, tellSwap } from "../ui/toast.js";

/** @import { Choice, Choices } from "../link/choices.js" */
/** @import { Session } from "../link/session.js" */
/** @import { Receiver, Stage, Status } from "../link/types.js" */
/** @import { StageDialog } from "./stage-dialog.js" */

const NUMBER_COLUMNS = ["Bit error rate", "Bad frames", "Skipped", "ms per frame"];
const NO_LLRS = "It gives the decoder hard decisions in place of LLRs, so the code gains less.";

/**
 * A button for each receiver that suits the link, and the active receivers side by side.
 * @param {Session} session
 * @param {Choices} choices
 * @param {StageDialog} dialog
 */
export function showReceivers(session, choices, dialog) {
  /** @type {Choice[]} */
  let offered = [];
  /** @type {Promise<unknown> | undefined} */
  let asked;
  // Each click acts on the list as the one before has left it.
  let turn = Promise.resolve();
  /** @param {(receivers: Stage[]) => Stage[]} change */
  const act = (change) => {
    const send = async () => {
      const present = receiversOf(session);
      const receiver = change(present);
      if (JSON.stringify(receiver) !== JSON.stringify(present)) {
        tellSwap(await session.set({ receiver }, session.status?.swap_count ?? 0));
      }
    };
    turn = turn.then(send).catch(tellFailure);
  };
  session.on("status", (status) => {
    const answer = status.running ? choices.at(status, { kind: "receiver", index: 0 }) : undefined;
    if (answer !== asked) {
      asked = answer;
      answer?.then(
        (all) => {
          offered = answer === asked ? all.filter(hasButton) : offered;
        },
        () => undefined,
      );
    }
    drawButtons(offered, status.settings.receiver, act);
    drawTable(status, dialog);
  });
}

/**
 * One that suits the link but for its speed keeps its button, since users will look for it. A click gives the reason.
 * @param {Choice} choice
 */
function hasButton({ plugin, refusal, tooSlow }) {
  return (!refusal || tooSlow) && !plugin.params.some((param) => param.required);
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
 * @param {Choice[]} offered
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
      offered.length > 0 ? "" : "checking which receivers fit this link…",
      ...offered.map(({ plugin: { name, summary }, refusal }) => {
        const ariaPressed = String(chosen.some((receiver) => receiver.type === name));
        const onclick = () => act((all) => change(all, name));
        const id = `${className}-${name}`;
        const chip = make("button", { id, className, title: refusal ?? summary, ariaPressed, onclick }, name);
        chip.classList.toggle("refused", Boolean(refusal));
        return chip;
      }),
    ),
  ];
  fill(find("#receiver-choices"), [offered, receivers], () => [
    ...row("Decode with", "delivers", receivers.slice(0, 1), delivering),
    ...row("Compare with", "shadows", receivers.slice(1), togglingShadow),
  ]);
}

/**
 * Active receivers count from the last swap, so that they are compared on the same frames. Retired ones show their totals.
 * @param {Status} status
 * @param {StageDialog} dialog
 */
function drawTable({ receivers, settings, swap_count }, dialog) {
  const body = find("#receiver-rows", HTMLTableSectionElement);
  write(find("#counted"), swap_count > 0 ? "Since the last swap" : "Since the start");
  const headings = receivers.map(({ id, label, duty, failure, lacks_llrs }) => [id, label, duty, failure, lacks_llrs]);
  fill(body, [headings, settings.receiver], () =>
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
function drawRow({ name, label, bundle, version, estimator, duty, failure, lacks_llrs }, index, stage, dialog) {
  const onDuty = duty !== "retired";
  const heading = make(
    "td",
    { title: `${rounded(name)}\n${bundle} ${version}\nestimator ${rounded(estimator)}` },
    swatch(onDuty ? seriesColour(index) : "faint"),
    make("strong", {}, rounded(label)),
    make("small", {}, { primary: " primary", shadow: " shadow", retired: " swapped out (totals)" }[duty]),
    ...(lacks_llrs ? [" ", make("small", { className: "tag warn", title: NO_LLRS }, "no LLRs: hard decisions")] : []),
    ...(failure ? [make("div", { className: "bad" }, failure)] : []),
  );
  const settings = onDuty && stage && parametersText(stage);
  const onclick = () => dialog.open("receiver", index);
  const button = settings ? [make("button", { id: `settings-${index}`, title: settings, onclick }, "Settings")] : [];
  const numbers = NUMBER_COLUMNS.map((column) => {
    const cell = make("td", { className: "number" });
    cell.dataset.column = column;
    return cell;
  });
  return make("tr", { className: duty }, heading, ...numbers, make("td", { className: "number" }, ...button));
}
