// The decomposition on the map: each cluster's outline, its place in the coupling order, and its
// boundary cells.

import { CATEGORIES, INK } from "../lib/palette.js";
import { TURN } from "../map/wedges.js";

/** By place in the coupling order: {hull (cells), x, y, colour}. */
export function outlineClusters(clusters, wedges) {
  const outlines = new Map();
  for (const [rank, cells] of Map.groupBy(wedges.placed, (cell) => clusters.rank[cell])) {
    const mean = (column) => cells.reduce((sum, cell) => sum + column[cell], 0) / cells.length;
    outlines.set(rank, { hull: convexHull(cells, wedges), x: mean(wedges.x), y: mean(wedges.y) });
  }
  colourApart([...outlines.values()]);
  return new Map([...outlines].sort(([a], [b]) => a - b));
}

function convexHull(cells, { x, y }) {
  const turnsLeft = (a, b, c) => (x[b] - x[a]) * (y[c] - y[a]) > (y[b] - y[a]) * (x[c] - x[a]);
  const half = (ordered) => {
    const chain = [];
    for (const cell of ordered) {
      while (chain.length > 1 && !turnsLeft(chain.at(-2), chain.at(-1), cell)) chain.pop();
      chain.push(cell);
    }
    return chain;
  };
  const ordered = cells.toSorted((a, b) => x[a] - x[b] || y[a] - y[b]);
  return [...half(ordered), ...half(ordered.toReversed())];
}

/** Each cluster takes the colour whose nearest user so far is farthest away. */
function colourApart(outlines) {
  const users = CATEGORIES.map(() => []);
  for (const outline of outlines) {
    const distance = ({ x, y }) => (x - outline.x) ** 2 + (y - outline.y) ** 2;
    const room = users.map((list) => list.reduce((least, user) => Math.min(least, distance(user)), Infinity));
    const best = room.indexOf(Math.max(...room));
    users[best].push(outline);
    outline.colour = CATEGORIES[best];
  }
}

export function clusterAreas(outlines, coloured) {
  return (context, view) => {
    Object.assign(context, { lineJoin: "round", lineWidth: 1.25 });
    for (const { hull, colour } of outlines.values()) {
      context.beginPath();
      for (const cell of hull) context.lineTo(view.x(cell), view.y(cell));
      context.closePath();
      context.fillStyle = context.strokeStyle = coloured ? colour : "#4a6076";
      context.globalAlpha = coloured ? 0.14 : 0.07;
      context.fill();
      context.globalAlpha = coloured ? 0.9 : 0.55;
      context.stroke();
    }
  };
}

export function boundaryMarks(clusters) {
  return (context, view) => {
    Object.assign(context, { fillStyle: "#fff", strokeStyle: INK, lineWidth: 1.2 });
    for (const cell of view.visible) {
      if (!clusters.boundary[cell] || view.radius(cell) < 4.5) continue;
      context.beginPath();
      context.arc(...view.anchor(cell), Math.min(3, view.radius(cell) / 6 + 0.5), 0, TURN);
      context.fill();
      context.stroke();
    }
  };
}

/** Where numbers would crowd, the earlier in the coupling order stays. */
export function couplingNumbers(outlines) {
  return (context, view) => {
    const apart = outlines.size > 100 ? 90 : 22;
    const written = [];
    context.font = "650 11px Inter, sans-serif";
    Object.assign(context, { textAlign: "center", textBaseline: "middle", strokeStyle: "#fff" });
    for (const [rank, outline] of outlines) {
      const x = outline.x * view.scale - view.origin.x;
      const y = outline.y * view.scale - view.origin.y;
      if (x < 0 || y < 0 || x > view.size.x || y > view.size.y) continue;
      if (written.some(([atX, atY]) => Math.hypot(atX - x, atY - y) < apart)) continue;
      written.push([x, y]);
      const width = Math.max(20, context.measureText(rank).width + 10);
      Object.assign(context, { fillStyle: INK, lineWidth: 1.5 }).beginPath();
      context.roundRect(x - width / 2, y - 10, width, 20, 10);
      context.fill();
      context.stroke();
      context.fillStyle = "#fff";
      context.fillText(rank, x, y + 0.5);
    }
  };
}
