// Calls to /api/v1.
import { queryString } from "./route.js";

/** @import { Query } from "./route.js" */

export class ApiError extends Error {
  /**
   * @param {number} status 0 if there was no answer
   * @param {string} detail
   */
  constructor(status, detail) {
    super(/^\S+:/.test(detail) ? detail : detail.charAt(0).toUpperCase() + detail.slice(1));
    this.status = status;
  }
}

/**
 * Like a template, but its values are escaped as segments of a path.
 * @param {TemplateStringsArray} parts
 * @param {string[]} ids
 */
export const path = (parts, ...ids) => String.raw(parts, ...ids.map(encodeURIComponent));

/**
 * @param {string} route
 * @param {Query} [query]
 */
export const url = (route, query = {}) => `api/v1/${route}${queryString(query)}`;

/**
 * Fetches, and throws an {@link ApiError} unless that succeeds.
 * @param {string} address
 * @param {RequestInit} [options]
 */
export async function call(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new ApiError(0, "Spinwatch does not answer. Is it still running?");
  });
  if (response.ok) return response;
  if (response.status === 401 && address !== url("session")) location.reload();
  const problem = await response.json().catch(() => ({}));
  throw new ApiError(response.status, problem.detail ?? `the server answered ${response.status}`);
}

/**
 * @template Answer
 * @param {string} route
 * @param {Query} [query]
 * @returns {Promise<Answer>}
 */
export async function get(route, query) {
  return (await call(url(route, query))).json();
}

/**
 * @template Answer
 * @param {"POST" | "PUT" | "PATCH" | "DELETE"} method
 * @param {string} route
 * @param {object} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<Answer>}
 */
export async function send(method, route, body, headers) {
  const response = await call(url(route), {
    method,
    headers: { "Content-Type": "application/json", ...headers },
    body: body && JSON.stringify(body),
  });
  return JSON.parse((await response.text()) || "null");
}
