// Plays any time of a station's day.
import { get, path, url } from "../api.js";
import { fetchClip, unavailable } from "../clip.js";
import { fill, h } from "../dom.js";
import { dateTime, day, minute, secondsBetween, span, time } from "../format.js";
import { field, select, valuesOf } from "../forms.js";
import { amended } from "../route.js";
import { card, notice } from "../widgets.js";

/** @import { Span } from "../types.js" */

const HOUR = 3600_000;
const QUARTER = HOUR / 4;
const MINUTES = [1, 5, 15, 60];

/**
 * @param {string} station
 * @param {string} shown the day
 * @param {AbortSignal} left
 */
export async function listenCard(station, shown, left) {
  /** @type {{audio: Span[]}} */
  const { audio: kept } = await get(path`stations/${station}/archive`).catch(() => ({ audio: [] }));
  const quarters = quartersOf(shown);
  const first = kept.find(({ end }) => day(end) >= shown);
  const from = Math.max(quarters[0] ?? 0, first && day(first.start) <= shown ? Date.parse(first.start) + 999 : 0);
  const player = h("div", { class: "stack", hidden: true });
  let playing = new AbortController();
  left.addEventListener("abort", () => playing.abort());

  const listen = async (/** @type {Event} */ event) => {
    event.preventDefault();
    const { at = "", minutes, turn } = valuesOf(form);
    const starts = instantsOf(at, quarters);
    const start = starts[Number(turn ?? 0)] ?? starts[0];
    playing.abort();
    const { signal } = (playing = new AbortController());
    player.hidden = false;
    if (start === undefined) return fill(player, notice("warn", `There was no ${at} on this day.`));
    fill(player, h("p", "soft", "Fetching the audio…"));
    const content = await load(station, start, Number(minutes), signal).catch(unavailable);
    if (!signal.aborted) fill(player, content);
  };
  const form = h(
    "form",
    { class: "filters", onsubmit: listen },
    field("From the time", { name: "at", type: "time", step: 1, required: true, value: time(from) }),
    quarters.length > 96 &&
      select("If that time came twice", "turn", [
        ["0", "The first"],
        ["1", "The second"],
      ]),
    select(
      "Length",
      "minutes",
      MINUTES.map((length) => [String(length), span(length * 60)]),
    ),
    h("button", "", "Listen"),
  );
  return card("Hear any time", reach(kept), form, player);
}

/** @param {Span[]} kept */
function reach(kept) {
  const [first, last] = [kept[0], kept.at(-1)];
  if (!first || !last) return h("span", "soft small", "The archive has none of its audio");
  const link = (/** @type {string} */ instant, /** @type {number} */ inward) =>
    h("a", { class: "link", href: amended({ day: day(Date.parse(instant) + inward) }) }, dateTime(instant));
  return h("span", "soft small", "Kept from ", link(first.start, 0), " to ", link(last.end, -1000));
}

/**
 * When each quarter of an hour of a day begins: there are more than 96 when the clocks go back.
 * @param {string} shown
 */
function quartersOf(shown) {
  const earliest = Date.parse(shown) - 14 * HOUR;
  return Array.from({ length: 52 * 4 }, (_, i) => earliest + i * QUARTER).filter((start) => day(start) === shown);
}

/**
 * The instants at which the clock showed a time.
 * @param {string} typed
 * @param {number[]} quarters
 */
function instantsOf(typed, quarters) {
  const [hours = 0, minutes = 0, seconds = 0] = typed.split(":").map(Number);
  const quarter = [hours, minutes - (minutes % 15)].map((part) => String(part).padStart(2, "0")).join(":");
  return quarters
    .filter((start) => minute(start) === quarter)
    .map((start) => start + ((minutes % 15) * 60 + seconds) * 1000);
}

/**
 * @param {string} station
 * @param {number} start
 * @param {number} minutes
 * @param {AbortSignal} signal
 */
async function load(station, start, minutes, signal) {
  const [from, to] = [new Date(start).toISOString(), new Date(start + minutes * 60_000).toISOString()];
  const position = h("span");
  const clip = await fetchClip(url(path`stations/${station}/audio`, { from, to }), signal, (aired) =>
    fill(position, time(aired)),
  );
  fill(position, time(clip.start));
  signal.addEventListener("abort", () => clip.audio.pause());
  clip.audio.autoplay = true;
  return [
    clip.controls,
    h("p", "soft small", "Aired at ", position),
    secondsBetween(from, clip.start) > 1 && notice("warn", `Nothing is kept of the time before ${time(clip.start)}.`),
  ];
}
