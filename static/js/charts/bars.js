// Bar charts made of buttons, so that each bar can be reached by keyboard and read aloud.

import { el, fill, swatch } from "../lib/dom.js";
import { figure, roundStep } from "../lib/format.js";

const MOST_LABELS = 13;

/**
 * A bar is {label, title, parts: [{value, colour}], onclick}. Its parts are stacked, or side by
 * side if `grouped`. `key` lists [name, colour].
 */
export function drawBars(element, { bars, xLabel, yLabel, key = [], grouped = false }) {
  const heightOf = ({ parts }) =>
    parts.reduce((height, { value }) => (grouped ? Math.max(height, value) : height + value), 0);
  const highest = bars.reduce((most, bar) => Math.max(most, heightOf(bar)), 1);
  const step = Math.max(1, roundStep(highest / 4));
  const steps = Math.ceil(highest / step);
  const percent = (value) => `${(100 * value) / (steps * step)}%`;
  const labelEvery = Math.max(1, roundStep(bars.length / MOST_LABELS));
  const digits = figure(highest).length;
  const roomy = grouped ? bars.length * digits <= 10 && digits <= 3 : bars.length * digits <= 27;

  const part = ({ value, colour }) =>
    value > 0 || grouped
      ? el("span", {
          class: value > 0 ? "part" : "part none",
          style: { height: percent(value), backgroundColor: colour },
          "data-value": roomy && value && (grouped || !key.length) ? figure(value) : null,
        })
      : null;
  const buttons = bars.map(({ label, title, parts, onclick }, place) => {
    const attributes = { type: "button", class: "bar", title, "aria-label": title, onclick };
    const shown = place % labelEvery === 0 ? label : null;
    const tabindex = place === 0 ? 0 : -1;
    return el("button", { ...attributes, tabindex, "data-label": shown }, parts.map(part));
  });
  const gridLine = (_, line) =>
    el("span", { style: { bottom: percent(line * step) } }, el("i", {}, figure(line * step)));
  const classes = ["bars", grouped && "grouped", bars.length > 40 && "dense"].filter(Boolean);
  const group = { class: classes.join(" "), role: "group", "aria-label": `${yLabel} by ${xLabel}` };

  element.classList.add("chart");
  fill(
    element,
    chartHead(yLabel, key),
    el(
      "div",
      { class: "plot" },
      el(
        "div",
        { class: "grid", "aria-hidden": "true" },
        Array.from({ length: steps + 1 }, gridLine),
      ),
      el("div", { ...group, onkeydown: (event) => moveFocus(event, buttons) }, buttons),
    ),
    el("div", { class: "axis-label" }, xLabel),
  );
}

export function chartHead(yLabel, key) {
  const entry = ([name, colour]) => el("span", {}, swatch(colour), name);
  return el("div", { class: "chart-head" }, el("span", {}, yLabel), key.map(entry));
}

/** A chart is one stop for Tab; the arrow keys go from bar to bar. */
function moveFocus(event, buttons) {
  const place = buttons.indexOf(event.target);
  const goals = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: buttons.length - 1 };
  const next = buttons[goals[event.key]];
  if (!next) return;
  event.preventDefault();
  event.target.tabIndex = -1;
  next.tabIndex = 0;
  next.focus();
}
