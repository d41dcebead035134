// Holds a file of bookings, or a playlist, against the air. Nothing is stored.
import { call, url } from "../api.js";
import { fill, h } from "../dom.js";
import { actionForm, select } from "../forms.js";
import { stationOptions } from "../names.js";
import { amended } from "../route.js";
import { chosenFile, DOWNLOADS, fileField, LISTED, termFields, verdicts } from "../verdicts.js";
import { button, card, failure, heading, notice, segments } from "../widgets.js";

/** @import { Query } from "../route.js" */
/** @import { Visit } from "../types.js" */

/** @param {Visit} visit */
export function check({ query, admin, stations }) {
  const bookings = query.kind !== "playlist";
  const chooser = bookings
    ? fileField("Bookings", "CSV or .xlsx: a spot at a time in each row, or a count for each week.")
    : fileField("Playlist", "A playout system’s log, Icecast’s playlist.log, or any sheet with a time and a title.");
  /** @type {[string, string][]} */
  const anyStation = bookings ? [["", "As the file says"]] : [];
  const results = h("div", "stack");
  const form = actionForm(
    [
      chooser,
      h(
        "div",
        "filters",
        select("Station", "station", [...anyStation, ...stationOptions(stations)]),
        termFields(stations, bookings),
      ),
    ],
    h("button", "primary", "Check"),
    async (values) => {
      fill(results);
      const file = chosenFile(chooser);
      const body = await file.arrayBuffer();
      const route = bookings ? "verify/bookings" : "verify/playlist";
      const post = (/** @type {Query} */ more) =>
        call(url(route, { ...values, file: null, filename: file.name, ...more }), { method: "POST", body });
      const fail = (/** @type {unknown} */ error) => results.prepend(failure(error));
      const downloads = DOWNLOADS.map(([format, text]) =>
        button(format === "html" && !bookings ? "As a page" : text, () => post({ format }).then(save).catch(fail)),
      );
      /** @param {string} [status] */
      const show = async (status) => {
        const result = await (await post({ status, limit: LISTED })).json();
        fill(
          results,
          h("div", "spread heading", h("h2", "", file.name), h("div", "row", downloads)),
          verdicts(result, stations, status, (other) => void show(other).catch(fail)),
        );
      };
      await show();
    },
  );
  return Promise.resolve([
    heading(
      "Check a file",
      "Where bookings, or a station’s own log, differ from the air.",
      segments(["Bookings", amended({ kind: null }), bookings], ["Playlist", amended({ kind: "playlist" }), !bookings]),
    ),
    admin ? card("", null, form) : notice("info", "Sending a file takes the admin token."),
    results,
  ]);
}

/** @param {Response} answer */
async function save(answer) {
  const download = /filename="(.*)"/.exec(answer.headers.get("Content-Disposition") ?? "")?.[1] ?? "";
  const address = URL.createObjectURL(await answer.blob());
  h("a", { href: address, download }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}
