// Every station with its health and what it is playing.
import { get } from "../api.js";
import { fill, h } from "../dom.js";
import { clock, count, dateTime, day, plural, span, time } from "../format.js";
import { every, live } from "../live.js";
import { playTable, sleeve, stateBadge, stationHref, titleOf } from "../names.js";
import { href, zone } from "../route.js";
import { card, empty, figures, heading, meter, notice } from "../widgets.js";

/** @import { Airplay, Play, PlayPage, Reach, Station, Visit } from "../types.js" */

const QUIET_MILLIS = 120_000;
const SHORTAGE_MILLIS = 7 * 86_400_000;

/** @param {Visit} visit */
export async function onAir({ stations, left }) {
  const [archive, board] = await Promise.all([
    live(left, () => archiveNote(stations), 60_000, false),
    live(left, drawBoard),
  ]);
  const tick = () => board.querySelectorAll(".position").forEach(showPosition);
  every(left, 500, tick);
  return [heading("On air", "What every station is playing, as it happens."), board, archive];
}

async function drawBoard() {
  /** @type {[{stations: Station[]}, PlayPage, Airplay]} */
  const [{ stations }, { plays }, today] = await Promise.all([
    get("stations"),
    get("plays", { limit: 10 }),
    get("airplay", { from: day(Date.now()), tz: zone(), limit: 1 }),
  ]);
  const monitored = stations.filter((station) => station.state !== "removed");
  const heard = monitored.filter((station) => station.state !== "recorded");
  const ailing = (/** @type {Station} */ station) => Number(station.state === "down" || station.state === "dead-air");
  if (!monitored.length) {
    return card(
      "",
      null,
      empty(
        "Nothing to listen to yet",
        h("a", { href: href("stations") }, "Add a station"),
        " and ",
        h("a", { href: href("tracks") }, "upload the tracks"),
        " to listen for. Plays show here seconds after they begin.",
      ),
    );
  }
  return [
    figures(
      ["Stations healthy", `${monitored.filter((station) => station.state === "up").length} of ${heard.length}`],
      ["Plays today", count(today.plays)],
      ["Airtime today", span(today.seconds)],
      ["Tracks today", count(today.distinctTracks)],
    ),
    h("div", "stations", monitored.sort((a, b) => ailing(b) - ailing(a)).map(stationCard)),
    plays.length > 0 &&
      card("Latest plays", h("a", { class: "link", href: href("plays") }, "Whole log"), playTable(plays, stations)),
  ];
}

/** @param {Station[]} stations */
async function archiveNote(stations) {
  /** @type {Reach | null} */
  const reach = await get("archive").catch(() => null);
  if (!reach) return notice("bad", "Kafka does not answer, so this page may be out of date.");
  const shortage =
    reach.diskLow &&
    Date.now() - Date.parse(reach.diskLow) < SHORTAGE_MILLIS &&
    notice("bad", `The disk became nearly full on ${dateTime(reach.diskLow)}, and old audio had to give way.`);
  if (!reach.from || !reach.to) return shortage;
  return [
    shortage,
    stations.some(({ state }) => state !== "recorded" && state !== "removed") &&
      Date.now() - Date.parse(reach.to) > QUIET_MILLIS &&
      notice("warn", `No station has given audio since ${dateTime(reach.to)}.`),
    h("p", "soft small", `The audio archive reaches back to ${dateTime(reach.from)}. ${budgets(reach)}`),
  ];
}

/** @param {Reach} reach */
function budgets({ maxBytes, maxSeconds, stations, expectedSeconds, evidence }) {
  const length = (/** @type {number} */ seconds) =>
    seconds > 3 * 86_400 ? plural(Math.round(seconds / 86_400), "day") : span(seconds);
  const size = (/** @type {number} */ bytes) =>
    bytes < 1e9 ? `${Math.round(bytes / 1e6)} MB` : `${count(Math.round(bytes / 1e8) / 10)} GB`;
  const held = expectedSeconds < maxSeconds ? `about ${length(expectedSeconds)} of the` : "all the";
  return (
    `With ${plural(stations, "station")}, its ${size(maxBytes)} hold ${held} ${length(maxSeconds)} that it may keep. ` +
    `Each play’s own audio stays for ${length(evidence.maxSeconds)}, within ${size(evidence.maxBytes)}` +
    (evidence.from ? `: ${size(evidence.bytes)} are used, back to ${dateTime(evidence.from)}.` : ".")
  );
}

/** @param {Station} station */
function stationCard(station) {
  const playing = station.state === "up" || station.state === "connecting" ? station.onAir : [];
  return h(
    "section",
    "card station",
    h(
      "div",
      "spread",
      h("h2", "clip", h("a", { href: stationHref(station) }, station.name ?? station.id)),
      stateBadge(station),
    ),
    h("div", "stack", playing.length ? playing.map(nowPlaying) : idle(station)),
  );
}

/** @param {Station} station */
function idle({ state, since, reason }) {
  const when = since && (day(since) === day(Date.now()) ? time(since) : dateTime(since));
  const [first, second] = {
    down: [`No signal since ${when}`, reason],
    "dead-air": [`Silent since ${when}`, "The stream is up, but has no sound."],
    up: ["Unidentified audio", "Nothing from the catalogue is playing."],
    connecting: ["Waiting for audio", null],
    recorded: ["Not monitored live", "Its plays come from recordings."],
    removed: [null, null],
  }[state];
  return h("div", "sleeved", sleeve(), h("div", "", h("span", "clip", first), h("span", "soft small reason", second)));
}

/** @param {Play} play */
function nowPlaying(play) {
  const position = h("div", {
    class: "position",
    "data-origin": Date.parse(play.start) - (play.offsetSeconds / play.speed) * 1000,
    "data-speed": play.speed,
    "data-length": play.track.durationSeconds,
  });
  showPosition(position);
  return h(
    "div",
    "playing",
    h(
      "div",
      "sleeved",
      sleeve(play.track),
      h(
        "div",
        "",
        h("a", { class: "clip strong", href: href("plays", play.id) }, titleOf(play.track)),
        h("span", "clip soft small", play.track.artist),
      ),
    ),
    position,
  );
}

/** @param {Element} element */
function showPosition(element) {
  const read = (/** @type {string} */ name) => Number(element.getAttribute(`data-${name}`));
  const length = read("length");
  const seconds = Math.min(length, ((Date.now() - read("origin")) / 1000) * read("speed"));
  fill(element, h("span", "", clock(seconds)), meter(seconds / length), h("span", "", clock(length)));
}
