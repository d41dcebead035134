// The user's own report layouts.
import { get, path, send } from "../api.js";
import { h } from "../dom.js";
import { ask } from "../forms.js";
import { href } from "../route.js";
import { button, card, empty, heading } from "../widgets.js";
import { askLayout } from "./layout-form.js";

/** @import { Visit } from "../types.js" */
/** @import { Choice, Layout } from "./layout-form.js" */

/** @param {Visit} visit */
export async function layouts({ admin }) {
  /** @type {{layouts: Layout[], fields: Choice[]}} */
  const { layouts: all, fields } = await get("layouts");
  return [
    heading(
      "Layouts",
      "Reports in the columns that a collecting society or a client asks for.",
      admin && button("New layout", () => askLayout(fields), "primary"),
    ),
    all.length
      ? h(
          "ul",
          "stack layouts",
          all.map((layout) => h("li", "", layoutCard(layout, fields, admin))),
        )
      : card("", null, empty("No layouts yet", "Choose the columns once, and then pick them by name in Reports.")),
  ];
}

/**
 * @param {Layout} layout
 * @param {Choice[]} fields
 * @param {boolean} admin
 */
function layoutCard(layout, fields, admin) {
  const { name, rows, encoding, musicOnly, stationTime, example } = layout;
  const remove = () =>
    ask(`Remove ${name}?`, h("p", "soft", "Reports that are e-mailed in this layout will fail."), "Remove", () =>
      send("DELETE", path`layouts/${name}`),
    );
  const about = [
    `A row for each ${rows}`,
    musicOnly && "music only",
    stationTime && "each station’s own time",
    encoding,
  ];
  return card(
    name,
    h(
      "div",
      "row",
      h("a", { class: "button", href: href("reports", "", { layout: name }) }, "Make a report"),
      admin && button("Edit", () => askLayout(fields, layout)),
      admin && button("Remove", remove, "danger"),
    ),
    h("p", "soft", `${about.filter(Boolean).join(", ")}. With a made-up play:`),
    h("pre", "", example.join("\n")),
  );
}
