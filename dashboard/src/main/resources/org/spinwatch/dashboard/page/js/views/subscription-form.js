// The form that makes or edits a subscription.
import { get, path, send } from "../api.js";
import { fill, h } from "../dom.js";
import { count, dateTime } from "../format.js";
import { ask, field, select, tell, valuesOf } from "../forms.js";
import { notice } from "../widgets.js";
import { ruleFields } from "./rule-fields.js";

/** @import { Rule } from "./rule-fields.js" */
/** @typedef {{id: string, kind: "webhook" | "slack" | "email", target: string, rule: Rule, description: string, disabled: string | null, from: string | null, to: string[]}} Subscription */
/** @typedef {{warnings: string[], lastWeek: {since: string, events: number, passed: number}}} Advice */

const PAUSE_MILLIS = 700;
const ALMOST_A_WEEK_MILLIS = 6.9 * 864e5;

/** @param {string[]} warnings */
export const warningNotices = (warnings) =>
  warnings.map((text) => notice("warn", `${text.charAt(0).toUpperCase()}${text.slice(1)}.`));

/** @param {Advice} advice */
function adviceOf({ warnings, lastWeek: { since, events, passed } }) {
  const when = Date.now() - Date.parse(since) > ALMOST_A_WEEK_MILLIS ? "of the last week" : `since ${dateTime(since)}`;
  return [
    ...warningNotices(warnings),
    h("p", "soft", `${count(passed)} of the ${count(events)} events ${when} would have passed.`),
  ];
}

/**
 * @param {string} kind
 * @param {Subscription} [old] whose URL stays unless another is typed
 */
function targetFields(kind, old) {
  const kept = old?.kind === kind;
  const url = (/** @type {string} */ label, /** @type {string} */ example) =>
    field(label, { name: "url", required: !kept, placeholder: kept ? "Unchanged" : example });
  if (kind !== "email") return [url("URL", "https://")];
  return [
    field("Recipients", { name: "to", type: "email", multiple: true, required: true, value: old?.to.join(", ") }),
    h(
      "div",
      "pair",
      field("Sender", { name: "from", type: "email", required: true, value: old?.from }),
      url("SMTP server", "smtps://user:password@host"),
    ),
  ];
}

/** @param {Record<string, string>} values */
const targetOf = ({ kind, url, from, to }) => ({
  kind,
  url: url || null,
  ...(kind === "email" && { from, to: to?.split(",") }),
});

/**
 * Keeps `place` saying what the form's rule would do.
 * @param {HTMLElement} place within the form
 * @param {(values: Record<string, string>) => Promise<Rule>} ruleOf
 */
function preview(place, ruleOf) {
  const form = place.closest("form");
  let pause = 0;
  let asked = "";
  const update = async () => {
    if (!form?.isConnected) return;
    const rule = await ruleOf(valuesOf(form));
    const question = JSON.stringify(rule);
    if (question === asked) return;
    asked = question;
    const answer = await send("POST", "subscription-preview", rule).then(adviceOf, (error) =>
      warningNotices([error.message]),
    );
    if (question === asked) fill(place, answer);
  };
  form?.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(update, PAUSE_MILLIS);
  });
  update();
}

/** @param {Subscription} [old] */
export async function askSubscription(old) {
  /** @type {{layouts: {name: string}[]}} */
  const { layouts } = await get("layouts").catch(() => ({ layouts: [] }));
  const target = h("div", "stack", targetFields(old?.kind ?? "webhook", old));
  const kind = select(
    "Send by",
    "kind",
    [
      ["webhook", "Webhook"],
      ["slack", "Slack"],
      ["email", "E-mail"],
    ],
    old?.kind,
  );
  kind.addEventListener("change", () => fill(target, targetFields(kind.querySelector("select")?.value ?? "", old)));
  const { elements, ruleOf } = ruleFields(
    old?.rule ?? {},
    layouts.map(({ name }) => name),
  );
  const advice = h("div", { class: "stack", role: "status" });
  const id = field("Id", {
    name: "id",
    required: true,
    placeholder: "my-label",
    value: old?.id,
    readonly: Boolean(old),
  });
  ask(
    old ? `Edit ${old.id}` : "New alert",
    [h("div", "pair", id, kind), target, ...elements, advice],
    old ? "Save" : "Create",
    async (values) => {
      const wanted = { target: targetOf(values), rule: await ruleOf(values) };
      /** @type {Advice & {secret: string | null}} */
      const saved = await (old
        ? send("PATCH", path`subscriptions/${old.id}`, wanted)
        : send("POST", "subscriptions", { id: values.id, ...wanted }));
      if (saved.secret) {
        tell(
          "Copy the secret now",
          h("p", "soft", "The receiver checks each alert’s signature with it. It is not shown again."),
          h("code", "secret", saved.secret),
          adviceOf(saved),
        );
      }
    },
  );
  preview(advice, ruleOf);
}
