// Plays and airtime over time, by station, track and owner: of everything, or of one owner or track.
import { ApiError, get, path } from "../api.js";
import { barChart, ranking } from "../charts.js";
import { h } from "../dom.js";
import { addDays, clock, count, date, day, dayAndMonth, minute, month, plural, span } from "../format.js";
import { addressForm } from "../forms.js";
import { live } from "../live.js";
import { filterFields, filterOf, ownerLink, playTable, stationName, titleOf } from "../names.js";
import { amended, href } from "../route.js";
import { button, card, empty, failure, figures, heading, segments } from "../widgets.js";
import { editTrack } from "./catalog.js";
import { trackWeeks } from "./chart.js";

/** @import { Airplay, PlayPage, Total, Track, Visit } from "../types.js" */

const TOP = 10;

/** @param {Visit} visit */
export async function airplay(visit) {
  const { query } = visit;
  const subtitle = query.owner ? "This rights owner’s airplay." : "Plays that have ended and are not rejected.";
  return [
    heading(query.owner ?? "Airplay", subtitle, periods(query)),
    addressForm("card filters", filterFields(visit)),
    await charts(visit, filterOf(query)),
  ];
}

/** @param {Visit} visit */
export async function trackAirplay(visit) {
  const { id, query, admin, stations } = visit;
  const filter = { ...filterOf(query), track: id };
  /** @type {[Track | null, PlayPage]} */
  const [listed, { plays }] = await Promise.all([
    get(path`tracks/${id}`).catch((error) =>
      error instanceof ApiError && error.status === 404 ? null : Promise.reject(error),
    ),
    get("plays", { track: id, limit: TOP }),
  ]);
  const track = listed ?? plays[0]?.track;
  if (!track)
    return [
      heading("Not found", null),
      empty("There is no such track", h("a", { href: href("tracks") }, "See the catalogue")),
    ];
  const about = [
    track.artist,
    track.album,
    track.isrc,
    track.composer && `by ${track.composer}`,
    track.publisher,
    track.iswc,
    clock(track.durationSeconds),
    !listed && "no longer in the catalogue",
  ];
  return [
    heading(
      titleOf(track),
      [about.filter(Boolean).join(" · "), track.owner && " · ", ownerLink(track)],
      periods(query),
      admin && listed && button("Edit", () => editTrack(listed)),
    ),
    await charts(visit, filter),
    await trackWeeks(visit),
    plays.length > 0 && card("Latest plays", null, playTable(plays, stations)),
  ];
}

/** @param {Record<string, string>} query */
function periods(query) {
  const today = day(Date.now());
  /** @type {[string, string | undefined][]} */
  const choices = [
    ["Today", today],
    ["7 days", addDays(today, -6)],
    ["30 days", undefined],
    ["Year", addDays(today, -364)],
  ];
  return segments(
    ...choices.map(
      ([text, from]) =>
        /** @type {[string, string, boolean]} */ ([
          text,
          amended({ from, to: null }),
          query.from === from && !query.to,
        ]),
    ),
  );
}

/**
 * @param {Visit} visit
 * @param {ReturnType<typeof filterOf>} filter
 */
function charts({ query, stations, left }, filter) {
  const airtime = query.measure === "airtime";
  const text = (/** @type {Total<unknown>} */ total) => `${plural(total.plays, "play")} · ${span(total.seconds)}`;
  /**
   * @template Of
   * @param {string} title
   * @param {Total<Of>[]} totals
   * @param {(of: Of) => import("../dom.js").Child} name
   */
  const ranked = (title, totals, name) =>
    totals.length > 0 &&
    card(
      title,
      null,
      ranking(totals.map((total) => ({ name: name(total.of), value: total.plays, text: text(total) }))),
    );

  return live(
    left,
    async () => {
      /** @type {Airplay} */
      const data = await get("airplay", { ...filter, limit: TOP });
      const last = Date.parse(data.to) - 1;
      const period = day(data.from) === day(last) ? date(last) : `${date(data.from)} to ${date(last)}`;
      if (!data.plays) return card("", null, empty("No plays", `Nothing that fits aired, ${period}.`));
      const label = { hour: minute, day: dayAndMonth, month }[data.by];
      const hours = Math.max(...data.series.map((step) => step.seconds)) > 7200;
      const bars = data.series.map((step) => ({
        label: label(step.of),
        value: airtime ? step.seconds / (hours ? 3600 : 60) : step.plays,
        tip: `${label(step.of)}: ${text(step)}`,
      }));
      const title = `${airtime ? "Airtime" : "Plays"} by ${data.by}`;
      const bounded = { ...filter, from: filter.from ?? day(data.from), to: filter.to ?? day(last) };
      return [
        figures(
          ["Plays", count(data.plays)],
          ["Airtime", span(data.seconds)],
          ["Stations", count(data.stations.length)],
          filter.track ? ["Average play", clock(data.seconds / data.plays)] : ["Tracks", count(data.distinctTracks)],
        ),
        card(
          title,
          segments(
            ["Plays", amended({ measure: null }), !airtime],
            ["Airtime", amended({ measure: "airtime" }), airtime],
          ),
          barChart(title, bars, airtime ? (hours ? "h" : "min") : ""),
          h(
            "p",
            "soft small",
            `${period} · `,
            h("a", { href: href("plays", "", bounded) }, "These plays"),
            " · ",
            h("a", { href: href("reports", "", bounded) }, "Report"),
          ),
        ),
        h(
          "div",
          "columns",
          !filter.track &&
            ranked("Most played", data.tracks, (track) => [
              h("a", { href: href("tracks", track.id, { from: filter.from, to: filter.to }) }, titleOf(track)),
              track.artist && h("span", "soft", ` ${track.artist}`),
            ]),
          ranked("By station", data.stations, (station) =>
            h("a", { href: href("airplay", "", { ...filter, station }) }, stationName(stations, station)),
          ),
          !filter.track &&
            !filter.owner &&
            ranked("By rights owner", data.owners, (owner) => h("a", { href: amended({ owner }) }, owner)),
        ),
      ];
    },
    30_000,
    false,
  ).catch(failure);
}
