/** Calls to the service. */

import { apiKey, askForKey } from "./api-key.js";

/** @import { Fault } from "../types.js" */

/** The service's refusal, or its silence. */
export class Refusal extends Error {
  /**
   * @param {string} code
   * @param {string} detail
   * @param {Fault[]} [faults]
   * @param {[string, () => void][]} [offers] labels and actions that would mend it
   */
  constructor(code, detail, faults = [], offers = []) {
    super(detail);
    this.code = code;
    this.faults = faults;
    this.offers = offers;
  }
}

const KEPT_REPLIES = 40;
const LARGEST_KEPT = 300_000;

/**
 * The service is stateless, so a reply can be used again: moving n need not solve the reference anew.
 * @type {Map<string, string>}
 */
const replies = new Map();

/** @param {string} route */
export function address(route) {
  return new URL(`api/v1/${route}`, document.baseURI).href;
}

/**
 * @template T
 * @param {string} route
 * @param {{body?: string | Blob, signal?: AbortSignal}} request
 * @param {(response: Response) => Promise<T>} read
 * @returns {Promise<T>}
 */
export async function call(route, { body, signal }, read) {
  const key = apiKey();
  const headers = new Headers(key ? { Authorization: `Bearer ${key}` } : {});
  if (body !== undefined) {
    headers.set("Content-Type", typeof body === "string" ? "application/json" : "application/octet-stream");
  }
  try {
    const response = await fetch(address(route), {
      method: body === undefined ? "GET" : "POST",
      headers,
      body,
      signal,
    });
    if (response.status === 401 && (key !== apiKey() || (await askForKey()))) {
      return await call(route, { body, signal }, read);
    }
    if (!response.ok) throw await refusalOf(response);
    return await read(response);
  } catch (error) {
    throw error instanceof TypeError
      ? new Refusal("UNREACHABLE", "Check that the service is running, and that you are online.")
      : error;
  } finally {
    // Whatever came back, an abandoned request must not be acted on.
    signal?.throwIfAborted();
  }
}

/**
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal} signal
 * @returns {Promise<any>} the reply, whose type depends on the route
 */
export async function post(route, request, signal) {
  signal.throwIfAborted();
  const body = JSON.stringify(request);
  const name = route + body;
  const reply = replies.get(name) ?? (await call(route, { body, signal }, (response) => response.text()));
  replies.delete(name);
  if (name.length + reply.length <= LARGEST_KEPT) replies.set(name, reply);
  if (replies.size > KEPT_REPLIES) replies.delete(replies.keys().next().value ?? "");
  return JSON.parse(reply);
}

/**
 * For work that the page can do without: a refusal is returned, not thrown.
 * @template T
 * @param {Promise<T>} work
 * @returns {Promise<T | Refusal>}
 */
export async function orRefusal(work) {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/** @param {Response} response */
async function refusalOf(response) {
  const body = await response.json().catch(() => undefined);
  return typeof body?.code === "string"
    ? new Refusal(body.code, body.detail, body.errors)
    : new Refusal("UNREACHABLE", `A server on the way answered with status ${response.status}.`);
}
