import { rounded } from "../ui/format.js";
import { get, post, Refusal, takeTokenFromAddress, token } from "./api.js";
import { changesText } from "./stages.js";

/** @import { Bundle, Changes, Controls, Plugin, Signal, Status } from "./types.js" */
/** @typedef {"connecting" | "live" | "lost" | "stopped" | "failed" | "locked"} State */
/** @typedef {{ state: State, status: Status, signal: Signal, bundles: Bundle[], change: Changes }} Topics */

/** The time from one request to the next, for each route. The benchmark reads this line. */
const POLL_MS = { status: 500, signal: 250, bundles: 2000 };
const RETRY_MS = 1000;

/** @param {number} ms */
const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));

/** What the page knows of the link. It has one request under way for each route, so a slow page builds no backlog. */
export class Session {
  /** @type {State} */
  state = "connecting";
  /** @type {Status | undefined} */
  status;
  /** @type {Controls} */
  controls = { keys: [], curves: [], curve: null, front_end: [], switch_follows_data: false, switch_cycle: [] };
  /** @type {Plugin[]} */
  plugins = [];
  /** @type {{ [T in keyof Topics]: ((news: Topics[T]) => void)[] }} */
  #listeners = { state: [], status: [], signal: [], bundles: [], change: [] };
  /** @type {Changes[]} those that this page has asked for, until they are answered */
  #asked = [];
  #pluginsSource = "";

  /**
   * @template {keyof Topics} T
   * @param {T} topic
   * @param {(news: Topics[T]) => void} listener
   */
  on(topic, listener) {
    this.#listeners[topic].push(listener);
  }

  /** @param {string} key */
  canChange(key) {
    return this.controls.keys.includes(key);
  }

  /**
   * The link refuses the change if another tab, a script or a fallback has changed the same key since the user looked.
   * @param {Changes} changes
   * @param {number} seenSwaps the swap_count of the status that the user saw
   */
  async set(changes, seenSwaps) {
    this.#asked.push(changes);
    this.#tell("change", changes);
    try {
      return await post("set", changes, { swap_count: String(seenSwaps) });
    } finally {
      await this.refresh().catch((failure) => this.#fail(failure));
      this.#asked = this.#asked.filter((other) => other !== changes);
      this.#tell("change", changes);
    }
  }

  /** The change that this page, another tab or a script is waiting for; empty if there is none. */
  changeUnderWay() {
    const own = this.#asked.at(0);
    return this.state !== "live" ? "" : own ? changesText(own) : rounded(this.status?.changing ?? "");
  }

  async refresh() {
    const status = await get("status");
    // A swap may bring another scheme, with another cycle of the switch.
    if (status.running && status.swap_count !== (this.status?.swap_count ?? 0)) {
      this.controls = await get("controls");
    }
    this.#takeStatus(status);
  }

  async run() {
    takeTokenFromAddress();
    addEventListener("hashchange", () => location.reload());
    if (!token()) {
      this.#become("locked");
    }
    await this.#repeat(RETRY_MS, async () => {
      this.controls = await get("controls");
      await this.#readBundles();
      return true;
    });
    this.#repeat(POLL_MS.status, () => this.refresh());
    this.#repeat(POLL_MS.signal, async () => (document.hidden ? undefined : this.#tell("signal", await get("signal"))));
    this.#repeat(POLL_MS.bundles, () => this.#readBundles());
    this.#watchForTheEnd();
  }

  /**
   * @param {number} everyMs
   * @param {() => Promise<boolean | void>} step true ends it
   */
  async #repeat(everyMs, step) {
    while (!this.#hasEnded() && this.state !== "locked") {
      const start = performance.now();
      try {
        if (await step()) {
          return;
        }
        await sleep(everyMs - (performance.now() - start));
      } catch (failure) {
        this.#fail(failure);
        await sleep(RETRY_MS);
      }
    }
  }

  /** A browser opens only six connections to a port, so one tab waits for all. */
  #watchForTheEnd() {
    const name = `end-${token().slice(0, 8)}`;
    const tabs = new BroadcastChannel(name);
    tabs.onmessage = (message) => this.#takeStatus(message.data);
    navigator.locks.request(name, () =>
      this.#repeat(0, async () => {
        const status = await get("wait", 60);
        if (!status.running) {
          tabs.postMessage(status);
          this.#takeStatus(status);
        }
      }),
    );
  }

  async #readBundles() {
    const { bundles } = await get("bundles");
    const source = JSON.stringify([bundles, this.status?.swaps.findLast((swap) => swap.cause === "plugins")?.seconds]);
    if (source !== this.#pluginsSource) {
      this.plugins = (await get("plugins")).plugins;
      this.#pluginsSource = source;
      this.#tell("bundles", bundles);
    }
  }

  /** @param {Status} status */
  #takeStatus(status) {
    const overtaken = this.status && status.running && status.seconds < this.status.seconds;
    if (!this.#hasEnded() && !overtaken) {
      this.status = status;
      this.#become(status.running ? "live" : status.problems.length > 0 ? "failed" : "stopped");
      this.#tell("status", status);
    }
  }

  #hasEnded() {
    return this.state === "stopped" || this.state === "failed";
  }

  /** @param {unknown} failure */
  #fail(failure) {
    if (this.#hasEnded() || this.state === "locked") {
      return;
    }
    if (!(failure instanceof Refusal)) {
      this.#become("lost");
    } else if (failure.status === 401) {
      this.#become("locked");
    }
  }

  /** @param {State} state */
  #become(state) {
    if (state !== this.state) {
      this.state = state;
      this.#tell("state", state);
    }
  }

  /**
   * A fault in one panel goes to the console, and is not taken for a lost connection.
   * @template {keyof Topics} T
   * @param {T} topic
   * @param {Topics[T]} news
   */
  #tell(topic, news) {
    for (const listener of this.#listeners[topic]) {
      try {
        listener(news);
      } catch (fault) {
        reportError(fault);
      }
    }
  }
}
