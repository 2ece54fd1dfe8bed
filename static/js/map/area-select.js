// Choosing cells by dragging a box: with Shift held, or after the tool's button is pressed.

import { el } from "../lib/dom.js";
import { L } from "./leaflet.js";

/** onSelect(cells, adding) is called when the box is let go. */
export function enableAreaSelect(map, toggle, onSelect) {
  const element = map.leaflet.getContainer();
  const arm = (armed) => {
    toggle.ariaPressed = String(armed);
    element.classList.toggle("selecting", armed);
    map.leaflet.dragging[armed ? "disable" : "enable"]();
  };
  toggle.addEventListener("click", () => {
    arm(toggle.ariaPressed !== "true");
    if (toggle.ariaPressed === "true") element.focus({ preventScroll: true });
  });
  // By keyboard, the area is what the map shows.
  element.addEventListener("keydown", ({ key, target }) => {
    if (toggle.ariaPressed !== "true" || target !== element) return;
    if (key === "Enter") onSelect(map.cellsWithin(L.bounds([0, 0], map.leaflet.getSize())), false);
    if (key === "Enter" || key === "Escape") arm(false);
  });

  element.addEventListener("pointerdown", (press) => {
    const wanted = press.shiftKey || toggle.ariaPressed === "true";
    if (!wanted || press.button || press.target.closest(".leaflet-control")) return;
    const at = (event) => map.leaflet.mouseEventToContainerPoint(event);
    const box = element.appendChild(el("div", { class: "selection-box" }));
    const drag = new AbortController();
    const on = (type, listener, capture) =>
      element.addEventListener(type, listener, { signal: drag.signal, capture });
    element.setPointerCapture(press.pointerId);
    on("pointermove", (move) => {
      const { min, max } = L.bounds(at(press), at(move));
      const [left, top, width, height] = [min.x, min.y, max.x - min.x, max.y - min.y].map(px);
      Object.assign(box.style, { left, top, width, height });
    });
    on("pointerup", (release) => {
      onSelect(map.cellsWithin(L.bounds(at(press), at(release))), press.shiftKey);
    });
    // The click that ends the drag must not pick a cell.
    on("click", (click) => click.stopPropagation(), true);
    on("lostpointercapture", () => {
      box.remove();
      arm(false);
      setTimeout(() => drag.abort());
    });
  });
}

const px = (value) => `${value}px`;
