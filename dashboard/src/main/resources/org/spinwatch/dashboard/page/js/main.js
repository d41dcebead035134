// The frame of the page, the login, and the choice of view.
import { get, send } from "./api.js";
import { holdClicks, likeOf, released } from "./clicks.js";
import { fill, h } from "./dom.js";
import { actionForm, field, select } from "./forms.js";
import { connect } from "./live.js";
import { keepOnlyForms, redraw } from "./redraw.js";
import { amended, current, href, reload, zone, zoneOptions } from "./route.js";
import { SECTIONS, rail, tabs } from "./sections.js";
import { shardBanner } from "./shards.js";
import { button, empty, failure, heading } from "./widgets.js";

/** @import { Child } from "./dom.js" */
/** @import { Session, Station, Visit } from "./types.js" */

const logo = () =>
  h("a", { class: "brand", href: "#/" }, h("img", { src: "icon.svg", alt: "", width: 28 }), "Spinwatch");

function logIn() {
  const token = field(
    "Token",
    { name: "token", type: "password", required: true, autocomplete: "current-password" },
    "The admin or read token that Spinwatch was started with.",
  );
  fill(
    document.body,
    h(
      "main",
      "card stack login",
      h("h1", "", logo()),
      actionForm(token, h("button", "primary", "Log in"), async (values) => {
        await send("POST", "session", values);
        location.reload();
      }),
    ),
  );
  token.querySelector("input")?.focus();
}

/** The choice of time zone, and a function that makes it show the address's. */
function zoneChoice() {
  const choice = select("Time zone", "tz", zoneOptions());
  const menu = /** @type {HTMLSelectElement} */ (choice.querySelector("select"));
  menu.ariaLabel = "Time zone";
  menu.addEventListener("change", () => {
    localStorage.setItem("tz", menu.value);
    location.hash = amended({ tz: menu.value, cursor: null });
  });
  const showZone = () => {
    if (![...menu.options].some(({ value }) => value === zone())) menu.append(h("option", { value: zone() }, zone()));
    if (menu.value !== zone()) menu.value = zone();
  };
  return { choice, showZone };
}

/** @param {Session} session */
function open(session) {
  const main = h("main", "stack");
  const { nav, mark } = rail();
  const { choice, showZone } = zoneChoice();
  const connection = h("span", { class: "connection", role: "status" }, "Connecting");
  const logOut =
    session.tokenRequired && button("Log out", () => send("DELETE", "session").then(() => location.reload()));
  fill(
    document.body,
    shardBanner(),
    h("div", "shell", h("aside", "rail", logo(), nav, h("footer", "", connection, choice, logOut)), main),
  );
  addEventListener("hashchange", () => (mark(current().section), showZone()));
  followAddress(main, session);
  reload();
  connect((connected) => {
    connection.classList.toggle("live", connected);
    connection.textContent = connected ? "Live" : "Connection lost";
  });
}

/**
 * Shows the view of each new address.
 * @param {HTMLElement} main
 * @param {Session} session
 */
function followAddress(main, session) {
  const placeNow = () => [current().section, current().id].join("/");
  let shown = { address: "", place: "", cursor: "" };
  let leaving = new AbortController();
  const drawn = holdClicks(main, () => location.hash !== shown.address && placeNow() === shown.place);
  addEventListener("hashchange", async () => {
    leaving.abort();
    const left = (leaving = new AbortController()).signal;
    const { section, id, query } = current();
    const asked = { address: location.hash, place: placeNow(), cursor: query.cursor ?? "" };
    main.ariaBusy = "true";
    const visit = { id, query, session, admin: session.access === "admin", stations: [], left };
    const [outcome] = await Promise.allSettled([draw(section, visit)]);
    await released();
    if (left.aborted || location.hash !== asked.address) return;

    const focused = document.activeElement;
    const again = focused && main.contains(focused) && likeOf(main, focused);
    const same = asked.place === shown.place;
    if (!same) fill(main);
    if (outcome.status === "fulfilled") redraw(main, [tabs(section), outcome.value].flat());
    else {
      keepOnlyForms(main);
      main.prepend(heading("This cannot be shown", null), failure(outcome.reason));
    }
    if (again && !focused.isConnected) again()?.focus({ preventScroll: true });
    if (!same || asked.cursor !== shown.cursor) scrollTo(0, 0);
    shown = asked;
    main.ariaBusy = "false";
    document.title = `${main.querySelector("h1")?.textContent} · Spinwatch`;
    drawn(same);
  });
}

/**
 * @param {string} path
 * @param {Visit} visit
 * @returns {Promise<Child>}
 */
async function draw(path, visit) {
  const section = SECTIONS.find((item) => item.path === path);
  const view = visit.id ? section?.one : section?.all;
  if (!view)
    return [
      heading("Not found", null),
      empty("There is no such page", h("a", { href: href("") }, "See what is on air")),
    ];
  /** @type {{stations: Station[]}} */
  const known = await get("stations");
  return view({ ...visit, ...known });
}

try {
  /** @type {Session} */
  const session = await get("session");
  if (session.access === "none") logIn();
  else open(session);
} catch (error) {
  fill(document.body, failure(error));
}
