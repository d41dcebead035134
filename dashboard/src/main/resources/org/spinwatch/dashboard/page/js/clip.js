// A player of archived audio.
import { ApiError, call } from "./api.js";
import { h } from "./dom.js";
import { secondsBetween } from "./format.js";
import { failure, notice } from "./widgets.js";

/** @import { Span } from "./types.js" */

/**
 * Fetches the whole clip, so that the player can seek and the download is at hand.
 * @param {string} address
 * @param {AbortSignal} left
 * @param {(airedMillis: number) => void} onPosition
 */
export async function fetchClip(address, left, onPosition) {
  const response = await call(address, { signal: left });
  const start = response.headers.get("Spinwatch-Audio-Start") ?? "";
  const src = URL.createObjectURL(await response.blob());
  left.addEventListener("abort", () => URL.revokeObjectURL(src));
  const audio = h("audio", { controls: true, src, "aria-label": "What aired" });
  audio.addEventListener("timeupdate", () => onPosition(Date.parse(start) + audio.currentTime * 1000));
  let stopAt = Infinity;
  audio.addEventListener("timeupdate", () => audio.currentTime >= stopAt && audio.pause());
  audio.addEventListener("pause", () => (stopAt = Infinity));
  const download = response.headers.get("Content-Disposition")?.match(/"(.*)"/)?.[1] ?? "audio.wav";
  return {
    start,
    audio,
    /** @param {Span} part the time to play, after which it pauses */
    hear(part) {
      audio.currentTime = Math.max(0, secondsBetween(start, part.start));
      stopAt = secondsBetween(start, part.end);
      // It is refused if the listener pauses at once, and the controls show that.
      audio.play().catch(() => {});
    },
    controls: h("div", "row", audio, h("a", { class: "button", href: src, download }, "Download")),
  };
}

/** @param {unknown} error */
export function unavailable(error) {
  return error instanceof ApiError && error.status === 410 ? notice("warn", `${error.message}.`) : failure(error);
}
