// The frame of the page, the login, and the choice of view.
import { get, send } from "./api.js";
import { fill, h, icon } from "./dom.js";
import { actionForm, field, select } from "./forms.js";
import { connect } from "./live.js";
import { amended, current, href, reload, zone } from "./route.js";
import { airplay, trackAirplay } from "./views/airplay.js";
import { alerts } from "./views/alerts.js";
import { catalog } from "./views/catalog.js";
import { evidence } from "./views/evidence.js";
import { onAir } from "./views/on-air.js";
import { playLog } from "./views/play-log.js";
import { reports } from "./views/reports.js";
import { stationDay } from "./views/station-day.js";
import { stations } from "./views/stations.js";
import { button, empty, failure } from "./widgets.js";

/** @import { Child, Icon } from "./dom.js" */
/** @import { Session, Station, Visit } from "./types.js" */
/** @typedef {(visit: Visit) => Promise<Child>} View */

/** @type {{path: string, title: string, icon: Icon, all: View, one?: View}[]} */
const SECTIONS = [
  { path: "", title: "On air", icon: "air", all: onAir },
  { path: "plays", title: "Play log", icon: "log", all: playLog, one: evidence },
  { path: "airplay", title: "Airplay", icon: "chart", all: airplay },
  { path: "reports", title: "Reports", icon: "report", all: reports },
  { path: "stations", title: "Stations", icon: "station", all: stations, one: stationDay },
  { path: "tracks", title: "Catalogue", icon: "track", all: catalog, one: trackAirplay },
  { path: "alerts", title: "Alerts", icon: "alert", all: alerts },
];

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
      "div",
      "card stack login",
      logo(),
      actionForm(token, h("button", "primary", "Log in"), async (values) => {
        await send("POST", "session", values);
        location.reload();
      }),
    ),
  );
  token.querySelector("input")?.focus();
}

function zoneChoice() {
  const zones = new Set(["UTC", ...Intl.supportedValuesOf("timeZone")]);
  const choice = select(
    "Time zone",
    "tz",
    [...zones].map((name) => [name, name.replaceAll("_", " ")]),
    zone(),
  );
  choice.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLSelectElement)) return;
    localStorage.setItem("tz", target.value);
    location.hash = amended({ tz: target.value, cursor: null });
  });
  choice.querySelector("select")?.setAttribute("aria-label", "Time zone");
  return choice;
}

/** @param {Session} session */
function open(session) {
  const [nav, zones, main] = [h("nav"), h("div"), h("main", "stack")];
  const connection = h("span", { class: "connection", role: "status" }, "Connecting");
  const logOut =
    session.tokenRequired && button("Log out", () => send("DELETE", "session").then(() => location.reload()));
  fill(
    document.body,
    h("div", "shell", h("aside", "rail", logo(), nav, h("footer", "", connection, zones, logOut)), main),
  );

  let leaving = new AbortController();
  let place = "";
  addEventListener("hashchange", async () => {
    leaving.abort();
    const left = (leaving = new AbortController()).signal;
    const { section, id, query } = current();
    fill(
      nav,
      SECTIONS.map((item) =>
        h("a", { href: href(item.path), "aria-current": item.path === section && "page" }, icon(item.icon), item.title),
      ),
    );
    fill(zones, zoneChoice());
    main.ariaBusy = "true";
    const content = await draw(section, { id, query, session, admin: session.access === "admin", stations: [], left });
    if (left.aborted) return;
    const focused = main.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    fill(main, content);
    main.ariaBusy = "false";
    const again = focused && main.querySelector(`[name="${focused}"]:not([type="radio"]), [name="${focused}"]:checked`);
    if (again instanceof HTMLElement) again.focus();
    document.title = `${main.querySelector("h1")?.textContent ?? "Error"} · Spinwatch`;
    if (place !== (place = [section, id, query.cursor].join())) scrollTo(0, 0);
  });
  reload();
  connect((connected) => {
    connection.classList.toggle("live", connected);
    connection.textContent = connected ? "Live" : "Connection lost";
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
  if (!view) return empty("There is no such page", h("a", { href: href("") }, "See what is on air"));
  try {
    /** @type {{stations: Station[]}} */
    const known = await get("stations");
    return await view({ ...visit, ...known });
  } catch (error) {
    return failure(error);
  }
}

try {
  /** @type {Session} */
  const session = await get("session");
  if (session.access === "none") logIn();
  else open(session);
} catch (error) {
  fill(document.body, failure(error));
}
