// Numbers, lengths and times as the page words them.
import { zone } from "./route.js";

/** @type {Map<string, Intl.DateTimeFormat>} */
const formats = new Map();

/**
 * @param {string | number} instant
 * @param {Intl.DateTimeFormatOptions} options
 * @param {string} [locale]
 */
function inZone(instant, options, locale = "en-GB") {
  const key = JSON.stringify([location.hash, options, locale]);
  if (formats.size > 100) formats.clear();
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { timeZone: zone(), ...options });
  formats.set(key, format);
  return format.format(new Date(instant));
}

/** @param {string | number} instant */
export const time = (instant) => inZone(instant, { timeStyle: "medium" });

/** @param {string | number} instant */
export const minute = (instant) => inZone(instant, { timeStyle: "short" });

/** @param {string | number} instant */
export const date = (instant) => inZone(instant, { dateStyle: "medium" });

/** @param {string | number} instant */
export const dayAndMonth = (instant) => inZone(instant, { day: "numeric", month: "short" });

/** @param {string | number} instant */
export const month = (instant) => inZone(instant, { month: "short", year: "numeric" });

/** @param {string | number} instant */
export const dateTime = (instant) => `${date(instant)}, ${time(instant)}`;

/**
 * The local day as `2026-03-29`, which is how Swedish writes it.
 * @param {string | number} instant
 */
export const day = (instant) => inZone(instant, { dateStyle: "short" }, "sv-SE");

/**
 * @param {string} isoDay
 * @param {number} days
 */
export const addDays = (isoDay, days) => new Date(Date.parse(isoDay) + days * 864e5).toISOString().slice(0, 10);

/** @param {number} value */
export const count = (value) => value.toLocaleString("en");

/**
 * @param {number} value
 * @param {string} noun
 */
export const plural = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number} share */
export const percent = (share) => `${Math.round(share * 100)}%`;

/**
 * A length as a player shows it: `3:07`, `1:03:07`.
 * @param {number} seconds
 */
export function clock(seconds) {
  const whole = Math.max(0, Math.round(seconds));
  const two = (/** @type {number} */ value) => String(value % 60).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}

/**
 * A total: `45 s`, `12 min`, `3 h 5 min`, `1,204 h`.
 * @param {number} seconds
 */
export function span(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 6000 || minutes % 60 === 0) return `${count(Math.round(minutes / 60))} h`;
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * @param {string} from
 * @param {string} to
 */
export const secondsBetween = (from, to) => (Date.parse(to) - Date.parse(from)) / 1000;

/**
 * The hue that stands for a track everywhere on the page; never the reds and yellows of faults.
 * @param {string} id
 */
export function hue(id) {
  let hash = 0;
  for (const letter of id) hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x9e3779b1) >>> 3;
  return 150 + (hash % 170);
}
