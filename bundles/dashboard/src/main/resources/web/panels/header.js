import { experimentFile, explain, keepToken, post, token } from "../link/api.js";
import { find, make, write } from "../ui/dom.js";
import { clock, scaled } from "../ui/format.js";
import { tell, tellFailure } from "../ui/toast.js";
import { sizeOf } from "./activity.js";

/** @import { Session, State } from "../link/session.js" */

/** @type {Record<State, { name: string, tone: string, banner: string }>} */
const STATES = {
  connecting: { name: "Connecting", tone: "", banner: "" },
  live: { name: "Live", tone: "good", banner: "" },
  lost: {
    name: "Connection lost",
    tone: "bad",
    banner: "The link does not answer, so these readings are out of date. The page tries again every second.",
  },
  stopped: {
    name: "Stopped",
    tone: "warn",
    banner: "The link has stopped. These are its last readings; link.json has its totals.",
  },
  failed: { name: "Failed", tone: "bad", banner: "The run has failed." },
  locked: {
    name: "Needs the token",
    tone: "warn",
    banner: "Open the whole address that the link printed when it started, or paste it here.",
  },
};

/**
 * The link's state, the recording, and "Save as experiment".
 * @param {Session} session
 */
export function showHeader(session) {
  session.on("state", (state) => showState(state, session.status?.problems ?? []));
  session.on("status", ({ title, seconds, settings, recording }) => {
    document.title = `${title} · smradio`;
    write(find("#title"), title);
    const antennas = `${settings.tx} transmit and ${settings.rx} receive antennas`;
    write(find("#clock"), `${clock(seconds)} · ${antennas} · ${scaled(settings.sample_rate, "S/s")}`);
    const record = find("#record");
    write(record, recording ? "● Stop recording" : "Record…");
    Object.assign(record, { className: recording ? "bad" : "", title: recording ?? "" });
  });
  find("#unlock").onsubmit = (event) => {
    event.preventDefault();
    keepToken(find("#token", HTMLInputElement).value);
    location.reload();
  };
  find("#save").onclick = () => save(session.status?.title ?? "").catch(tellFailure);
  offerRecording(session);
}

/**
 * @param {State} state
 * @param {string[]} problems why the run has failed
 */
function showState(state, problems) {
  const { name, tone, banner } = STATES[state];
  Object.assign(find("#state"), { textContent: name, className: tone });
  find("#banner").hidden = !banner;
  const outdated = state === "locked" && token() ? "This token does not belong to the link on this port. " : "";
  write(find("#banner-text"), [outdated + banner, ...problems].join(" "));
  find("#banner").classList.toggle("failed", state === "failed");
  find("#unlock").hidden = state !== "locked";
  find("#main").hidden &&= !["live", "stopped", "failed"].includes(state);
  find("#main").classList.toggle("stale", state === "lost" || state === "locked");
  for (const controls of document.querySelectorAll("fieldset:not(dialog *)")) {
    controls.toggleAttribute("disabled", state !== "live");
  }
}

/** @param {string} title */
async function save(title) {
  const name =
    title
      .toLowerCase()
      .match(/[a-z0-9]+/g)
      ?.join("-")
      .slice(0, 60) ?? "link";
  const href = URL.createObjectURL(await experimentFile());
  make("a", { href, download: `${name}.yaml` }).click();
  URL.revokeObjectURL(href);
  tell(`Saved as ${name}.yaml, which you can pass to smradio link or smradio run.`);
}

/** @param {Session} session */
function offerRecording(session) {
  const dialog = find("#record-dialog", HTMLDialogElement);
  const name = find("#record-name", HTMLInputElement);
  const stop = async () => {
    await post("recording/stop");
    await session.refresh();
    const last = session.status?.recordings.at(-1);
    if (last) {
      tell(`Recorded ${last.path}: ${sizeOf(last)}.`);
    }
  };
  find("#record").onclick = () => {
    if (session.status?.recording) {
      stop().catch(tellFailure);
      return;
    }
    name.value = `recording-${new Date().toISOString().replace(/[-:]|\.\d+/g, "")}`;
    write(find("#record-verdict"), "");
    dialog.showModal();
  };
  find("#record-cancel").onclick = () => dialog.close();
  find("#record-form").onsubmit = async (event) => {
    event.preventDefault();
    try {
      await post("recording/start", { recording: name.value.trim() });
      dialog.close();
      await session.refresh();
    } catch (failure) {
      write(find("#record-verdict"), explain(failure));
    }
  };
}
