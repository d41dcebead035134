// Listens to a stream for a few seconds, and shows what was found.
import { send } from "../api.js";
import { fill, h } from "../dom.js";
import { button, facts, failure, notice } from "../widgets.js";

/**
 * @typedef {object} StreamReport
 * @property {string[]} steps
 * @property {{codec: string, sampleRate: number, channels: number, bitRate: number, level: number, title: string | null} | null} audio
 * @property {string | null} problem
 * @property {string[]} warnings
 */

/**
 * An element that fills itself with the result.
 * @param {{url?: string, station?: string}} asked
 */
export function streamTest(asked) {
  const result = h("div", "stack", notice("info", "Listening for a few seconds…"));
  send("POST", "stream-tests", asked).then(
    (report) => fill(result, ...findings(/** @type {StreamReport} */ (report))),
    (error) => fill(result, failure(error)),
  );
  return result;
}

/**
 * A button that tests what is typed in a field, and the place for its result.
 * @param {HTMLElement} urlField
 * @param {string} [station]
 */
export function testButton(urlField, station) {
  const place = h("div", "stack");
  /** @type {HTMLElement} */
  const row = h(
    "div",
    "row",
    button("Test", () => fill(place, row, streamTest({ url: urlField.querySelector("input")?.value.trim(), station }))),
  );
  fill(place, row);
  return place;
}

/** @param {StreamReport} report */
function findings({ steps, audio, problem, warnings }) {
  const channels = audio && (["mono", "stereo"][audio.channels - 1] ?? `${audio.channels} channels`);
  return [
    problem ? notice("bad", `Cannot listen: ${problem}.`) : notice("good", "Spinwatch can listen to this stream."),
    ...warnings.map((warning) => notice("warn", warning)),
    facts(
      ["Way", steps.length > 0 && steps.map((step) => h("span", "reason", step))],
      ["Format", audio && `${audio.codec}, ${audio.sampleRate} Hz, ${channels}`],
      ["Bit rate", audio && `${Math.round(audio.bitRate / 1000)} kbit/s`],
      ["Title", audio && (audio.title ?? "None is sent")],
      ["Level", audio && `${audio.level.toFixed(1)} dBFS`],
    ),
  ];
}
