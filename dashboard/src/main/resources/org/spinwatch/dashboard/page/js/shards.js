// Says, above every view, when plays are held up by a shard of the catalogue.
import { get } from "./api.js";
import { fill, h } from "./dom.js";

/** @typedef {{shard: string, state: "up" | "starting" | "down", lagChunks: number}} Shard */

const INTERVAL_MILLIS = 5000;

/** An element that keeps itself up to date, and is empty while all is well. */
export function shardBanner() {
  const banner = h("div", { id: "shards", "aria-live": "assertive" });
  let shown = "";
  const look = async () => {
    /** @type {{shards: Shard[]} | null} */
    const answer = await get("shards").catch(() => null);
    const text = (answer?.shards ?? [])
      .filter(({ state }) => state !== "up")
      .map(({ shard, state }) => `Shard ${shard} is ${state}. `)
      .join("");
    if (answer && text !== shown) {
      shown = text;
      fill(
        banner,
        text && h("p", "notice bad", `${text}The audio is kept, and all plays arrive once every shard is up.`),
      );
    }
    setTimeout(look, INTERVAL_MILLIS);
  };
  void look();
  return banner;
}
