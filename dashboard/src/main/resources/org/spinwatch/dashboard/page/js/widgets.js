// The pieces that views are made of.
import { h } from "./dom.js";
import { amended } from "./route.js";

/** @import { Child } from "./dom.js" */
/** @typedef {"good" | "warn" | "bad" | "info" | ""} Tone */

/**
 * @param {string} title
 * @param {Child} subtitle
 * @param {Child[]} actions
 */
export function heading(title, subtitle, ...actions) {
  return h(
    "header",
    "spread heading",
    h("div", "", h("h1", "", title), h("p", "soft", subtitle)),
    h("div", "row", ...actions),
  );
}

/**
 * @param {string} title
 * @param {Child} aside shown opposite the title
 * @param {Child[]} content
 */
export function card(title, aside, ...content) {
  return h("section", "card stack", title && h("div", "spread heading", h("h2", "", title), aside), ...content);
}

/** @param {[label: string, value: string][]} items */
export function figures(...items) {
  return h(
    "div",
    "figures",
    items.map(([label, value]) => h("div", "card figure", h("span", "soft small", label), h("b", "", value))),
  );
}

/** @param {[label: string, value: Child][]} items those without a value are left out */
export function facts(...items) {
  return h(
    "dl",
    "facts",
    items.flatMap(([label, value]) => (value ? [h("dt", "", label), h("dd", "", value)] : [])),
  );
}

/**
 * @param {Tone} tone
 * @param {string} text
 */
export const badge = (tone, text) => h("span", `badge ${tone}`, text);

/**
 * @param {Tone} tone
 * @param {Child[]} content
 */
export const notice = (tone, ...content) =>
  h("p", { class: `notice ${tone}`, role: tone === "bad" ? "alert" : "status" }, ...content);

/** @param {unknown} error */
export const failure = (error) => notice("bad", error instanceof Error ? error.message : String(error));

/**
 * @param {string} title
 * @param {Child[]} advice
 */
export const empty = (title, ...advice) => h("div", "empty", h("h2", "", title), h("p", "soft", ...advice));

/**
 * @param {string} text
 * @param {() => unknown} onclick
 * @param {string} [className]
 */
export const button = (text, onclick, className) => h("button", { type: "button", class: className, onclick }, text);

/** @param {number} share */
export const meter = (share) => h("div", "meter", h("div", { "--share": Math.min(1, Math.max(0, share)) }));

/**
 * Links of which one is the present choice.
 * @param {[text: string, href: string, chosen: boolean][]} links
 */
export function segments(...links) {
  return h(
    "div",
    "segments",
    links.map(([text, href, chosen]) => h("a", { href, "aria-current": chosen && "true" }, text)),
  );
}

/**
 * On a phone, a table with a column of the class `actions` becomes a list that has all but the `wide` columns; any
 * other leaves out its `roomy` columns too. A column without a title is named after its class for screen readers.
 * @template Row
 * @param {Row[]} rows
 * @param {[title: string, className: string, cell: (row: Row) => Child][]} columns
 * @param {(row: Row) => string} [rowClass]
 */
export function table(rows, columns, rowClass = () => "") {
  return h(
    "div",
    "scroll",
    h(
      "table",
      columns.some(([, className]) => className.includes("actions")) ? "listed" : "",
      h(
        "thead",
        "",
        h(
          "tr",
          "",
          columns.map(([title, className]) =>
            h("th", className, title || h("span", "unseen", className.includes("actions") ? "Actions" : "Notes")),
          ),
        ),
      ),
      h(
        "tbody",
        "",
        rows.map((row) =>
          h(
            "tr",
            rowClass(row),
            columns.map(([title, className, cell]) =>
              h("td", { class: className || null, "data-title": title || null }, cell(row)),
            ),
          ),
        ),
      ),
    ),
  );
}

/**
 * @param {string | undefined} cursor of this page
 * @param {string | null} next
 */
export function pager(cursor, next) {
  return (
    Boolean(cursor || next) &&
    h(
      "div",
      "row",
      cursor && h("a", { class: "button", href: amended({ cursor: null }) }, "First page"),
      next && h("a", { class: "button", href: amended({ cursor: next }) }, "Next page"),
    )
  );
}
