// The answers of the control port, as far as the page reads them. docs/reference/control-api.md describes them.

/** @typedef {string | number | boolean | number[]} Value */
/** @typedef {Record<string, Value>} Values */
/** @typedef {Values & { type: string }} Stage */
/** @typedef {"code" | "modulation" | "precoder" | "waveform" | "channel" | "estimator" | "receiver"} Kind */
/** @typedef {Record<string, Value | Values | Values[]>} Changes */
/** @typedef {{ ok: true } | { ok: false, error: string, fix: string, too_slow: boolean }} Verdict */

/**
 * @typedef {object} Param
 * @property {string} name
 * @property {"integer" | "number" | "numbers" | "choice" | "choices" | "flag" | "file" | "text" | "fraction"} type
 * @property {string} help
 * @property {string} unit
 * @property {boolean} required
 * @property {Value | null} default
 * @property {string | null} default_rule
 * @property {number | null} min
 * @property {number | null} max
 * @property {string[]} choices
 */

/** @typedef {{ kind: string, name: string, bundle: string, version: string }} Origin */
/** @typedef {Origin & { summary: string, params: Param[] }} Plugin */

/**
 * @typedef {object} Bundle
 * @property {string} name
 * @property {string} version
 * @property {string | null} file
 * @property {"active" | "reserve" | "leaving" | "waiting" | "failed"} state
 * @property {{ kind: string, name: string }[]} plugins
 * @property {string | null} failure
 */

/**
 * @typedef {object} Controls
 * @property {string[]} keys
 * @property {string[]} curves
 * @property {string | null} curve
 * @property {Param[]} front_end
 * @property {boolean} switch_follows_data
 * @property {{ samples: number, antennas: number[] }[]} switch_cycle
 */

/**
 * @typedef {object} Swap
 * @property {number} number
 * @property {number} seconds
 * @property {string} cause
 * @property {string} reason
 * @property {{ key: string, from: string, to: string }[]} changes
 * @property {number | null} milliseconds
 */

/**
 * @typedef {object} Counts
 * @property {number} frames_ok
 * @property {number} frames_bad
 * @property {number} frames_skipped
 * @property {number} bits
 * @property {number} bit_errors
 * @property {number | null} frame_ms_mean
 */

/**
 * @typedef {Counts & {
 *   id: number, name: string, label: string, bundle: string, version: string, estimator: string,
 *   duty: "primary" | "shadow" | "retired", lacks_llrs: boolean, failure: string | null, since_swap: Counts
 * }} Receiver
 */

/** @typedef {{ recording: string, path: string, running: boolean, seconds: number, bytes: number }} Recording */
/** @typedef {{ radio: string, tx_channels: number, rx_channels: number, settings: Values, actual: Values }} Radio */

/**
 * @typedef {Partial<Record<Exclude<Kind, "receiver">, Stage>> & {
 *   tx: number, rx: number, sample_rate: number, receiver: Stage[], snr_db?: number | null, front_end?: Values
 * }} Settings
 */

/** @typedef {Pick<Settings, Kind>} Stages */

/**
 * @typedef {object} Status
 * @property {string} title
 * @property {boolean} running
 * @property {number} seconds
 * @property {number} air_seconds
 * @property {number} frames_ok
 * @property {number} frames_bad
 * @property {number} frames_lost
 * @property {number} overflows
 * @property {number} bytes
 * @property {number} bits
 * @property {number} bit_errors
 * @property {{ snr_db: number | null, cfo_hz: number | null, clock_ppm: number | null }} latest
 * @property {{ bytes: number, expected_length: number | null, missing_bytes: number, complete: boolean }} [file]
 * @property {{ address: string, sent: number, overflowed: number }} [datagrams_in]
 * @property {{ received: number, dropped: number, undelivered: number }} [datagrams_out]
 * @property {string} [recording]
 * @property {Recording[]} recordings
 * @property {string} [changing]
 * @property {Receiver[]} receivers
 * @property {Radio[]} radios
 * @property {Settings} settings
 * @property {Stages} given with only the parameters that the user gave
 * @property {Origin[]} plugins
 * @property {number} swap_count
 * @property {Swap[]} swaps
 * @property {string[]} warnings
 * @property {string[]} problems
 */

/**
 * @typedef {object} Spectrum
 * @property {number} age_seconds
 * @property {number} first_hz
 * @property {number} step_hz
 * @property {{ level_dbfs: number | null, clipped: number, dbfs_per_hz: (number | null)[] }[]} antennas
 */

/**
 * @typedef {object} Response
 * @property {number} age_seconds
 * @property {number[]} tones_hz
 * @property {{ rx: number, tx: number, gain_db: (number | null)[] }[]} pairs
 */

/**
 * @typedef {object} Symbols
 * @property {number} age_seconds
 * @property {number} frame
 * @property {number} spatial_bits
 * @property {number} point_bits
 * @property {number[]} decided
 * @property {number[]} sent
 * @property {"mmse" | "cancelled" | "none"} method
 * @property {{ re: (number | null)[], im: (number | null)[] }} points
 * @property {{ re: number[], im: number[] }} ideal
 */

/** @typedef {{ spectrum?: Spectrum, response?: Response, symbols?: Symbols }} Signal */

export {};
