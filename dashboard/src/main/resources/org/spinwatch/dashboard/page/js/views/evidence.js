// One play: what aired, how well it matched, and its review.
import { get, path, send, url } from "../api.js";
import { strengthPlot } from "../charts.js";
import { fetchClip, unavailable } from "../clip.js";
import { fill, h } from "../dom.js";
import { clock, dateTime, percent, secondsBetween } from "../format.js";
import { ask, field } from "../forms.js";
import { live } from "../live.js";
import { ownerLink, playBadges, stationLink, titleOf } from "../names.js";
import { href } from "../route.js";
import { badge, button, card, facts, heading, notice } from "../widgets.js";

/** @import { Play, Span, Station, Visit } from "../types.js" */

const MARGIN_SECONDS = 5;

/** @param {Visit} visit */
export async function evidence({ id, admin, stations, left }) {
  /** @type {Play} */
  let play = await get(path`plays/${id}`);
  const playhead = h("div", { class: "playhead", hidden: true });
  const player = h("div", "stack", h("p", "soft", "Fetching the audio…"));
  const load = () =>
    loadAudio(play, player, left, (aired) => {
      const at = play.end ? (aired - Date.parse(play.start)) / (Date.parse(play.end) - Date.parse(play.start)) : -1;
      playhead.hidden = at < 0 || at > 1;
      playhead.style.setProperty("--at", String(at));
    });
  let clip = load();

  // The player stays as it is while a play that is on air ends, unless it then has differences to be heard.
  const [top, plot] = [h("div", "stack"), h("div", "stack")];
  let shown = "";
  const details = await live(left, async () => {
    const wasOnAir = !play.end;
    play = await get(path`plays/${id}`);
    if (wasOnAir && play.differences) clip = load();
    if (shown !== JSON.stringify(play)) {
      shown = JSON.stringify(play);
      fill(top, summary(play, stations, admin));
      fill(
        plot,
        strength(play, playhead),
        differenceButtons(play, async (part) => (await clip)?.hear(part)),
      );
    }
    return h("div", "columns", playFacts(play, stations), trackFacts(play));
  });

  return [
    top,
    card("What aired", h("span", "soft small", `With ${MARGIN_SECONDS} s either side`), player),
    card("Match strength", h("span", "soft small", "Agreement with the track"), plot),
    details,
  ];
}

/**
 * @param {Play} play
 * @param {Station[]} stations
 * @param {boolean} admin
 */
function summary(play, stations, admin) {
  return [
    heading(
      titleOf(play.track),
      [play.track.artist && `${play.track.artist} · `, stationLink(stations, play), ` · ${dateTime(play.start)}`],
      ...playBadges(play),
      admin && button(play.rejected ? "Restore" : "Reject", () => review(play), play.rejected ? "" : "danger"),
    ),
    play.setAside
      ? notice("bad", `Set aside, and so in no report. ${play.setAside}`)
      : play.reviewed &&
        notice(
          play.rejected ? "bad" : "info",
          `${play.rejected ? "Rejected, and so in no report, since" : "Restored on"} ${dateTime(play.reviewed)}`,
          play.note ? `: ${play.note}` : ".",
        ),
  ];
}

/**
 * @param {Play} play
 * @param {Span} part
 * @returns {[from: number, to: number]}
 */
const secondsInto = (play, part) => [secondsBetween(play.start, part.start), secondsBetween(play.start, part.end)];

/**
 * @param {Play} play
 * @param {Element} playhead
 */
function strength(play, playhead) {
  if (!play.end) return h("p", "soft", "The plot comes when the play has ended.");
  if (!play.strength.length) return h("p", "soft", "No strength was recorded for this play.");
  const marked = (play.differences ?? []).map((part) => secondsInto(play, part));
  return strengthPlot(play.strength, secondsBetween(play.start, play.end), marked, playhead);
}

/**
 * @param {Play} play
 * @param {(part: Span) => unknown} hear
 */
function differenceButtons(play, hear) {
  return (
    play.differences &&
    h(
      "div",
      { class: "row", role: "group", "aria-label": "Where it differs" },
      h("span", "soft", "In the marked seconds, the air lacks sound that the track has."),
      ...play.differences.map((part) => {
        const [from, to] = secondsInto(play, part);
        return button(`Hear ${clock(Math.floor(from))}-${clock(Math.ceil(to))}`, () => hear(part));
      }),
    )
  );
}

/**
 * Fills the player, and gives the clip unless it cannot be had.
 * @param {Play} play
 * @param {HTMLElement} player
 * @param {AbortSignal} left
 * @param {(airedMillis: number) => void} onPosition
 */
async function loadAudio(play, player, left, onPosition) {
  try {
    const clip = await fetchClip(url(path`plays/${play.id}/audio`, { margin: MARGIN_SECONDS }), left, onPosition);
    const lost = secondsBetween(play.start, clip.start);
    fill(
      player,
      clip.controls,
      lost > 1 && notice("warn", `The first ${clock(lost)} of this play has expired from the archive.`),
    );
    return clip;
  } catch (error) {
    fill(player, unavailable(error));
    return null;
  }
}

/**
 * @param {number} ratio
 * @param {string} more
 * @param {string} less
 */
function deviation(ratio, more, less) {
  const off = Math.abs(ratio - 1) * 100;
  return off < 0.05 ? "As recorded" : `${off.toFixed(1)}% ${ratio > 1 ? more : less}`;
}

/**
 * @param {Play} play
 * @param {Station[]} stations
 */
function playFacts(play, stations) {
  return card(
    "Play",
    null,
    facts(
      ["Station", stationLink(stations, play)],
      ["Start", dateTime(play.start)],
      ["End", play.end ? dateTime(play.end) : badge("good", "On air")],
      ["Heard", play.end && `${clock(play.matchedSeconds)}, ${percent(play.coverage)} of the track`],
      ["Began at", `${clock(play.offsetSeconds)} into the track`],
      ["Speed", deviation(play.speed, "faster", "slower")],
      ["Pitch", deviation(play.pitch, "higher", "lower")],
      ["Confidence", play.byHand ? "None: it was logged by hand" : percent(play.confidence)],
      ["Use", play.masked ? "Masked, as under speech" : "In the clear"],
      ["Stream’s title", play.streamTitle],
    ),
  );
}

/** @param {Play} play */
function trackFacts({ track, alternatives }) {
  return card(
    "Track",
    h("a", { class: "link", href: href("tracks", track.id) }, "All its plays"),
    facts(
      ["Title", track.title],
      ["Artist", track.artist],
      ["Album", track.album],
      ["Label", track.label],
      ["ISRC", track.isrc],
      ["Composer", track.composer],
      ["Publisher", track.publisher],
      ["ISWC", track.iswc],
      ["Rights owner", ownerLink(track)],
      ["Kind", track.kind],
      ["Cart", track.cart],
      ["Cut", track.cut],
      ["Length", clock(track.durationSeconds)],
      ["Id", track.id],
      ["Also fits", alternatives.join(", ")],
    ),
  );
}

/** @param {Play} play */
function review(play) {
  const verb = play.rejected ? "Restore" : "Reject";
  const effect = play.rejected
    ? `It will count in charts and reports as a play of ${titleOf(play.track)}.`
    : "It stays in the log, but leaves charts and reports.";
  ask(
    `${verb} this play?`,
    [h("p", "soft", effect), field("Note", { name: "note", maxlength: 2000 })],
    verb,
    (values) => send("POST", path`plays/${play.id}/${verb.toLowerCase()}`, values),
  );
}
