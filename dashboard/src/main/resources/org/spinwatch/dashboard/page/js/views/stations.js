// Adds, changes and removes stations.
import { get, path, send } from "../api.js";
import { h } from "../dom.js";
import { dateTime } from "../format.js";
import { ask, field, select, tell } from "../forms.js";
import { live } from "../live.js";
import { countryName, stateBadge, stationHref } from "../names.js";
import { zoneOptions } from "../route.js";
import { badge, button, card, empty, heading, table } from "../widgets.js";
import { askRecordings } from "./recordings.js";
import { askStationList } from "./uploads.js";
import { streamTest, testButton } from "./stream-test.js";

/** @import { Station, Visit } from "../types.js" */

/** @param {Visit} visit */
export async function stations({ admin, session, stations: known, left }) {
  const list = await live(left, async () => {
    /** @type {{stations: Station[]}} */
    const { stations: all } = await get("stations");
    if (!all.length) return card("", null, empty("No stations yet", "Add the address of a stream or of its playlist."));
    return card(
      "",
      null,
      table(
        all.sort((a, b) => Number(a.url === null) - Number(b.url === null)),
        [
          ["Station", "text strong", (station) => h("a", { href: stationHref(station) }, station.name ?? station.id)],
          ["State", "text", state],
          ["Stream", "text soft", source],
          ["Groups", "text", groups],
          [
            "",
            "actions",
            (station) =>
              admin &&
              station.url !== null &&
              h(
                "div",
                "row",
                station.url !== "" &&
                  button("Test", () =>
                    tell(`Test of ${station.name ?? station.id}`, streamTest({ station: station.id })),
                  ),
                button("Edit", () => edit(station)),
                button("Remove", () => remove(station), "danger"),
              ),
          ],
        ],
      ),
    );
  });
  return [
    heading(
      "Stations",
      "Open a station to see its day.",
      admin && button("Add recordings", () => askRecordings(session, known)),
      admin && button("Import", askStationList),
      admin && button("Add station", add, "primary"),
    ),
    list,
  ];
}

/** @param {Station} station */
const state = (station) => [
  stateBadge(station),
  station.state === "down" && h("span", "reason", station.reason),
  station.since && h("span", "reason soft small whole", `Since ${dateTime(station.since)}`),
];

/** @param {Station} station */
const source = ({ id, url, state: now }) => [
  h("span", "reason", url === "" && now !== "recorded" ? "Fed by spinwatch feed" : url),
  h("span", "reason small", `Id: ${id}`),
];

/** @param {Station} station */
function groups({ zone, country, tags }) {
  const place = [country && countryName(country), zone?.replaceAll("_", " ")].filter(Boolean).join(" · ");
  return [place && h("span", "reason soft", place), ...tags.map((tag) => badge("", tag))];
}

/** @param {Record<string, string>} values */
const described = ({ tags = "", ...values }) => ({ ...values, tags: tags.split(/[,;]/) });

/** @param {Station} [station] */
function fields(station) {
  const url = field(
    "Stream URL",
    { name: "url", required: station?.url !== "", value: station?.url, placeholder: "https://radio.example/live.mp3" },
    "Icecast, SHOUTcast, HLS, DASH, a playlist, RTMP, RTSP or SRT.",
  );
  return [
    url,
    testButton(url, station?.id),
    field("Name", { name: "name", value: station?.name }),
    h(
      "div",
      "pair",
      select("Its time zone", "zone", [["", "Not set"], ...zoneOptions()], station?.zone),
      field("Country", { name: "country", value: station?.country, placeholder: "GB, or United Kingdom" }),
    ),
    field(
      "Tags",
      { name: "tags", value: station?.tags.join(", "), placeholder: "rock, north" },
      "Groups to filter by, with commas between them.",
    ),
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
    send("PUT", path`stations/${chosen}`, described(station), { "If-None-Match": "*" }),
  );
}

/** @param {Station} station */
function edit(station) {
  ask(`Edit ${station.id}`, fields(station), "Save", (values) =>
    send("PUT", path`stations/${station.id}`, described(values)),
  );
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
