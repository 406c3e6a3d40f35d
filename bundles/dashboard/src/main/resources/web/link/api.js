// The control port's routes, with the token.

/** @import { Bundle, Changes, Controls, Plugin, Signal, Status, Swap, Verdict } from "./types.js" */

/** @typedef {{ status: Status, wait: Status, signal: Signal, controls: Controls, plugins: { plugins: Plugin[] }, bundles: { bundles: Bundle[] } }} Reads */
/** @typedef {{ set: Swap, check: Verdict, "recording/start": { recording: string }, "recording/stop": { stopped: boolean } }} Writes */

/**
 * A refusal starts with the request or the line of the file that it is about, which means nothing on this page.
 * @param {string} error
 */
export function withoutPlace(error) {
  return error.replace(/^(set .*?|\S.*?:\d+): /, "");
}

/** The link has answered, with an error. Any other failure means that it could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {{ error: string, fix: string }} answer
   */
  constructor(status, answer) {
    super(`${withoutPlace(answer.error)} ${answer.fix}`.trim());
    this.status = status;
  }
}

/**
 * Keeps a token for this tab alone.
 * @param {string} text a token, or the address that the link printed
 */
export function keepToken(text) {
  sessionStorage.setItem("token", text.replace(/^.*token=/s, "").replace(/\W/g, ""));
}

/** Takes the token out of the address bar, where a projector or a screenshot would show it. */
export function takeTokenFromAddress() {
  if (location.hash.includes("token=")) {
    keepToken(location.hash);
    history.replaceState(null, "", location.pathname);
  }
}

export function token() {
  return sessionStorage.getItem("token") ?? "";
}

/**
 * @param {string} route
 * @param {RequestInit} request
 */
async function call(route, request) {
  const answer = await fetch(`/api/${route}`, { ...request, headers: { Authorization: `Bearer ${token()}` } });
  if (!answer.ok) {
    throw new Refusal(answer.status, await answer.json());
  }
  return answer;
}

/**
 * @template {keyof Reads} R
 * @param {R} route
 * @returns {Promise<Reads[R]>}
 */
export async function get(route, patienceSeconds = 15) {
  return (await call(route, { signal: AbortSignal.timeout(1000 * patienceSeconds) })).json();
}

/**
 * @template {keyof Writes} R
 * @param {R} route
 * @param {Changes} body
 * @param {Record<string, string>} query
 * @returns {Promise<Writes[R]>}
 */
export async function post(route, body = {}, query = {}) {
  const address = `${route}?${new URLSearchParams(query)}`.replace(/\?$/, "");
  return (await call(address, { method: "POST", body: JSON.stringify(body) })).json();
}

export async function experimentFile() {
  return (await call("experiment", {})).blob();
}

/** @param {unknown} failure */
export function explain(failure) {
  return failure instanceof Refusal ? failure.message : "The link did not answer.";
}
