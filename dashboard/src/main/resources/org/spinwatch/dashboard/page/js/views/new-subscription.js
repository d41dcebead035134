// The form for a new subscription.
import { send } from "../api.js";
import { fill, h } from "../dom.js";
import { ask, field, select, tell } from "../forms.js";
import { zone } from "../route.js";

const EVENTS = [
  ["play.started", "Play started"],
  ["play.ended", "Play ended"],
  ["station.down", "Station down"],
  ["station.up", "Station up"],
  ["station.dead-air", "Dead air"],
  ["station.audio-back", "Audio back"],
];

/**
 * @param {string} name
 * @param {string | undefined} value
 * @param {string | undefined} text
 */
const tick = (name, value, text) => h("label", "choice", h("input", { type: "checkbox", name, value }), text);

/** @param {string} kind */
function targetFields(kind) {
  if (kind !== "email") return [field("URL", { name: "url", required: true, placeholder: "https://" })];
  return [
    field("Recipients", { name: "to", type: "email", multiple: true, required: true }),
    h(
      "div",
      "pair",
      field("Sender", { name: "from", type: "email", required: true }),
      field("SMTP server", { name: "url", required: true, placeholder: "smtps://user:password@host" }),
    ),
  ];
}

function filters() {
  const number = { type: "number", min: 0 };
  return h(
    "details",
    "",
    h("summary", "", "Filters"),
    h(
      "div",
      "stack",
      h("p", "soft small", "Separate several values with semicolons."),
      h(
        "div",
        "pair",
        field("Only on stations (ids)", { name: "stations" }),
        field("Except on stations (ids)", { name: "exceptStations" }),
        field("Tracks (ids)", { name: "tracks" }),
        field("Artists", { name: "artists" }),
        field("Rights owners", { name: "owners" }),
        field("At least, in seconds", { name: "minSeconds", ...number, step: "any" }),
        field("Fewer plays a day than", { name: "fewerThan", ...number }),
        field("More plays a day than", { name: "moreThan", ...number }),
        field("Least confidence, in %", { name: "confidence", ...number, max: 100 }),
      ),
      tick("firstPlay", "yes", "Only a track’s first play on each station"),
    ),
  );
}

/** @param {Record<string, string>} values */
function subscriptionOf(values) {
  const list = (/** @type {string} */ name, /** @type {RegExp} */ separator) =>
    (values[name] ?? "")
      .split(separator)
      .map((item) => item.trim())
      .filter(Boolean);
  const number = (/** @type {string} */ name) => (values[name] ? Number(values[name]) : null);
  const daily = { fewerThan: number("fewerThan"), moreThan: number("moreThan"), zone: zone() };
  return {
    id: values.id,
    target: {
      kind: values.kind,
      url: values.url,
      ...(values.kind === "email" && { from: values.from, to: list("to", /,/) }),
    },
    rule: {
      events: list("events", /,/),
      // Names may hold commas, and the ids of stations cannot.
      stations: list("stations", /[;,]/),
      exceptStations: list("exceptStations", /[;,]/),
      tracks: list("tracks", /;/),
      artists: list("artists", /;/),
      owners: list("owners", /;/),
      minSeconds: number("minSeconds") ?? 0,
      minConfidence: (number("confidence") ?? 0) / 100,
      firstPlay: Boolean(values.firstPlay),
      daily: daily.fewerThan === null && daily.moreThan === null ? null : daily,
    },
  };
}

export function askSubscription() {
  const target = h("div", "stack", targetFields("webhook"));
  const kind = select("Send by", "kind", [
    ["webhook", "Webhook"],
    ["slack", "Slack"],
    ["email", "E-mail"],
  ]);
  kind.addEventListener("change", () => fill(target, targetFields(kind.querySelector("select")?.value ?? "")));
  ask(
    "New alert",
    [
      h("div", "pair", field("Id", { name: "id", required: true, placeholder: "my-label" }), kind),
      target,
      h(
        "div",
        "field",
        h("span", "", "Events"),
        h(
          "div",
          "ticks",
          EVENTS.map(([type, text]) => tick("events", type, text)),
        ),
        h("small", "", "With none ticked, it gets all that fit its filters."),
      ),
      filters(),
    ],
    "Create",
    async (values) => {
      /** @type {{secret: string | null}} */
      const { secret } = await send("POST", "subscriptions", subscriptionOf(values));
      if (secret) {
        tell(
          "Copy the secret now",
          h("p", "soft", "The receiver checks each alert’s signature with it. It is not shown again."),
          h("code", "secret", secret),
        );
      }
    },
  );
}
