// Lists, corrects and removes tracks.
import { get, path, send } from "../api.js";
import { h } from "../dom.js";
import { clock, plural } from "../format.js";
import { addressForm, ask, field } from "../forms.js";
import { ownerLink, titleOf } from "../names.js";
import { href } from "../route.js";
import { badge, button, card, empty, heading, notice, pager, table } from "../widgets.js";
import { askRescan, rescanStatus } from "./rescan.js";
import { askUpload, ownerAndKind } from "./uploads.js";

/** @import { Track, Visit } from "../types.js" */

/** @param {Visit} visit */
export async function catalog({ query, admin, session, stations, left }) {
  /** @type {{tracks: Track[], total: number, next: string | null, outdated: string[], outdatedTotal: number}} */
  const { tracks, total, next, outdated, outdatedTotal } = await get("tracks", {
    q: query.q,
    cursor: query.cursor,
    limit: 50,
  });
  const nothing = query.q
    ? empty("No tracks fit", h("a", { href: href("tracks") }, "Clear the search"))
    : empty(
        "The catalogue is empty",
        "Upload the songs, adverts and jingles to listen for, or run ",
        h("code", "", "spinwatch catalog add FOLDER"),
        ".",
      );
  return [
    heading(
      "Catalogue",
      query.q ? `${plural(total, "track")} found.` : `${plural(total, "track")} to listen for.`,
      addressForm(
        "",
        h("input", { type: "search", name: "q", value: query.q, placeholder: "Search", "aria-label": "Search" }),
      ),
      admin && button("Re-scan", () => askRescan(stations)),
      admin && button("Upload", () => askUpload(session), "primary"),
    ),
    await rescanStatus(left, admin),
    outdatedTotal > 0 &&
      notice(
        "warn",
        `${plural(outdatedTotal, "track")}, marked “add again”, would be heard better through rooms and low bit rates. ` +
          "Upload or add the same files again. Until then they are found as before.",
      ),
    card("", null, tracks.length ? trackTable(tracks, outdated, admin) : nothing),
    pager(query.cursor, next),
  ];
}

/**
 * @param {Track[]} tracks
 * @param {string[]} outdated
 * @param {boolean} admin
 */
function trackTable(tracks, outdated, admin) {
  return table(tracks, [
    [
      "Title",
      "text strong",
      (track) => [
        h("a", { href: href("tracks", track.id), title: track.id }, titleOf(track)),
        " ",
        outdated.includes(track.id) && badge("warn", "add again"),
      ],
    ],
    ["Artist", "text roomy", (track) => track.artist],
    ["Owner", "text roomy soft", ownerLink],
    ["Kind", "wide", (track) => track.kind && badge("", track.kind)],
    ["ISRC", "wide soft", (track) => track.isrc],
    ["Length", "number roomy", (track) => clock(track.durationSeconds)],
    [
      "",
      "actions",
      (track) =>
        admin &&
        h(
          "div",
          "row",
          button("Edit", () => editTrack(track)),
          button("Remove", () => remove(track), "danger"),
        ),
    ],
  ]);
}

/** @param {Track} track */
export function editTrack(track) {
  ask(
    `Edit ${track.id}`,
    [
      field("Title", { name: "title", value: track.title }),
      h(
        "div",
        "pair",
        field("Artist", { name: "artist", value: track.artist }),
        field("Album", { name: "album", value: track.album }),
        field("Label", { name: "label", value: track.label }),
        field("ISRC", { name: "isrc", value: track.isrc }),
        field("Composer", { name: "composer", value: track.composer }),
        field("Publisher", { name: "publisher", value: track.publisher }),
        field("ISWC", { name: "iswc", value: track.iswc }),
        h(
          "div",
          "pair",
          field("Cart", { name: "cart", value: track.cart }),
          field("Cut", { name: "cut", value: track.cut }),
        ),
      ),
      ownerAndKind(track),
      h("p", "soft small", "The log and the reports show these for past plays too."),
    ],
    "Save",
    (values) => send("PATCH", path`tracks/${track.id}`, values),
  );
}

/** @param {Track} track */
function remove(track) {
  ask(
    `Remove ${titleOf(track)}?`,
    h("p", "soft", "It is no longer listened for. Its plays stay in the log."),
    "Remove",
    () => send("DELETE", path`tracks/${track.id}`),
  );
}
