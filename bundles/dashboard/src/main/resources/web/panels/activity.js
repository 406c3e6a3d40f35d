import { fill, find, make, write } from "../ui/dom.js";
import { clock, count, fixed, scaled, several } from "../ui/format.js";

/** @import { Session } from "../link/session.js" */
/** @import { Recording, Status } from "../link/types.js" */

/**
 * What the link carries and records, and the change that is under way. Each shows only while there is one.
 * @param {Session} session
 */
export function showActivity(session) {
  session.on("status", (status) => {
    const shown = [showFile(status), showDatagrams(status), showRecordings(status)];
    find("#activity").hidden = !shown.includes(true);
  });
  const showChange = () => {
    const text = session.changeUnderWay();
    find("#changing").hidden = !text;
    write(find("#changing-text"), text ? `Swapping: ${text}` : "");
  };
  session.on("status", showChange);
  session.on("state", showChange);
  session.on("change", showChange);
}

/**
 * @param {string} row a selector
 * @param {string} text empty hides the row
 * @param {boolean} alarm
 */
function showRow(row, text, alarm) {
  find(row).hidden = !text;
  write(find(`${row} p`), text);
  find(`${row} p`).classList.toggle("bad", alarm);
  return text !== "";
}

/** @param {Status} status */
function showFile({ file, running }) {
  if (!file) {
    return showRow("#transfer", "", false);
  }
  const { bytes, expected_length: length, missing_bytes: missing, complete } = file;
  const bar = find("#transfer progress", HTMLProgressElement);
  // A pipe's length is known only at its end.
  const share = complete ? 1 : length ? Math.min(1, bytes / length) : undefined;
  bar.hidden = share === undefined;
  bar.value = share ?? 0;
  const parts = [
    length ? `${scaled(bytes, "B")} of ${scaled(length, "B")}` : `${scaled(bytes, "B")} received`,
    share === undefined ? "" : `${Math.floor(100 * share)} %`,
    missing > 0 ? `${scaled(missing, "B")} missing` : "",
    complete ? "complete, SHA-256 verified" : running ? "" : "incomplete",
  ];
  return showRow("#transfer", parts.filter(Boolean).join(" · "), !complete && (missing > 0 || !running));
}

/** @param {Status} status */
function showDatagrams({ datagrams_in: sending, datagrams_out: receiving }) {
  const parts = [
    sending && `${count(sending.sent)} taken from ${sending.address}`,
    sending && `${count(sending.overflowed)} dropped by overload`,
    receiving && `${count(receiving.received)} received`,
    receiving && `${count(receiving.dropped)} damaged or lost`,
    receiving?.undelivered && `${count(receiving.undelivered)} not forwarded`,
  ];
  const losses = (sending?.overflowed ?? 0) + (receiving?.dropped ?? 0) + (receiving?.undelivered ?? 0);
  return showRow("#datagrams", parts.filter(Boolean).join(" · "), losses > 0);
}

/**
 * Such as "2.4 s of air time, 590 MB".
 * @param {Recording} recording
 */
export function sizeOf({ seconds, bytes }) {
  return `${seconds < 60 ? fixed(seconds, seconds < 1 ? 2 : 1, "s") : clock(seconds)} of air time, ${scaled(bytes, "B")}`;
}

/** @param {Status} status */
function showRecordings({ recordings }) {
  const list = find("#recording-list");
  const newestFirst = recordings.toReversed();
  find("#recordings").hidden = recordings.length === 0;
  write(find("#recordings h2"), recordings.length > 1 ? several(recordings.length, "recording") : "Recording");
  fill(
    list,
    newestFirst.map(({ path, running }) => [path, running]),
    () =>
      newestFirst.map(({ path, running }) =>
        make("li", {}, make("span", { className: running ? "bad" : "" }), " · ", make("code", {}, path)),
      ),
  );
  newestFirst.forEach((recording, index) => {
    write(list.children[index].children[0], (recording.running ? "● " : "") + sizeOf(recording));
  });
  return recordings.length > 0;
}
