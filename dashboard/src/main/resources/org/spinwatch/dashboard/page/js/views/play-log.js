// The log of plays, filtered.
import { get } from "../api.js";
import { h } from "../dom.js";
import { addressForm, select } from "../forms.js";
import { live } from "../live.js";
import { filterFields, filterOf, playTable, REJECTED_KINDS } from "../names.js";
import { href, zone } from "../route.js";
import { card, empty, failure, heading, pager } from "../widgets.js";

/** @import { PlayPage, Visit } from "../types.js" */

/** @param {Visit} visit */
export async function playLog(visit) {
  const { query, stations, left } = visit;
  const filter = filterOf(query);
  const rejected = query.rejected ?? "include";
  const alone = rejected !== "include" && rejected !== "exclude";
  const filtered = Object.keys(query).some((name) => name !== "tz");
  const list = await live(left, async () => {
    /** @type {PlayPage} */
    const { plays, next } = await get("plays", { ...filter, rejected, cursor: query.cursor, limit: 50 });
    const nothing = filtered
      ? empty("No plays fit", h("a", { href: href("plays") }, "Clear the filters"))
      : empty("No plays yet", "A play is logged when a station airs a track from the catalogue.");
    return [card("", null, plays.length ? playTable(plays, stations) : nothing), pager(query.cursor, next)];
  }).catch(failure);
  return [
    heading(
      "Play log",
      `The latest first. Times are in ${zone()}.`,
      // Rejected plays are struck through here, and count nowhere else unless they alone are asked for.
      !alone && h("a", { class: "button", href: href("airplay", "", filter) }, "Totals"),
      h(
        "a",
        { class: "button", href: href("reports", "", { ...filter, rejected: alone ? rejected : null }) },
        "Export",
      ),
    ),
    addressForm(
      "card filters",
      filterFields(visit, true),
      select(
        "Rejected plays",
        "rejected",
        [["", "Show"], ["exclude", "Hide"], ["only", "Only these"], ...REJECTED_KINDS],
        query.rejected,
      ),
    ),
    list,
  ];
}
