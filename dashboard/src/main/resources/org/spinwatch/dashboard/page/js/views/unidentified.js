// Stretches that no play explains: the longest of a period, and one to hear and name.
import { get, path, send, url } from "../api.js";
import { h } from "../dom.js";
import { addDays, clock, dateTime, day, percent, secondsBetween, span, time } from "../format.js";
import { actionForm, addressForm, field, select } from "../forms.js";
import { namingFields, player, stretchHref } from "../items.js";
import { stationName, stationOptions, titleOf } from "../names.js";
import { picker } from "../picker.js";
import { href, zone } from "../route.js";
import { button, card, empty, figures, heading, notice, table } from "../widgets.js";

/** @import { Accepted } from "../items.js" */
/** @import { Play, Span, Station, Track, Visit } from "../types.js" */
/** @typedef {{monitoredSeconds: number, seconds: number, longest: (Span & {station: string})[], waitingItems: number}} Unidentified */

/** A longer stretch is heard in parts. */
const PART_MILLIS = 15 * 60_000;

/** @param {Visit} visit */
export async function unidentified({ query, stations }) {
  const { station, from = addDays(day(Date.now()), -6), to } = query;
  /** @type {{unidentified: Unidentified}} */
  const { unidentified: rest } = await get("report/summary", { station, from, to, tz: zone() });
  return [
    heading("Unidentified", "Monitored time that no play explains: talk, silence, and all that the catalogue lacks."),
    addressForm(
      "card filters",
      select("Station", "station", [["", "All"], ...stationOptions(stations)], station),
      field("From", { type: "date", name: "from", value: from }),
      field("To", { type: "date", name: "to", value: to }),
    ),
    figures(
      ["Monitored", span(rest.monitoredSeconds)],
      ["Unidentified", span(rest.seconds)],
      ["Share", percent(rest.seconds / Math.max(1, rest.monitoredSeconds))],
    ),
    card(
      "Longest stretches",
      null,
      rest.longest.length ? stretchTable(rest.longest, stations) : empty("None in this period"),
    ),
  ];
}

/**
 * @param {Unidentified["longest"]} stretches
 * @param {Station[]} stations
 */
export const stretchTable = (stretches, stations) =>
  table(stretches, [
    ["From", "text", (one) => h("a", { class: "link", href: stretchHref(one.station, one) }, dateTime(one.start))],
    ["Station", "text", (one) => stationName(stations, one.station)],
    ["Length", "number", (one) => clock(secondsBetween(one.start, one.end))],
  ]);

/** @param {Visit} visit */
export async function stretch({ id, query, stations, admin, left }) {
  const from = Date.parse(query.from ?? "");
  const end = Math.min(Date.parse(query.to ?? ""), Date.now());
  if (!(from < end)) throw new Error("This address names no time that has aired. Choose a stretch in a station’s day.");
  const to = Math.min(end, from + PART_MILLIS);
  const iso = (/** @type {number} */ millis) => new Date(millis).toISOString();
  const sound = player(left);
  sound.load(url(path`stations/${id}/audio`, { from: iso(from), to: iso(to) }));
  return [
    heading(
      `${stationName(stations, id)}, ${time(from)} to ${time(end)}`,
      `${dateTime(from)}, for ${span((end - from) / 1000)}. Times are in ${zone()}.`,
      h("a", { class: "button", href: href("stations", id, { day: day(from) }) }, "The station’s day"),
    ),
    card(
      "What aired",
      to < end &&
        h("a", { class: "link", href: stretchHref(id, { start: iso(to), end: iso(end) }) }, `Go on from ${time(to)}`),
      sound.element,
    ),
    admin && card("Say what it was", null, namingForm(id, from, to, sound.position)),
  ];
}

/**
 * @param {string} station
 * @param {number} from the time at which the player begins
 * @param {number} to
 * @param {() => number} position
 */
function namingForm(station, from, to, position) {
  const place = (/** @type {number} */ millis) =>
    `${clock(Math.floor(millis / 1000))}.${Math.floor(millis / 100) % 10}`;
  const end = (/** @type {string} */ label, /** @type {string} */ name, /** @type {number} */ millis) => {
    const box = field(label, {
      name,
      value: place(millis - from),
      required: true,
      pattern: "(\\d+:){0,2}\\d+([.,]\\d+)?",
      title: "As in the player: 1:23.5",
    });
    const here = () => {
      const input = box.querySelector("input");
      if (input) input.value = place(Math.max(0, position() - from));
    };
    return h("div", "stack", box, button(`${label} at the player`, here));
  };
  const timeOf = (text = "") =>
    new Date(
      from +
        1000 *
          text
            .replace(",", ".")
            .split(":")
            .reduce((sum, part) => 60 * sum + Number(part), 0),
    ).toISOString();
  const known = picker("Or a track of the catalogue", [], async (q) => {
    /** @type {{tracks: Track[]}} */
    const { tracks } = await get("tracks", { q, limit: 20 });
    return tracks.map((track) => ({
      value: track.id,
      name: [track.artist, titleOf(track)].filter(Boolean).join(" – "),
    }));
  });
  const choice = (/** @type {string} */ value, /** @type {string} */ name, /** @type {string} */ about) =>
    h(
      "label",
      "choice card",
      h("input", {
        type: "radio",
        name: "as",
        value,
        checked: value === "plays",
        onchange: () => (known.element.hidden = value !== "plays"),
      }),
      h("span", "", h("span", "clip strong", name), h("span", "soft small", about)),
    );
  const done = h("div", "stack");
  const fields = [
    h("div", "pair", end("Start", "start", from), end("End", "end", to)),
    h(
      "div",
      "formats",
      choice("plays", "Log a play by hand", "This airing alone, marked as logged by hand."),
      choice("tracks", "Make it a track", "This airing is logged, and later ones are recognised."),
    ),
    ...namingFields({}),
    known.element,
    done,
  ];
  return actionForm(fields, h("button", "primary", "Save"), async ({ as, start, end: stop, ...named }) => {
    const [track, second] = as === "plays" ? await known.values() : [];
    if (second) throw new Error("A play is of one track.");
    /** @type {Accepted & Play} */
    const made = await send("POST", path`stations/${station}/${as ?? ""}`, {
      ...named,
      track,
      start: timeOf(start),
      end: timeOf(stop),
    });
    for (const input of done.closest("form")?.querySelectorAll("input") ?? []) {
      if (input.name in named) input.value = "";
    }
    const link = h(
      "a",
      { href: as === "plays" ? href("plays", made.id) : href("tracks", made.track.id) },
      titleOf(made.track),
    );
    done.append(notice("good", link, as === "plays" ? " has been logged." : " is now a track, and has been logged."));
  });
}
