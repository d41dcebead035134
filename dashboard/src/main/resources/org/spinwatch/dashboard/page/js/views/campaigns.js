// Stored bookings, and their verdicts as they are now.
import { call, get, path, send, url } from "../api.js";
import { h } from "../dom.js";
import { count } from "../format.js";
import { ask, field, select } from "../forms.js";
import { live } from "../live.js";
import { stationOptions } from "../names.js";
import { amended, href } from "../route.js";
import { chosenFile, DOWNLOADS, fileField, LISTED, termFields, verdicts } from "../verdicts.js";
import { button, card, empty, heading, table } from "../widgets.js";

/** @import { Station, Visit } from "../types.js" */
/** @typedef {{id: string, name: string, spots: number, from: string, to: string, stations: string[]}} Campaign */

/** @param {Visit} visit */
export async function campaigns({ admin, stations }) {
  /** @type {{campaigns: Campaign[]}} */
  const stored = await get("campaigns");
  return [
    heading(
      "Campaigns",
      "Bookings whose verdicts stay up to date.",
      admin && button("Add a campaign", () => store(stations), "primary"),
    ),
    card(
      "",
      null,
      stored.campaigns.length
        ? table(stored.campaigns, [
            ["Name", "text strong", ({ id, name }) => h("a", { href: href("campaigns", id) }, name)],
            ["Stations", "text roomy", (campaign) => campaign.stations.join(", ")],
            ["From", "time", (campaign) => campaign.from],
            ["To", "time roomy", (campaign) => campaign.to],
            ["Spots", "number", (campaign) => count(campaign.spots)],
          ])
        : empty("No campaigns", "Add a sheet of bookings to see which spots aired, and to get a proof of play."),
    ),
  ];
}

/** @param {Visit} visit */
export async function campaign({ id, query, admin, stations, left }) {
  const route = path`campaigns/${id}`;
  let name = id;
  const body = await live(
    left,
    async () => {
      /** @type {import("../verdicts.js").Verification} */
      const result = await get(route, { status: query.status, limit: LISTED });
      name = result.name;
      return verdicts(result, stations, query.status, (status) => (location.hash = amended({ status })));
    },
    15_000,
    false,
  );
  const remove = () =>
    ask(`Remove ${name}?`, h("p", "", "Its bookings are forgotten. The plays stay."), "Remove", async () => {
      await send("DELETE", route);
      location.hash = href("campaigns");
    });
  return [
    heading(
      name,
      "Times are each station’s own.",
      DOWNLOADS.map(([format, text]) =>
        h("a", { class: "button", href: url(route, { format }), download: true }, text),
      ),
      admin && button("Replace", () => store(stations, { id, name })),
      admin && button("Remove", remove, "danger"),
    ),
    body,
  ];
}

/**
 * @param {Station[]} stations
 * @param {{id: string, name: string}} [known] the campaign to replace
 */
function store(stations, known) {
  const chooser = fileField("Bookings", "CSV or .xlsx: a spot at a time in each row, or a count for each week.");
  const fields = [
    field("Name", { name: "name", required: true, maxlength: 200, value: known?.name }),
    chooser,
    h(
      "div",
      "pair",
      select("Station", "station", [["", "As the file says"], ...stationOptions(stations)]),
      termFields(stations, true),
    ),
  ];
  ask(known ? "Replace the bookings" : "Add a campaign", fields, "Save", async (values) => {
    const file = chosenFile(chooser);
    const id = known?.id ?? (await freeId(values.name ?? ""));
    await call(url(path`campaigns/${id}`, { ...values, file: null, filename: file.name }), {
      method: "PUT",
      body: file,
    });
    location.hash = href("campaigns", id);
  });
}

/** @param {string} name */
async function freeId(name) {
  /** @type {{campaigns: Campaign[]}} */
  const stored = await get("campaigns");
  const words = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const stem = words?.join("-").slice(0, 50) ?? "campaign";
  let id = stem;
  for (let n = 2; stored.campaigns.some((other) => other.id === id); n++) id = `${stem}-${n}`;
  return id;
}
