// Starts a re-scan of the archive, and shows how it is going.
import { get, send } from "../api.js";
import { h } from "../dom.js";
import { count, dateTime, percent, plural, span } from "../format.js";
import { ask, field, select, tell } from "../forms.js";
import { live } from "../live.js";
import { stationOptions } from "../names.js";
import { findTracks, picker } from "../picker.js";
import { zone } from "../route.js";
import { button, card, failure, meter, notice } from "../widgets.js";

/** @import { Reach, Station } from "../types.js" */
/** @typedef {{audioSeconds: number, added: number, known: number, warnings: string[]}} Result */

/**
 * @typedef {object} Status
 * @property {string} state
 * @property {number} progress
 * @property {Result | null} result
 * @property {string | null} error
 * @property {number | null} secondsLeft
 * @property {boolean} yielding
 * @property {boolean} stopped
 * @property {boolean} resumable
 */

/** @param {Station[]} stations */
export function askRescan(stations) {
  const reach = h("span");
  get("archive").then(
    (/** @type {Reach} */ { from }) =>
      reach.append(from ? `It reaches back to ${dateTime(from)}.` : "It is empty so far."),
    () => reach.append("How far it reaches is not known at present."),
  );
  const tracks = picker("Only these tracks", [], findTracks);
  ask(
    "Re-scan the archive",
    [
      h(
        "p",
        "soft",
        "Looks for newly added tracks in the archived audio, while monitoring goes on. No play is logged twice. ",
        reach,
      ),
      select("Station", "station", [["", "All stations"], ...stationOptions(stations)]),
      h(
        "div",
        "pair",
        field("From", { name: "from", type: "datetime-local" }),
        field("To", { name: "to", type: "datetime-local" }),
      ),
      tracks.element,
      select("Pitch and speed", "reach", [
        ["normal", "As stations usually change them"],
        ["wide", "Changed by up to 20%, which takes longer"],
      ]),
    ],
    "Start",
    async ({ station, from, to, reach: chosen }) =>
      send("POST", "rescan", {
        station: station || null,
        from: from || null,
        to: to || null,
        tz: zone(),
        tracks: await tracks.values(),
        reach: chosen,
      }),
  );
}

/**
 * @param {AbortSignal} left
 * @param {boolean} admin
 */
export function rescanStatus(left, admin) {
  const order = (/** @type {string} */ text) =>
    admin &&
    button(text, () =>
      send("POST", `rescan/${text.toLowerCase()}`).catch((error) => tell(`${text} the re-scan`, failure(error))),
    );
  return live(
    left,
    async () => {
      /** @type {Status} */
      const { state, progress, result, error, secondsLeft, yielding, stopped, resumable } = await get("rescan");
      const aside = (/** @type {string} */ text, /** @type {string} */ verb) =>
        h("div", "row", h("span", "soft", percent(progress), text), order(verb));
      if (state === "running") {
        const pace = yielding ? ", waiting for live matching" : secondsLeft ? `, about ${span(secondsLeft)} left` : "";
        return card("Re-scanning the archive", aside(pace, "Stop"), meter(progress));
      }
      if (resumable)
        return card(
          stopped ? "The re-scan was stopped" : `The re-scan failed: ${error}`,
          aside("", "Resume"),
          meter(progress),
        );
      if (stopped) return notice("warn", "The last re-scan was stopped before it had begun.");
      if (!result) return error && notice("bad", `The last re-scan failed: ${error}`);
      return [
        notice(
          "good",
          `The last re-scan went through ${span(result.audioSeconds)} of audio and added ` +
            `${plural(result.added, "play")}; ${count(result.known)} that it found were in the log already.`,
        ),
        ...result.warnings.map((warning) => notice("warn", warning)),
      ];
    },
    1000,
  );
}
