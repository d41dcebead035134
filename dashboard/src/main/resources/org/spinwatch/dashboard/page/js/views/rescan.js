// Starts a re-scan of the archive, and shows how it is going.
import { get, send } from "../api.js";
import { h } from "../dom.js";
import { count, dateTime, percent, plural, span } from "../format.js";
import { ask, field, select } from "../forms.js";
import { live } from "../live.js";
import { stationOptions } from "../names.js";
import { zone } from "../route.js";
import { card, meter, notice } from "../widgets.js";

/** @import { Reach, Station } from "../types.js" */
/** @typedef {{audioSeconds: number, added: number, known: number, warnings: string[]}} Result */

/** @param {Station[]} stations */
export function askRescan(stations) {
  const reach = h("span");
  get("archive").then(
    (/** @type {Reach} */ { from }) =>
      reach.append(from ? `It reaches back to ${dateTime(from)}.` : "It is empty so far."),
    () => reach.append("How far it reaches is not known at present."),
  );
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
    ],
    "Start",
    ({ station, from, to }) =>
      send("POST", "rescan", { station: station || null, from: from || null, to: to || null, tz: zone() }),
  );
}

/** @param {AbortSignal} left */
export function rescanStatus(left) {
  return live(
    left,
    async () => {
      /** @type {{state: string, progress: number, result: Result | null, error: string | null}} */
      const { state, progress, result, error } = await get("rescan");
      if (state === "running")
        return card("Re-scanning the archive", h("span", "soft", percent(progress)), meter(progress));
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
