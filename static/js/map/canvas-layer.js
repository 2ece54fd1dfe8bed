// One canvas for all cells. It slides and scales with the map, and is drawn again once that rests.

import { L } from "./leaflet.js";

export const CanvasLayer = L.Renderer.extend({
  options: { padding: 0.25 },

  /** draw(context, scale, bounds), with bounds in pixels of the world at that scale. */
  initialize(draw) {
    L.Renderer.prototype.initialize.call(this);
    this._draw = draw;
  },

  _initContainer() {
    this._container = document.createElement("canvas");
  },

  _destroyContainer() {
    this._container.remove();
  },

  _update() {
    if (this._map._animatingZoom && this._bounds) return;
    L.Renderer.prototype._update.call(this);
    const [canvas, size] = [this._container, this._bounds.getSize()];
    L.DomUtil.setPosition(canvas, this._bounds.min);
    Object.assign(canvas, { width: size.x * devicePixelRatio, height: size.y * devicePixelRatio });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    const origin = this._map.getPixelOrigin();
    this._world = L.bounds(this._bounds.min.add(origin), this._bounds.max.add(origin));
    this.redraw();
  },

  redraw() {
    const context = this._container.getContext("2d");
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    this._draw(context, 2 ** this._zoom, this._world);
  },
});
