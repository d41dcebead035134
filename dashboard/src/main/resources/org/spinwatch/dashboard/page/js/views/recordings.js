// Uploads a logger's files.
import { call, path, url } from "../api.js";
import { fill, h } from "../dom.js";
import { plural, span } from "../format.js";
import { ask, field, select, tell } from "../forms.js";
import { zone, zoneOptions } from "../route.js";
import { notice } from "../widgets.js";

/** @import { Session, Station } from "../types.js" */
/** @typedef {{files: number, audioSeconds: number, added: number, extended: number, warnings: string[]}} Recorded */

/**
 * @param {Session} session
 * @param {Station[]} stations
 * @param {Station} [chosen]
 */
export function askRecordings({ maxUploadBytes }, stations, chosen) {
  const limit = `${maxUploadBytes / 2 ** 30} GiB`;
  const chooser = field(
    "Recordings",
    { type: "file", multiple: true, required: true },
    `Up to ${limit} each, in any order. Time that was monitored or added before is passed over.`,
  );
  const progress = h("p", { class: "soft", role: "status" });
  const fields = [
    field(
      "Station’s id",
      { name: "station", required: true, maxlength: 64, list: "station-ids", value: chosen?.id },
      "The station is made if it is new.",
    ),
    h(
      "datalist",
      { id: "station-ids" },
      stations.map(({ id, name }) => h("option", { value: id }, name)),
    ),
    chooser,
    h(
      "div",
      "pair",
      field(
        "Start",
        { name: "start", placeholder: "2026-03-29 14:30:05" },
        "For one file whose name or header does not say it.",
      ),
      select("The logger’s time zone", "tz", zoneOptions(), chosen?.zone ?? zone()),
    ),
    progress,
  ];
  ask("Add recordings", fields, "Add", async ({ station = "", start, tz }) => {
    const files = [...(chooser.querySelector("input")?.files ?? [])].sort((a, b) => a.name.localeCompare(b.name));
    if (start && files.length > 1) throw new Error("A start can be given for one file only.");
    const remarks = [];
    const total = { seconds: 0, plays: 0, files: 0 };
    for (const [i, file] of files.entries()) {
      fill(progress, `Matching ${i + 1} of ${files.length}: ${file.name}`);
      try {
        if (file.size > maxUploadBytes) throw new Error(`it is larger than ${limit}`);
        const query = { filename: file.name, start, tz, modified: new Date(file.lastModified).toISOString() };
        const response = await call(url(path`stations/${station}/recordings`, query), { method: "POST", body: file });
        /** @type {Recorded} */
        const result = await response.json();
        total.seconds += result.audioSeconds;
        total.plays += result.added;
        total.files += result.files;
        remarks.push(...result.warnings.map((warning) => notice("warn", warning)));
        if (!result.files) remarks.push(notice("info", `Nothing was new in ${file.name}.`));
      } catch (error) {
        // One file's form stays open, so that its start can be typed.
        if (files.length === 1) throw (fill(progress), error);
        const cause = error instanceof Error ? error.message : String(error);
        remarks.push(notice("bad", cause.includes(file.name) ? cause : `${file.name}: ${cause}`));
      }
    }
    tell(
      `Added ${total.files} of ${plural(files.length, "file")}`,
      h("p", "", `${span(total.seconds)} of ${station}, with ${plural(total.plays, "new play")}.`),
      remarks,
    );
  });
}
