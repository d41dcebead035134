// A field that holds several values, picked from a list as one types.
import { get } from "./api.js";
import { fill, h } from "./dom.js";

/** @import { Track } from "./types.js" */
/** @typedef {{value: string, name: string}} Choice */

const PAUSE_MILLIS = 150;
let pickers = 0;

/** @param {string} text */
const plain = (text) =>
  text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .trim()
    .toLowerCase();

/**
 * Text that is typed and not picked counts too: as the only choice of that name if there is one, else as it stands.
 * @param {string} label
 * @param {string[]} given the values that it starts with
 * @param {(typed: string) => Promise<Choice[]>} search
 * @returns {{element: HTMLElement, values: () => Promise<string[]>}}
 */
export function picker(label, given, search) {
  const chosen = new Map(given.map((value) => [value, value]));
  const list = h("datalist", { id: `picker-${pickers++}` });
  const input = h("input", { list: list.id, autocomplete: "off", placeholder: "Type or pick" });
  const chips = h("div", "chips");
  const draw = () =>
    fill(
      chips,
      [...chosen].map(([value, name]) => {
        const remove = () => {
          chosen.delete(value);
          draw();
          input.dispatchEvent(new Event("input", { bubbles: true }));
          input.focus();
        };
        return h(
          "button",
          { type: "button", class: "chip", "aria-label": `Remove ${name}`, onclick: remove },
          `${name} ×`,
        );
      }),
    );
  const resolve = async (/** @type {string} */ text) => {
    const choices = await search(text).catch(() => []);
    const named = choices.filter(({ value, name }) =>
      [value, name, name.replace(/^.* – /, "")].map(plain).includes(plain(text)),
    );
    return (
      choices.find(({ value }) => value === text) ??
      (named.length === 1 && named[0] ? named[0] : { value: text, name: text })
    );
  };
  const typed = () =>
    input.value
      .split(";")
      .map((text) => text.trim())
      .filter(Boolean);
  const name = async (/** @type {string} */ text) => {
    const choice = await resolve(text);
    if (chosen.delete(text)) chosen.set(choice.value, choice.name);
    draw();
  };
  let naming = Promise.all(given.map(name));
  const take = () => {
    const texts = typed();
    input.value = "";
    texts.forEach((text) => chosen.set(text, text));
    naming = Promise.all([naming, ...texts.map(name)]).then(() => []);
    draw();
  };
  let pause = 0;
  const suggest = () => {
    clearTimeout(pause);
    pause = setTimeout(async () => {
      const choices = await search(input.value).catch(() => []);
      fill(
        list,
        choices
          .filter(({ value }) => !chosen.has(value))
          .map(({ value, name }) => h("option", { value }, name === value ? "" : name)),
      );
    }, PAUSE_MILLIS);
  };
  input.addEventListener("focus", suggest);
  input.addEventListener("input", (event) => {
    const picked = event.isTrusted && (!(event instanceof InputEvent) || event.inputType === "insertReplacementText");
    if (picked) take();
    suggest();
  });
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !input.value) return;
    event.preventDefault();
    take();
  });
  draw();
  return {
    element: h("div", "picker", h("label", "field", h("span", "", label), input), list, chips),
    values: async () => {
      await naming;
      const rest = await Promise.all(typed().map(resolve));
      return [...new Set([...chosen.keys(), ...rest.map(({ value }) => value)])];
    },
  };
}

/**
 * @param {string} typed
 * @returns {Promise<Track[]>}
 */
export async function tracksLike(typed) {
  /** @type {{tracks: Track[]}} */
  const { tracks } = await get("tracks", { q: typed, limit: 100 });
  return tracks;
}

/**
 * The catalogue's tracks as a picker's choices.
 * @param {string} typed
 */
export const findTracks = async (typed) =>
  (await tracksLike(typed)).map(({ id, artist, title }) => ({
    value: id,
    name: [artist, title ?? id].filter(Boolean).join(" – "),
  }));
