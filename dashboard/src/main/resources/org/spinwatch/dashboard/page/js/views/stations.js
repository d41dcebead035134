// Adds, changes and removes stations.
import { get, path, send } from "../api.js";
import { h } from "../dom.js";
import { dateTime } from "../format.js";
import { ask, field } from "../forms.js";
import { live } from "../live.js";
import { stateBadge } from "../names.js";
import { href } from "../route.js";
import { button, card, empty, heading, table } from "../widgets.js";

/** @import { Station, Visit } from "../types.js" */

/** @param {Visit} visit */
export async function stations({ admin, left }) {
  const list = await live(left, async () => {
    /** @type {{stations: Station[]}} */
    const { stations: all } = await get("stations");
    if (!all.length) return card("", null, empty("No stations yet", "Add the address of a stream or of its playlist."));
    return card(
      "",
      null,
      table(
        all.sort((a, b) => Number(!a.url) - Number(!b.url)),
        [
          [
            "Station",
            "text strong",
            (station) => h("a", { href: href("stations", station.id) }, station.name ?? station.id),
          ],
          ["Id", "wide soft", (station) => station.id],
          ["Stream", "text roomy soft", (station) => h("span", { title: station.url }, station.url)],
          ["State", "", (station) => h("span", { title: station.reason }, stateBadge(station))],
          ["Since", "time wide soft", (station) => station.since && dateTime(station.since)],
          [
            "",
            "actions",
            (station) =>
              admin &&
              station.url &&
              h(
                "div",
                "row",
                button("Edit", () => edit(station)),
                button("Remove", () => remove(station), "danger"),
              ),
          ],
        ],
      ),
    );
  });
  return [heading("Stations", "Open a station to see its day.", admin && button("Add station", add, "primary")), list];
}

/** @param {Station} [station] */
function fields(station) {
  return [
    field(
      "Stream URL",
      { name: "url", required: true, value: station?.url, placeholder: "https://radio.example/live.mp3" },
      "Icecast, SHOUTcast, HLS, a .pls or .m3u playlist, RTMP, RTSP or SRT.",
    ),
    field("Name", { name: "name", value: station?.name }),
  ];
}

function add() {
  const id = field(
    "Id",
    {
      name: "id",
      required: true,
      maxlength: 64,
      pattern: "[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._\\-]*",
      placeholder: "jazz-fm",
    },
    "Letters, digits, dots, hyphens and underscores. It cannot be changed later.",
  );
  ask("Add a station", [id, ...fields()], "Add", ({ id: chosen = "", ...station }) =>
    send("PUT", path`stations/${chosen}`, station, { "If-None-Match": "*" }),
  );
}

/** @param {Station} station */
function edit(station) {
  ask(`Edit ${station.id}`, fields(station), "Save", (values) => send("PUT", path`stations/${station.id}`, values));
}

/** @param {Station} station */
function remove(station) {
  ask(
    `Remove ${station.name ?? station.id}?`,
    h("p", "soft", "Monitoring stops. Its plays stay in the log."),
    "Remove",
    () => send("DELETE", path`stations/${station.id}`),
  );
}
