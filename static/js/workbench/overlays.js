// What is drawn over the cells: outlines, locks, labels and the lines of clashes.

import { BLUE, INK, PINK, RED } from "../lib/palette.js";
import { TURN } from "../map/wedges.js";

export function outlined(isOutlined, lineWidth) {
  return (context, view) => {
    Object.assign(context, { strokeStyle: INK, lineWidth, lineJoin: "round" });
    for (const cell of view.visible) {
      if (!isOutlined(cell) || (lineWidth < 2 && view.radius(cell) < 4)) continue;
      view.trace(context, cell);
      context.stroke();
    }
  };
}

export function padlocks(locked) {
  return (context, view) => {
    Object.assign(context, { fillStyle: INK, lineJoin: "round" });
    for (const cell of view.visible) {
      if (!locked[cell] || view.radius(cell) < 4) continue;
      const [x, y] = view.anchor(cell);
      context.beginPath();
      context.arc(x, y - 2, 2.3, Math.PI, 0);
      context.rect(x - 3.2, y - 1, 6.4, 5);
      Object.assign(context, { strokeStyle: "#fff", lineWidth: 3.5 }).stroke();
      Object.assign(context, { strokeStyle: INK, lineWidth: 1.3 }).stroke();
      context.fillRect(x - 3.2, y - 1, 6.4, 5);
    }
  };
}

/** `letterOf` gives a cell's letter, or nothing. */
export function letters(letterOf) {
  return (context, view) => {
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    Object.assign(context, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 3 });
    context.font = "700 10px Inter, sans-serif";
    for (const cell of view.visible) {
      if (!letterOf(cell) || view.radius(cell) < 4) continue;
      context.strokeText(letterOf(cell), ...view.anchor(cell));
      context.fillText(letterOf(cell), ...view.anchor(cell));
    }
  };
}

/** Names, with a detail under each, once there is room, wherever they do not collide. */
export function labels(names, detailOf) {
  return (context, view) => {
    Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
    Object.assign(context, { fillStyle: INK, strokeStyle: "rgb(255 255 255 / 90%)", lineWidth: 3 });
    const taken = [];
    for (const cell of view.visible) {
      const radius = view.radius(cell);
      const needed = view.wedges.half[cell] >= Math.PI ? 55 : 150;
      if (view.usualRoom < needed || view.wedges.room[cell] * view.scale < 0.7 * needed) continue;
      if (taken.length > 400) return;
      const lines = [names[cell], detailOf(cell)].map(shortened);
      const halfWidth = 3.2 * Math.max(...lines.map((line) => line.length));
      const whole = view.wedges.half[cell] >= Math.PI;
      const angle = whole ? Math.PI / 2 : view.wedges.direction[cell];
      const x = view.x(cell) + (radius + halfWidth) * Math.cos(angle);
      const y = view.y(cell) + (radius + 16) * Math.sin(angle);
      const collides = ([atX, atY, half]) =>
        Math.abs(atX - x) < half + halfWidth && Math.abs(atY - y) < 26;
      if (taken.some(collides)) continue;
      taken.push([x, y, halfWidth]);
      lines.forEach((line, place) => {
        context.font = `${place ? 400 : 600} 10.5px Inter, sans-serif`;
        context.strokeText(line, x, y - 6 + 12 * place);
        context.fillText(line, x, y - 6 + 12 * place);
      });
    }
  };
}

const shortened = (text) => (text.length > 24 ? `${text.slice(0, 23)}…` : text);

/** `partners` lists {cell, breaksRule, cost}. The costlier the clash, the thicker its line. */
export function clashLines(picked, partners) {
  const worst = partners.reduce((most, { cost }) => Math.max(most, cost), 0) || 1;
  return (context, view) => {
    context.lineCap = "round";
    for (const { cell, breaksRule, cost } of partners.toReversed()) {
      const lineWidth = breaksRule ? 2.5 : 1 + (2 * cost) / worst;
      context.beginPath();
      context.moveTo(...view.anchor(picked));
      context.lineTo(...view.anchor(cell));
      context.setLineDash([]);
      Object.assign(context, { strokeStyle: "#fff", lineWidth: lineWidth + 2 }).stroke();
      context.setLineDash(breaksRule ? [] : [5, 5]);
      Object.assign(context, { strokeStyle: breaksRule ? RED : BLUE, lineWidth }).stroke();
    }
  };
}

/** As `ambiguityLines`, for clashes that are only suspected. */
export const suspicionLines = (pairs) => ambiguityLines(pairs, PINK);

/** `pairs` lists [cell, other, witness]. The line goes through the witness, if there is one. */
export function ambiguityLines(pairs, colour = INK) {
  return (context, view) => {
    Object.assign(context, { lineCap: "round", lineJoin: "round", fillStyle: "#fff" });
    context.setLineDash([]);
    const stroke = (width) => {
      Object.assign(context, { strokeStyle: "#fff", lineWidth: width + 2 }).stroke();
      Object.assign(context, { strokeStyle: colour, lineWidth: width }).stroke();
    };
    context.beginPath();
    for (const [cell, other, witness] of pairs) {
      context.moveTo(...view.anchor(cell));
      if (witness !== null) context.lineTo(...view.anchor(witness));
      context.lineTo(...view.anchor(other));
    }
    stroke(1.5);
    for (const [, , witness] of pairs) {
      if (witness === null) continue;
      context.beginPath();
      context.arc(...view.anchor(witness), 4, 0, TURN);
      context.fill();
      stroke(2);
    }
  };
}
