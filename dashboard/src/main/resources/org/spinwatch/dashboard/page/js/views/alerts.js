// Subscriptions, and the deliveries that failed.
import { get, path, send } from "../api.js";
import { h } from "../dom.js";
import { dateTime, plural } from "../format.js";
import { ask, tell } from "../forms.js";
import { live } from "../live.js";
import { badge, button, card, empty, heading, notice, pager, table } from "../widgets.js";
import { askSubscription, warningNotices } from "./subscription-form.js";

/** @import { Visit } from "../types.js" */
/** @import { Subscription } from "./subscription-form.js" */
/** @typedef {{id: string, subscription: string, summary: string, givenUp: boolean, attempts: number, time: string, error: string}} Failure */

const KINDS = { webhook: "Webhook", slack: "Slack", email: "E-mail" };

/** @param {Visit} visit */
export async function alerts({ query, admin, left }) {
  /** @type {{subscriptions: {subscription: string, warnings: string[]}[]}} */
  const doubtful = await get("subscription-warnings");
  const warnings = new Map(doubtful.subscriptions.map((entry) => [entry.subscription, entry.warnings]));
  const lists = await live(
    left,
    async () => {
      /** @type {[{subscriptions: Subscription[]}, {failures: Failure[], next: string | null}]} */
      const [{ subscriptions }, { failures, next }] = await Promise.all([
        get("subscriptions"),
        get("failures", { cursor: query.cursor, limit: 50 }),
      ]);
      if (!subscriptions.length) {
        return card(
          "",
          null,
          empty("No alerts yet", "Hear by webhook, Slack or e-mail when a track airs or a station goes silent."),
        );
      }
      const failing = new Set(failures.map((failure) => failure.subscription));
      return [
        h(
          "div",
          "stations",
          subscriptions.map((item) => subscriptionCard(item, failing.has(item.id), warnings.get(item.id) ?? [], admin)),
        ),
        card("Failed deliveries", null, failures.length ? failureTable(failures, admin) : h("p", "soft", "None.")),
        pager(query.cursor, next),
      ];
    },
    5000,
    false,
  );
  return [
    heading(
      "Alerts",
      "Who is told what, and what did not arrive.",
      admin && button("New alert", () => askSubscription(), "primary"),
    ),
    lists,
  ];
}

/**
 * @param {Subscription} subscription
 * @param {boolean} failing
 * @param {string[]} warnings
 * @param {boolean} admin
 */
function subscriptionCard(subscription, failing, warnings, admin) {
  const { id, kind, target, description, disabled } = subscription;
  const working = warnings.length ? badge("warn", "Check it") : badge("good", "Active");
  const state = disabled ? badge("bad", "Disabled") : failing ? badge("warn", "Failing") : working;
  const test = () =>
    ask(`Test ${id}?`, h("p", "soft", `A sample alert goes to ${target}.`), "Send", async () => {
      await send("POST", path`subscriptions/${id}/test`);
      tell("The sample arrived", h("p", "soft", `${target} accepted it.`));
    });
  const remove = () =>
    ask(`Remove ${id}?`, h("p", "soft", "Alerts that have not arrived yet are dropped."), "Remove", () =>
      send("DELETE", path`subscriptions/${id}`),
    );
  return h(
    "section",
    "card station",
    h("div", "spread", h("h2", "clip", id), state),
    h("div", "reason", h("p", "", `${KINDS[kind]} to ${target}`), h("p", "soft", description)),
    disabled && notice("bad", disabled),
    warningNotices(warnings),
    admin &&
      h(
        "div",
        "row",
        button("Edit", () => askSubscription(subscription)),
        button("Test", test),
        (failing || Boolean(disabled)) && button("Replay all", () => replay(id)),
        button("Remove", remove, "danger"),
      ),
  );
}

/**
 * @param {Failure[]} failures
 * @param {boolean} admin
 */
function failureTable(failures, admin) {
  return table(failures, [
    ["To", "strong roomy", (failure) => failure.subscription],
    ["Alert", "text", (failure) => h("span", { title: failure.summary }, failure.summary)],
    ["Error", "text", (failure) => h("span", { title: failure.error }, failure.error)],
    ["Attempts", "number wide", (failure) => String(failure.attempts)],
    ["State", "time roomy soft", (failure) => `${failure.givenUp ? "Given up" : "Next try"} ${dateTime(failure.time)}`],
    [
      "",
      "actions",
      (failure) =>
        admin &&
        h(
          "div",
          "row",
          button("Replay", () => replay(failure.subscription, failure.id)),
        ),
    ],
  ]);
}

/**
 * @param {string} id
 * @param {string} [failure] all, if it is not given
 */
function replay(id, failure) {
  const what = failure ? "this alert" : "all failed alerts";
  ask(`Send ${what} again?`, h("p", "soft", `This also enables ${id}, if it is disabled.`), "Replay", async () => {
    /** @type {{replayed: number}} */
    const { replayed } = await send("POST", path`subscriptions/${id}/replay`, { failure });
    tell(`${plural(replayed, "alert")} on the way`);
  });
}
