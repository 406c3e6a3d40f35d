/** @import { Session } from "./session.js" */
/** @import { Spectrum, Status } from "./types.js" */

/**
 * A status without its long lists, and the strongest antenna's level and clipping at that time.
 * @typedef {Omit<Status, "swaps" | "warnings"> & { level: number | null, clipped: number | null }} Moment
 */

const KEPT_SECONDS = 120;
const READOUT_SECONDS = 2;

/** A moment closer than this to the next, as after a swap, would give a rate of too few frames. */
const LEAST_SECONDS = 0.3;

/** The link's counts over the last minutes. Rates are differences between two moments. */
export class History {
  /** @type {Moment[]} */
  moments = [];
  /**
   * The first moment at which the last swap had taken effect; none if there has been no swap.
   * @type {Moment | undefined}
   */
  #lastSwap;
  /** @type {Spectrum["antennas"]} */
  #antennas = [];
  #wasSwapping = false;

  /** @param {Session} session */
  constructor(session) {
    session.on("signal", ({ spectrum }) => {
      this.#antennas = spectrum && spectrum.age_seconds < READOUT_SECONDS ? spectrum.antennas : [];
    });
    session.on("status", (status) => this.#add(status));
  }

  /** What rates over the last seconds are counted from. It does not reach across a swap. */
  recent() {
    const now = this.moments[this.moments.length - 1];
    const earlier = this.moments.filter((moment) => moment.seconds >= (this.#lastSwap?.seconds ?? 0));
    const reached = earlier.findLast((moment) => moment.seconds <= now.seconds - READOUT_SECONDS);
    return reached ?? (earlier[0] === now ? this.moments.at(-2) : earlier[0]) ?? now;
  }

  /** @param {Status} status */
  #add({ swaps, warnings: _, ...counts }) {
    const heard = this.#antennas.length > 0 && !document.hidden;
    const moment = {
      ...counts,
      level: heard ? Math.max(...this.#antennas.map((antenna) => antenna.level_dbfs ?? -Infinity)) : null,
      clipped: heard ? Math.max(...this.#antennas.map((antenna) => antenna.clipped)) : null,
    };
    // Frames from before a swap are still being decoded until it has its time.
    if (counts.swap_count !== (this.#lastSwap?.swap_count ?? 0) || this.#wasSwapping) {
      this.#lastSwap = moment;
    }
    this.#wasSwapping = swaps.at(-1)?.milliseconds === null;
    const ageOf = (/** @type {Moment} */ kept) => moment.seconds - kept.seconds;
    this.moments = [
      ...this.moments.filter((kept) => ageOf(kept) >= LEAST_SECONDS && ageOf(kept) <= KEPT_SECONDS),
      moment,
    ];
  }
}

/**
 * What the link did between two moments. A rate of nothing is NaN.
 * @param {Moment} from
 * @param {Moment} to
 */
export function between(from, to) {
  const spoiled = to.frames_bad - from.frames_bad + Math.max(0, to.frames_lost - from.frames_lost);
  const frames = to.frames_ok - from.frames_ok + spoiled;
  const seconds = to.seconds - from.seconds;
  return {
    found: to.frames_ok + to.frames_bad > from.frames_ok + from.frames_bad,
    bitErrorRate: (to.bit_errors - from.bit_errors) / (to.bits - from.bits),
    frameErrorRate: spoiled / frames,
    bitsPerSecond: (8 * (to.bytes - from.bytes)) / seconds,
    realTimeFactor: (to.air_seconds - from.air_seconds) / seconds,
  };
}

/**
 * A shadow's bit error rate between two moments, or null if it was no shadow at the second.
 * @param {number} id
 * @param {Moment} from
 * @param {Moment} to
 */
export function shadowErrorRate(id, from, to) {
  const [before, now] = [from, to].map((moment) => moment.receivers.find((receiver) => receiver.id === id));
  return now?.duty === "shadow"
    ? (now.bit_errors - (before?.bit_errors ?? 0)) / (now.bits - (before?.bits ?? 0))
    : null;
}
