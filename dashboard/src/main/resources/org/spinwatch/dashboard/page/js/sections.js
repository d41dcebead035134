// Every view, and its place in the navigation.
import { h, icon } from "./dom.js";
import { href } from "./route.js";
import { airplay, trackAirplay } from "./views/airplay.js";
import { alerts } from "./views/alerts.js";
import { campaign, campaigns } from "./views/campaigns.js";
import { catalog } from "./views/catalog.js";
import { chart } from "./views/chart.js";
import { check } from "./views/check.js";
import { discovered } from "./views/discovered.js";
import { evidence } from "./views/evidence.js";
import { layouts } from "./views/layouts.js";
import { onAir } from "./views/on-air.js";
import { playLog } from "./views/play-log.js";
import { reports } from "./views/reports.js";
import { stationDay } from "./views/station-day.js";
import { stations } from "./views/stations.js";
import { stretch, unidentified } from "./views/unidentified.js";

/** @import { Child, Icon } from "./dom.js" */
/** @typedef {(visit: import("./types.js").Visit) => Promise<Child>} View */

/**
 * A section with an icon is in the rail, which is kept short. Any other is a tab of the one that it is `under`.
 * @type {({path: string, title: string, all: View, one?: View} & ({icon: Icon} | {under: string}))[]}
 */
export const SECTIONS = [
  { path: "", title: "On air", icon: "air", all: onAir },
  { path: "plays", title: "Play log", icon: "log", all: playLog, one: evidence },
  { path: "discovered", title: "Discovered", under: "plays", all: discovered },
  { path: "unidentified", title: "Unidentified", under: "plays", all: unidentified, one: stretch },
  { path: "airplay", title: "Airplay", icon: "chart", all: airplay },
  { path: "chart", title: "Weekly chart", under: "airplay", all: chart },
  { path: "reports", title: "Reports", icon: "report", all: reports },
  { path: "layouts", title: "Layouts", under: "reports", all: layouts },
  { path: "campaigns", title: "Campaigns", under: "reports", all: campaigns, one: campaign },
  { path: "check", title: "Check a file", under: "reports", all: check },
  { path: "stations", title: "Stations", icon: "station", all: stations, one: stationDay },
  { path: "tracks", title: "Catalogue", icon: "track", all: catalog, one: trackAirplay },
  { path: "alerts", title: "Alerts", icon: "alert", all: alerts },
];

/** @param {string} path */
function homeOf(path) {
  const section = SECTIONS.find((item) => item.path === path);
  return section && "under" in section ? section.under : path;
}

/** The rail's links, and a function that marks the present section among them. */
export function rail() {
  const links = SECTIONS.flatMap((item) =>
    "icon" in item ? [{ path: item.path, link: h("a", "", icon(item.icon), item.title) }] : [],
  );
  const mark = (/** @type {string} */ present) => {
    for (const { path, link } of links) {
      link.href = href(path);
      link.ariaCurrent = path === homeOf(present) ? "page" : null;
    }
  };
  return {
    nav: h(
      "nav",
      { "aria-label": "Sections" },
      links.map(({ link }) => link),
    ),
    mark,
  };
}

/** @param {string} present */
export function tabs(present) {
  const family = SECTIONS.filter(({ path }) => homeOf(path) === homeOf(present));
  return (
    family.length > 1 &&
    h(
      "nav",
      { class: "tabs", "aria-label": "Views of this section" },
      family.map(({ path, title }) => h("a", { href: href(path), "aria-current": path === present && "page" }, title)),
    )
  );
}
