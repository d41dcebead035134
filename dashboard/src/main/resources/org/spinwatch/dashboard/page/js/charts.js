// Bar charts, rankings and the strength plot.
import { h, svg } from "./dom.js";
import { clock, count } from "./format.js";
import { meter } from "./widgets.js";

/** @import { Child } from "./dom.js" */

const LABELS = 8;

/**
 * @param {string} description
 * @param {string[]} scale from the top down
 * @param {Child} plot
 * @param {[at: number, text: string][]} labels
 */
function chart(description, scale, plot, labels) {
  return h(
    "div",
    { class: "chart", role: "img", "aria-label": description },
    h(
      "div",
      "y-axis",
      scale.map((text) => h("span", "", text)),
    ),
    h("div", "plot", plot),
    h(
      "div",
      "x-axis",
      labels.map(([at, text]) => h("span", { "--at": at }, text)),
    ),
  );
}

/**
 * The least round, even number that is not below a value.
 * @param {number} value
 */
function ceiling(value) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return (
    [1, 1.2, 1.6, 2, 3, 4, 5, 6, 8, 10].map((step) => step * power).find((top) => top >= value && top % 2 === 0) ??
    value
  );
}

/**
 * @param {string} description
 * @param {{label: string, value: number, tip: string}[]} bars
 * @param {string} [unit]
 */
export function barChart(description, bars, unit = "") {
  const top = ceiling(Math.max(...bars.map((bar) => bar.value)));
  const step = Math.ceil(bars.length / LABELS);
  return chart(
    description,
    [top, top / 2, 0].map((value) => `${count(value)} ${unit}`),
    bars.map((bar) => h("div", { class: "column", title: bar.tip }, h("div", { "--share": bar.value / top }))),
    bars.flatMap((bar, i) => (i % step ? [] : [[(i + 0.5) / bars.length, bar.label]])),
  );
}

/** @param {{name: Child, value: number, text: string}[]} items */
export function ranking(items) {
  const most = Math.max(...items.map((item) => item.value));
  return h(
    "ol",
    "ranking",
    items.map((item) =>
      h(
        "li",
        "",
        h("div", "spread", h("span", "clip", item.name), h("span", "number soft small", item.text)),
        meter(item.value / most),
      ),
    ),
  );
}

/**
 * @param {number[]} strength in percent, in equal steps
 * @param {number} seconds
 * @param {[from: number, to: number][]} marked seconds to pick out
 * @param {Element} playhead
 */
export function strengthPlot(strength, seconds, marked, playhead) {
  const ys = strength.map((value) => 100 - value);
  const line = `M0 ${ys[0]}${ys.map((y, i) => `L${i + 0.5} ${y}`).join("")}H${ys.length}`;
  const mean = Math.round(strength.reduce((sum, value) => sum + value) / strength.length);
  return chart(
    `Match strength over time, ${mean}% on average`,
    ["100%", "50%", "0%"],
    [
      svg(
        "svg",
        { viewBox: `0 0 ${ys.length} 100`, preserveAspectRatio: "none" },
        svg("path", { class: "area", d: `${line}V100H0z` }),
        svg("path", { class: "line", d: line }),
      ),
      ...marked.map(([from, to]) =>
        h("div", { class: "marked", "--at": from / seconds, "--share": (to - from) / seconds }),
      ),
      playhead,
    ],
    [0, 0.25, 0.5, 0.75, 1].map((at) => [at, clock(at * seconds)]),
  );
}
