// Every view has an address: `#/section/id?query`.

/** @typedef {Record<string, string | number | null | undefined>} Query */

/** @returns {{section: string, id: string, query: Record<string, string>}} */
export function current() {
  const url = new URL(location.hash.slice(1) || "/", "https://page.invalid");
  const [, section = "", id = ""] = url.pathname.split("/");
  return { section, id: unescaped(id), query: Object.fromEntries(url.searchParams) };
}

/**
 * Unlike decodeURIComponent, it takes a stray percent sign, as in an address that was typed or cut short.
 * @param {string} segment
 */
const unescaped = (segment) =>
  new URLSearchParams(`id=${segment.replace(/[+&]/g, encodeURIComponent)}`).get("id") ?? "";

/**
 * A query string without its empty values.
 * @param {Query} query
 */
export function queryString(query) {
  const given = Object.entries(query).filter(([, value]) => value || value === 0);
  return given.length ? `?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}` : "";
}

/** The zone that times are shown in: the address's, else the last one chosen, else the browser's. */
export function zone() {
  const tz = current().query.tz ?? localStorage.getItem("tz") ?? undefined;
  try {
    const resolved = new Intl.DateTimeFormat("en", { timeZone: tz }).resolvedOptions().timeZone;
    return resolved === "Etc/Unknown" ? "UTC" : resolved;
  } catch {
    return "UTC";
  }
}

/** @returns {[name: string, text: string][]} the zones that this browser knows */
export const zoneOptions = () =>
  [...new Set(["UTC", ...Intl.supportedValuesOf("timeZone")])].map((name) => [name, name.replaceAll("_", " ")]);

/**
 * A view's address. It names the zone, so that it means the same days to whoever is sent it.
 * @param {string} section
 * @param {string} [id]
 * @param {Query} [query]
 */
export function href(section, id = "", query = {}) {
  return `#/${section}${id && `/${encodeURIComponent(id)}`}${queryString({ tz: zone(), ...query })}`;
}

/**
 * The present view's address with parts of its query changed.
 * @param {Query} changes
 */
export function amended(changes) {
  const { section, id, query } = current();
  return href(section, id, { ...query, ...changes });
}

/** Draws the present view again. */
export function reload() {
  dispatchEvent(new Event("hashchange"));
}
