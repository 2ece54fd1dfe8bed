// A map of cells as wedges, on streets for lat and lon, or on plain axes for x and y.

import { el } from "../lib/dom.js";
import { addAxes } from "./axes.js";
import { addBackdrop } from "./backdrop.js";
import { CanvasLayer } from "./canvas-layer.js";
import { L } from "./leaflet.js";
import { Viewport } from "./viewport.js";
import { layOut } from "./wedges.js";

export { hasPositions } from "./wedges.js";

const PLAIN = { colourOf: () => "#2f7fb8" };
const FADED = "#e1e5e9";
const FEW_CELLS = 12;
const LEGEND_WIDTH = 230;

export class CellMap {
  #paint = PLAIN;
  #view;

  /**
   * `cells` holds columns: name, lat and lon or x and y, and optionally azimuth and beamwidth.
   * Everywhere a cell is its index in them. onPick gets a cell, or null for a click beside all.
   */
  constructor(element, cells, { onPick, describe = (cell) => cells.name[cell] } = {}) {
    this.wedges = layOut(cells);
    const { geographic, crs } = this.wedges;
    element.classList.toggle("geographic", geographic);
    element.setAttribute("role", "application");
    element.ariaLabel ??= "Map of the cells";
    this.leaflet = L.map(element, {
      crs,
      minZoom: geographic ? 1 : -24,
      maxZoom: geographic ? 21 : 24,
      zoomSnap: 0.25,
      zoomControl: false,
      attributionControl: geographic,
      boxZoom: false,
      trackResize: false,
    });
    this.leaflet.attributionControl?.setPrefix(false);
    this.#addControls();
    this.fit();
    this.layer = new CanvasLayer((...frame) => this.#draw(...frame)).addTo(this.leaflet);
    (geographic ? addBackdrop : addAxes)(this.leaflet);
    this.#followPointer(describe);
    this.leaflet.on("click", (event) => onPick?.(this.#cellAt(event)));
    this.resizes = new ResizeObserver(() => element.offsetWidth && this.leaflet.invalidateSize());
    this.resizes.observe(element);
    element.dataset.drawn = this.wedges.placed.length;
  }

  /**
   * colourOf(cell) gives a colour, or null to fade the cell. Where cells overlap, the colours that
   * come first in `onTop` show. `under` and `over` list overlays: (context, view) => {}.
   */
  paint(paint) {
    this.#paint = paint;
    this.layer.redraw();
  }

  /** Shows these cells, or all. `covered` pixels at the right are hidden by something else. */
  fit(cells = this.wedges.placed, covered = 0) {
    const { x, y, room, crs } = this.wedges;
    const bounds = L.latLngBounds([]);
    const placed = cells.filter((cell) => !Number.isNaN(x[cell]));
    // A few cells are shown with their surroundings.
    const margin = placed.length < this.wedges.placed.length ? 2.5 / Math.sqrt(placed.length) : 0;
    for (const cell of placed) {
      const reach = Number.isFinite(room[cell]) ? margin * room[cell] : 0.002;
      bounds.extend(crs.pointToLatLng(L.point(x[cell] - reach, y[cell] - reach), 0));
      bounds.extend(crs.pointToLatLng(L.point(x[cell] + reach, y[cell] + reach), 0));
    }
    const { x: width, y: height } = this.leaflet.getSize();
    // With a handful of cells, one in a corner would lie under the legend.
    const padding = (this.wedges.placed.length > FEW_CELLS ? 0.1 : 0.25) * Math.min(width, height);
    // The first view of all cells lies to the right of the legend, as far as the map's width allows.
    const hasLegend = this.leaflet.getContainer().matches(":has(~ .legend)");
    const shift = hasLegend && !margin ? Math.max(Math.min(LEGEND_WIDTH, 0.3 * width) - padding, 0) : 0;
    if (bounds.isValid()) {
      this.leaflet.fitBounds(bounds, {
        paddingTopLeft: [padding + shift, padding],
        paddingBottomRight: [padding + covered - Math.min(shift, padding / 3), padding],
        animate: false,
      });
    } else if (!this.layer) {
      this.leaflet.setView([0, 0], 1);
    }
  }

  /** The cells whose middle lies in these bounds, which are in the pixels of the element. */
  cellsWithin(bounds) {
    const offset = this.#canvasPoint(L.point(0, 0));
    return this.#view.visible.filter((cell) =>
      bounds.contains(L.point(this.#view.anchor(cell)).subtract(offset)),
    );
  }

  remove() {
    this.resizes.disconnect();
    this.leaflet.remove();
  }

  #draw(context, scale, bounds) {
    const view = (this.#view = new Viewport(this.wedges, scale, bounds));
    const { colourOf, onTop = [], under = [], over = [] } = this.#paint;
    const run = (overlay) => {
      context.save();
      overlay(context, view);
      context.restore();
    };
    under.forEach(run);
    const byColour = Map.groupBy(view.visible, (cell) => colourOf(cell) ?? FADED);
    Object.assign(context, { strokeStyle: "rgb(23 35 47 / 45%)", lineWidth: 0.7 });
    const depth = (colour) => (colour === FADED ? onTop.length : onTop.indexOf(colour));
    const layers = [...byColour].sort(([a], [b]) => depth(b) - depth(a));
    // Outer wedges first, whatever their colour, or they would hide the inner ones.
    for (const share of new Set(view.visible.map((cell) => this.wedges.share[cell]))) {
      for (const [colour, cells] of layers) {
        context.fillStyle = colour;
        for (const cell of cells) {
          if (this.wedges.share[cell] === share) drawCell(context, view, cell, colour !== FADED);
        }
      }
    }
    over.forEach(run);
  }

  #canvasPoint(containerPoint) {
    const topLeft = this.leaflet.getPixelBounds().min;
    return containerPoint.add(topLeft).subtract(this.#view.origin);
  }

  #cellAt({ containerPoint }) {
    const { x, y } = this.#canvasPoint(containerPoint);
    return this.#view.cellAt(x, y);
  }

  #followPointer(describe) {
    const tooltip = L.tooltip({ direction: "top", offset: [0, -6] });
    this.leaflet.on("mouseout movestart", () => tooltip.remove());
    this.leaflet.on("mousemove", (event) => {
      const cell = event.originalEvent.buttons ? null : this.#cellAt(event);
      this.leaflet.getContainer().classList.toggle("pointing", cell !== null);
      if (cell === null) return tooltip.remove();
      // Leaflet would read a string as markup.
      const content = el("span", {}, describe(cell));
      tooltip.setLatLng(event.latlng).setContent(content).addTo(this.leaflet);
    });
  }

  #addControls() {
    const zoom = L.control.zoom({ position: "bottomright" }).addTo(this.leaflet);
    const label = "Show all cells";
    const onclick = (event) => {
      L.DomEvent.stop(event);
      this.fit();
    };
    const attributes = { href: "#", role: "button", title: label, "aria-label": label, onclick };
    zoom.getContainer().append(el("a", { ...attributes, class: "fit" }));
  }
}

function drawCell(context, view, cell, outlined) {
  const radius = view.radius(cell);
  if (radius < 2.5) {
    // No shape shows at this size, and squares are several times quicker than arcs.
    const side = 1.8 * radius;
    context.fillRect(view.x(cell) - side / 2, view.y(cell) - side / 2, side, side);
    return;
  }
  view.trace(context, cell);
  context.fill();
  if (outlined && radius > 4) context.stroke();
}
