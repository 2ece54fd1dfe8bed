// A grid with numbered axes, for positions given as plain x and y.

import { el } from "../lib/dom.js";
import { roundStep } from "../lib/format.js";

const PIXELS_BETWEEN_LINES = 90;
const tickLabel = new Intl.NumberFormat("en", { maximumSignificantDigits: 9 }).format;

export function addAxes(map) {
  const canvases = [el("canvas", { class: "axes" }), el("canvas", { class: "axes labels" })];
  map.getContainer().append(...canvases);
  const redraw = () => drawAxes(map, ...canvases.map((canvas) => cleared(canvas, map.getSize())));
  map.on("move resize", redraw).on("unload", () => canvases.forEach((canvas) => canvas.remove()));
  redraw();
}

function cleared(canvas, size) {
  Object.assign(canvas, { width: size.x * devicePixelRatio, height: size.y * devicePixelRatio });
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

function drawAxes(map, grid, labels) {
  const [size, bounds] = [map.getSize(), map.getBounds()];
  const step = roundStep(PIXELS_BETWEEN_LINES / 2 ** map.getZoom());
  const ticks = (low, high) => {
    const first = Math.ceil(low / step);
    const length = Math.floor(high / step) - first + 1;
    return Array.from({ length }, (_, index) => (first + index) * step);
  };
  const write = (text, x, y, textAlign) => {
    Object.assign(labels, { textAlign });
    labels.strokeText(text, x, y);
    labels.fillText(text, x, y);
  };
  grid.fillStyle = "#e8ecf0";
  Object.assign(labels, { font: "11px Inter, sans-serif", textBaseline: "middle", lineWidth: 4 });
  Object.assign(labels, { fillStyle: "#556474", strokeStyle: "#fbfcfd", lineJoin: "round" });
  for (const value of ticks(bounds.getWest(), bounds.getEast())) {
    const { x } = map.latLngToContainerPoint([0, value]);
    grid.fillRect(x, 0, 1, size.y);
    if (x > 30 && x < size.x - 45) write(tickLabel(value), x, size.y - 11, "center");
  }
  for (const value of ticks(bounds.getSouth(), bounds.getNorth())) {
    const { y } = map.latLngToContainerPoint([value, 0]);
    grid.fillRect(0, y, size.x, 1);
    if (y > 28 && y < size.y - 28) write(tickLabel(value), 8, y, "left");
  }
  labels.font = "italic 600 12px Inter, sans-serif";
  write("x", size.x - 10, size.y - 11, "right");
  write("y", 8, 12, "left");
}
