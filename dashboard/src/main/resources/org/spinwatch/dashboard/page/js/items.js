// What the views of discovered items and of unidentified audio share.
import { ApiError, call } from "./api.js";
import { fill, h } from "./dom.js";
import { field } from "./forms.js";
import { href } from "./route.js";
import { failure, notice } from "./widgets.js";

/** @import { Span } from "./types.js" */

/**
 * @typedef {object} Item
 * @property {string} id
 * @property {"waiting" | "accepted" | "ignored" | "merged" | "known" | "replaced"} state
 * @property {number} seconds
 * @property {string} kind
 * @property {{title: string, artist: string | null, votes: number, firm: boolean} | null} name
 * @property {string | null} target
 * @property {Span & {station: string}} audio
 * @property {number} count
 * @property {Record<string, number>} stations
 * @property {string} first
 * @property {string} last
 * @property {(Span & {station: string, streamTitle: string | null})[]} airings
 */

/** @typedef {{items: Item[], total: number, firm: string[], next: string | null}} ItemPage */
/** @typedef {{track: import("./types.js").Track, plays: number}} Accepted */

/** @param {Item} item */
export const nameOf = ({ id, name }) => (name ? [name.artist, name.title].filter(Boolean).join(" – ") : id);

/**
 * The address at which a stretch can be heard and named.
 * @param {string} station
 * @param {Span} stretch
 */
export const stretchHref = (station, { start, end }) => href("unidentified", station, { from: start, to: end });

/**
 * The fields that say what some audio is.
 * @param {{title?: string | null, artist?: string | null, kind?: string}} given
 */
export const namingFields = ({ title, artist, kind }) => [
  h(
    "div",
    "filters",
    field("Title", { name: "title", value: title, maxlength: 1000 }),
    field("Artist or advertiser", { name: "artist", value: artist, maxlength: 1000 }),
    field("Kind", { name: "kind", value: kind, list: "kinds" }),
  ),
  h(
    "details",
    "",
    h("summary", "", "More fields"),
    h(
      "div",
      "filters",
      Object.entries({ album: "Album", label: "Label", isrc: "ISRC", owner: "Rights owner" }).map(([name, label]) =>
        field(label, { name, maxlength: 1000 }),
      ),
    ),
  ),
  h(
    "datalist",
    { id: "kinds" },
    ["song", "advert", "jingle", "promo", "speech"].map((value) => h("option", { value })),
  ),
];

/**
 * A player that fetches its whole clip, so that it can seek.
 * @param {AbortSignal} left
 */
export function player(left) {
  const audio = h("audio", { controls: true, "aria-label": "What aired" });
  const problem = h("div", { hidden: true });
  let loading = new AbortController();
  let startMillis = 0;
  const clear = () => {
    loading.abort();
    audio.pause();
    URL.revokeObjectURL(audio.src);
    audio.removeAttribute("src");
    audio.load();
  };
  left.addEventListener("abort", clear);
  // Browsers refuse to play before the first click or key, and when another clip has been loaded since.
  const play = () => audio.play().catch(() => {});
  return {
    element: h("div", "stack", h("div", "row", audio), problem),
    /** When what is being heard aired. */
    position: () => startMillis + audio.currentTime * 1000,
    toggle: () => (audio.paused ? play() : audio.pause()),
    skip: (/** @type {number} */ seconds) => (audio.currentTime = Math.max(0, audio.currentTime + seconds)),
    /**
     * @param {string} address
     * @param {boolean} [atOnce]
     * @param {number} [fromMillis] the aired time at which to begin
     */
    async load(address, atOnce = false, fromMillis = 0) {
      clear();
      const { signal } = (loading = new AbortController());
      problem.hidden = true;
      try {
        const response = await call(address, { signal });
        const clip = await response.blob();
        if (signal.aborted) return;
        startMillis = Date.parse(response.headers.get("Spinwatch-Audio-Start") ?? "");
        audio.src = URL.createObjectURL(clip);
        audio.currentTime = Math.max(0, (fromMillis - startMillis) / 1000);
        if (atOnce) play();
      } catch (error) {
        if (signal.aborted) return;
        problem.hidden = false;
        fill(
          problem,
          error instanceof ApiError && error.status === 410 ? notice("warn", `${error.message}.`) : failure(error),
        );
      }
    },
  };
}
