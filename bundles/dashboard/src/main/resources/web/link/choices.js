import { post, withoutPlace } from "./api.js";
import { findPlugin, putting, stageAt } from "./stages.js";

/** @import { Session } from "./session.js" */
/** @import { Place } from "./stages.js" */
/** @import { Plugin, Status } from "./types.js" */

/**
 * A plugin for a place, and why the link would refuse it with its defaults.
 * @typedef {{ plugin: Plugin, refusal?: string, tooSlow?: boolean }} Choice
 */

/** Asks the link which plugins can work in a place, and remembers it for as long as that can hold. */
export class Choices {
  #session;
  /** @type {Map<string, { basis: string, choices: Promise<Choice[]> }>} */
  #known = new Map();

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    session.on("bundles", () => this.#known.clear());
  }

  /**
   * The same promise, until the plugins or the stages that matter have changed.
   * @param {Status} status
   * @param {Place} place
   */
  at(status, place) {
    const { snr_db: _noise, front_end: _faults, receiver, ...others } = status.settings;
    const basis = JSON.stringify([others, place.kind === "receiver" ? [] : receiver]);
    const known = this.#known.get(place.kind);
    if (known?.basis === basis) {
      return known.choices;
    }
    const choices = this.#judgeAll(status, place);
    this.#known.set(place.kind, { basis, choices });
    choices.catch(() => this.#known.delete(place.kind));
    return choices;
  }

  /**
   * One after the other, since the link has few places for requests that wait.
   * @param {Status} status
   * @param {Place} place
   */
  async #judgeAll(status, place) {
    const { plugins } = this.#session;
    const names = new Set(plugins.filter((plugin) => plugin.kind === place.kind).map((plugin) => plugin.name));
    /** @type {Choice[]} */
    const choices = [];
    for (const name of [...names].sort((a, b) => a.localeCompare(b, "en", { numeric: true }))) {
      const plugin = findPlugin(plugins, status.plugins, place.kind, name);
      if (plugin) {
        choices.push(await judge(this.#session, status, place, plugin));
      }
    }
    return choices;
  }
}

/**
 * One that needs a parameter can be checked only once its form is filled in.
 * @param {Session} session
 * @param {Status} status
 * @param {Place} place
 * @param {Plugin} plugin
 * @returns {Promise<Choice>}
 */
async function judge(session, { settings }, place, plugin) {
  if (stageAt(settings, place)?.type === plugin.name || plugin.params.some((param) => param.required)) {
    return { plugin };
  }
  const verdict = await post("check", putting(session, place, { type: plugin.name }));
  return verdict.ok ? { plugin } : { plugin, refusal: withoutPlace(verdict.error), tooSlow: verdict.too_slow };
}
