// Choosing cells by dragging a box: with Shift held, or after the tool's button is pressed.

import { el } from "../lib/dom.js";
import { L } from "./leaflet.js";

/** One button serves all `maps`. onSelect(cells, adding) is called when the box is let go. */
export function enableAreaSelect(maps, toggle, onSelect) {
  const isArmed = () => toggle.ariaPressed === "true";
  const arm = (armed) => {
    toggle.ariaPressed = String(armed);
    for (const { leaflet } of maps) {
      leaflet.getContainer().classList.toggle("selecting", armed);
      leaflet.dragging[armed ? "disable" : "enable"]();
    }
  };
  toggle.addEventListener("click", () => {
    arm(!isArmed());
    if (isArmed()) maps.at(-1).leaflet.getContainer().focus({ preventScroll: true });
  });

  for (const map of maps) {
    const element = map.leaflet.getContainer();
    // By keyboard, the area is what the map shows.
    element.addEventListener("keydown", ({ key, target }) => {
      if (!isArmed() || target !== element) return;
      if (key === "Enter") onSelect(map.cellsWithin(L.bounds([0, 0], map.leaflet.getSize())));
      if (key === "Enter" || key === "Escape") arm(false);
    });
    element.addEventListener("pointerdown", async (press) => {
      if (!(press.shiftKey || isArmed()) || press.button) return;
      if (press.target.closest(".leaflet-control")) return;
      const bounds = await dragBox(map.leaflet, press);
      if (bounds) onSelect(map.cellsWithin(bounds), press.shiftKey);
      arm(false);
    });
  }
}

/** Gives the box in the pixels of the map's element, or null if the drag is broken off. */
function dragBox(leaflet, press) {
  const element = leaflet.getContainer();
  const box = element.appendChild(el("div", { class: "selection-box" }));
  const upTo = (event) =>
    L.bounds([press, event].map((at) => leaflet.mouseEventToContainerPoint(at)));
  const drag = new AbortController();
  const on = (type, listener) =>
    element.addEventListener(type, listener, { signal: drag.signal, capture: true });

  element.setPointerCapture(press.pointerId);
  on("pointermove", (move) => {
    const { min, max } = upTo(move);
    const pixels = [min.x, min.y, max.x - min.x, max.y - min.y].map((value) => `${value}px`);
    [box.style.left, box.style.top, box.style.width, box.style.height] = pixels;
  });
  // The click that ends the drag must not pick a cell.
  on("click", (click) => click.stopPropagation());
  return new Promise((finish) => {
    on("pointerup", (release) => finish(upTo(release)));
    on("lostpointercapture", () => {
      finish(null);
      box.remove();
      setTimeout(() => drag.abort());
    });
  });
}
