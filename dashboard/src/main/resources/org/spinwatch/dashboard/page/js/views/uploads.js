// Sends files of tracks and lists of stations, and says what became of them.
import { call, url } from "../api.js";
import { fill, h } from "../dom.js";
import { plural } from "../format.js";
import { ask, field, select, tell } from "../forms.js";
import { notice } from "../widgets.js";

/** @import { Session, Track } from "../types.js" */

const MAX_REMARKS = 100;
const MANIFEST = /\.(csv|tsv|txt|xlsx)$/i;

/** @type {[value: string, text: string][]} */
const ENCODINGS = [
  ["", "Guess"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
  ["windows-1255", "Hebrew"],
  ["windows-1256", "Arabic"],
  ["windows-1257", "Baltic"],
  ["windows-1258", "Vietnamese"],
  ["windows-874", "Thai"],
  ["windows-932", "Japanese"],
  ["windows-936", "Chinese, simplified"],
  ["windows-950", "Chinese, traditional"],
  ["windows-949", "Korean"],
];

/** @param {Track} [track] */
export function ownerAndKind(track) {
  return h(
    "div",
    "pair",
    field("Rights owner", { name: "owner", value: track?.owner }),
    field("Kind", { name: "kind", value: track?.kind, list: "kinds" }),
    h(
      "datalist",
      { id: "kinds" },
      ["song", "advert", "jingle", "promo", "speech"].map((value) => h("option", { value })),
    ),
  );
}

/** @param {Session} session */
export function askUpload({ maxUploadBytes }) {
  const limit = `${maxUploadBytes / 2 ** 30} GiB`;
  const chooser = field(
    "Audio or video files",
    { type: "file", multiple: true, required: true },
    `Or zips of them, up to ${limit} each. Titles and codes come from the tags; a CSV or .xlsx manifest corrects them.`,
  );
  const encoding = select("Encoding of old tags", "encoding", ENCODINGS);
  const progress = h("p", { class: "soft", role: "status" });
  ask("Upload tracks", [chooser, ownerAndKind(), encoding, progress], "Upload", async (metadata) => {
    // A manifest describes tracks that are there, so it goes last.
    const files = chosen(chooser).sort((a, b) => Number(MANIFEST.test(a.name)) - Number(MANIFEST.test(b.name)));
    const failures = [];
    const warnings = [];
    const ids = new Set();
    for (const [i, file] of files.entries()) {
      fill(progress, `Reading ${i + 1} of ${files.length}: ${file.name}`);
      try {
        if (file.size > maxUploadBytes) throw new Error(`it is larger than ${limit}`);
        /** @type {{tracks: Track[], warnings: string[]}} */
        const added = await post("tracks", file, metadata);
        warnings.push(added.warnings);
        added.tracks.forEach((track) => ids.add(track.id));
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error);
        failures.push(cause.toLowerCase().includes(file.name.toLowerCase()) ? cause : `${file.name}: ${cause}`);
      }
    }
    tell(
      `Added ${files.length - failures.length} of ${plural(files.length, "file")}`,
      remarks("bad", failures),
      remarks("warn", warnings.flat()),
      ids.size > 0 &&
        h(
          "p",
          "soft",
          `${plural(ids.size, "track")} added or updated. `,
          "New tracks are listened for from now on. Re-scan to find them in the archived audio too.",
        ),
    );
  });
}

export function askStationList() {
  const chooser = field(
    "Station list",
    { type: "file", required: true },
    "An .m3u or .pls playlist, or CSV or .xlsx with the column url and any of id, name, zone, country and tags.",
  );
  ask("Import stations", chooser, "Import", async () => {
    for (const file of chosen(chooser)) {
      /** @type {Record<"added" | "changed" | "unchanged" | "mistakes" | "warnings", string[]>} */
      const { added, changed, unchanged, mistakes, warnings } = await post("stations", file, {});
      tell(
        `Added ${plural(added.length, "station")}`,
        h("p", "soft", `${changed.length} changed, ${unchanged.length} unchanged, ${mistakes.length} left out.`),
        remarks("bad", mistakes),
        remarks("warn", warnings),
      );
    }
  });
}

/** @param {HTMLElement} chooser */
const chosen = (chooser) => [...(chooser.querySelector("input")?.files ?? [])];

/**
 * @param {string} route
 * @param {File} file
 * @param {Record<string, string>} query
 */
async function post(route, file, query) {
  const response = await call(url(route, { ...query, filename: file.name }), { method: "POST", body: file });
  return response.json();
}

/**
 * @param {"bad" | "warn"} kind
 * @param {string[]} texts
 */
function remarks(kind, texts) {
  const more = texts.length > MAX_REMARKS ? [`And ${texts.length - MAX_REMARKS} more.`] : [];
  return [...texts.slice(0, MAX_REMARKS), ...more].map((text) => notice(kind, text));
}
