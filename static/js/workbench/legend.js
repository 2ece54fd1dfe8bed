import { el, fill, swatch } from "../lib/dom.js";
import { figure } from "../lib/format.js";

/** `colours` has each cell's colour. `marks` lists [symbol, label] for the overlays. */
export function drawLegend(element, { title, classes = [], ramp, ends }, colours, marks) {
  const counts = new Map();
  for (const colour of colours) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const entry = ([label, colour]) =>
    counts.has(colour) &&
    el("li", {}, swatch(colour), label, el("span", { class: "count" }, figure(counts.get(colour))));
  element.hidden = !title && !marks.length;
  const step = (background) => el("span", { style: { background } });
  fill(
    element,
    el("summary", {}, title ?? "Key"),
    ramp && el("div", { class: "ramp" }, ramp.map(step)),
    ends &&
      el(
        "div",
        { class: "ends" },
        ends.map((end) => el("span", {}, end)),
      ),
    classes.length > 0 && el("ul", {}, classes.map(entry)),
    marks.length > 0 &&
      el(
        "ul",
        { class: "marks" },
        marks.map((mark) => el("li", {}, mark)),
      ),
  );
}
