// A player of archived audio.
import { ApiError, call } from "./api.js";
import { h } from "./dom.js";
import { failure, notice } from "./widgets.js";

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
  const download = response.headers.get("Content-Disposition")?.match(/"(.*)"/)?.[1] ?? "audio.wav";
  return {
    start,
    audio,
    controls: h("div", "row", audio, h("a", { class: "button", href: src, download }, "Download")),
  };
}

/** @param {unknown} error */
export function unavailable(error) {
  return error instanceof ApiError && error.status === 410 ? notice("warn", `${error.message}.`) : failure(error);
}
