// The dialog that makes or changes a layout.
import { path, send } from "../api.js";
import { h } from "../dom.js";
import { ask, field, select } from "../forms.js";
import { button } from "../widgets.js";

/** @typedef {{field: string, heading: string, text: string}} Column */
/** @typedef {{field: string, heading: string, rows: string[]}} Choice */

/**
 * @typedef {object} Layout
 * @property {string} name
 * @property {Column[]} columns
 * @property {string} rows
 * @property {string} dateFormat
 * @property {string} timeFormat
 * @property {string} lengthFormat
 * @property {string} delimiter
 * @property {string} encoding
 * @property {boolean} header
 * @property {boolean} musicOnly
 * @property {boolean} stationTime
 * @property {string[]} example
 */

const USUAL_FIELDS = ["title", "artist", "composer", "publisher", "iswc", "length"];

/** @type {[string, string][]} */
const ROWS = [
  ["play", "Play"],
  ["track", "Track, with its totals"],
];

/** @type {[string, string][]} */
const DELIMITERS = [
  [",", "Comma"],
  [";", "Semicolon"],
  ["tab", "Tab"],
  ["|", "Bar"],
];

/** @type {[string, string][]} */
const ENCODINGS = [
  ["utf-8-bom", "UTF-8, marked for Excel"],
  ["utf-8", "UTF-8"],
  ["utf-16", "UTF-16"],
  ["windows-1252", "Windows, Western"],
  ["windows-1250", "Windows, Central European"],
  ["windows-1251", "Windows, Cyrillic"],
  ["windows-31j", "Windows, Japanese"],
  ["iso-8859-1", "Latin-1"],
  ["us-ascii", "ASCII"],
];

/**
 * @param {Choice[]} choices
 * @param {Layout} [layout] a new one, if it is not given
 */
export function askLayout(choices, layout) {
  const columns = columnList(
    choices,
    layout?.columns ?? USUAL_FIELDS.map((name) => ({ field: name, heading: "", text: "" })),
  );
  const tick = (/** @type {string} */ name, /** @type {string} */ text, /** @type {boolean | undefined} */ checked) =>
    h("label", "choice", h("input", { type: "checkbox", name, checked }), text);
  const fields = [
    h(
      "div",
      "pair",
      field(
        "Name",
        { name: "name", required: true, maxlength: 64, value: layout?.name },
        layout && "Another name saves a copy.",
      ),
      select("A row for each", "rows", ROWS, layout?.rows),
    ),
    columns.element,
    h(
      "div",
      "filters",
      field("Dates", { name: "dateFormat", value: layout?.dateFormat ?? "YYYY-MM-DD" }, "Or DD.MM.YY, …"),
      field("Times", { name: "timeFormat", value: layout?.timeFormat ?? "hh:mm:ss" }, "Or h:mm AM/PM, …"),
      field("Lengths", { name: "lengthFormat", value: layout?.lengthFormat ?? "m:ss" }, "Or hhmmss, s, …"),
    ),
    h(
      "div",
      "pair",
      select("Delimiter", "delimiter", DELIMITERS, layout?.delimiter.replace("\t", "tab")),
      select("Encoding", "encoding", ENCODINGS, layout?.encoding),
    ),
    h(
      "div",
      "ticks",
      tick("header", "Line of headings", layout?.header ?? true),
      tick("musicOnly", "Music only", layout?.musicOnly ?? true),
      tick("stationTime", "Stations’ own time", layout?.stationTime),
    ),
  ];
  ask(
    layout ? `Edit ${layout.name}` : "New layout",
    fields,
    "Save",
    ({ name = "", header, musicOnly, stationTime, ...rest }) =>
      send(
        "PUT",
        path`layouts/${name}`,
        {
          ...rest,
          columns: columns.read(),
          header: Boolean(header),
          musicOnly: Boolean(musicOnly),
          stationTime: Boolean(stationTime),
        },
        name.toLowerCase() === layout?.name.toLowerCase() ? {} : { "If-None-Match": "*" },
      ),
  );
}

/**
 * A list of columns that can be added to, moved and removed.
 * @param {Choice[]} choices
 * @param {Column[]} columns
 */
function columnList(choices, columns) {
  const list = h("ol", "columns-chosen");
  /** @type {WeakMap<Element, () => Column>} */
  const readers = new WeakMap();
  const usualHeading = (/** @type {string} */ name) => choices.find((choice) => choice.field === name)?.heading ?? "";
  const more = button("Add a column", () => add({ field: "isrc", heading: "", text: "" }).focus());

  /** @param {Column} column */
  function add(column) {
    const menu = h(
      "select",
      { "aria-label": "What the column holds" },
      choices.map(({ field: value, heading, rows }) =>
        h(
          "option",
          { value, selected: value === column.field },
          heading || "Fixed text",
          rows.length === 1 && ` (${rows[0]} rows)`,
        ),
      ),
    );
    const own = column.heading === usualHeading(column.field) ? "" : column.heading;
    const heading = h("input", { "aria-label": "Its heading", maxlength: 200, value: own });
    const text = h("input", {
      "aria-label": "Its text",
      placeholder: "The text of every row",
      maxlength: 200,
      value: column.text,
    });
    const follow = () => {
      heading.placeholder = usualHeading(menu.value) || "Heading";
      text.hidden = menu.value !== "text";
    };
    menu.addEventListener("change", follow);
    follow();
    const tool = (/** @type {string} */ sign, /** @type {string} */ label, /** @type {() => unknown} */ onclick) =>
      h("button", { type: "button", "aria-label": label, title: label, onclick }, sign);
    // The neighbour moves, so that the button keeps the focus.
    /** @type {HTMLLIElement} */
    const row = h(
      "li",
      "",
      menu,
      heading,
      tool("↑", "Move up", () => row.previousSibling && row.after(row.previousSibling)),
      tool("↓", "Move down", () => row.nextSibling && row.before(row.nextSibling)),
      tool("×", "Remove the column", () => (row.remove(), more.focus())),
      text,
    );
    readers.set(row, () => ({ field: menu.value, heading: heading.value, text: text.hidden ? "" : text.value }));
    list.append(row);
    return menu;
  }

  columns.forEach(add);
  return {
    element: h("div", "field", h("span", "", "Columns and their headings"), list, h("div", "", more)),
    read: () => [...list.children].map((row) => readers.get(row)?.()),
  };
}
