// Where each cell lies and what shape it has, worked out once for all zoom levels.

import { L } from "./leaflet.js";

export const TURN = 2 * Math.PI;
const USUAL_BEAMWIDTH = 65;

const given = (column) => column?.some((value) => value !== null) ?? false;

export function hasPositions(cells) {
  return given(cells.lat) || given(cells.x);
}

/**
 * Columns by cell: x and y in pixels at zoom 0 (NaN without a position), the wedge's direction and
 * half-angle on the canvas, the room up to the next site, and the share of it that the wedge takes.
 */
export function layOut(cells) {
  const geographic = given(cells.lat);
  const crs = geographic ? L.CRS.EPSG3857 : L.CRS.Simple;
  const [north, east] = geographic ? [cells.lat, cells.lon] : [cells.y, cells.x];
  const count = cells.name.length;
  const column = (value) => new Float64Array(count).fill(value);
  const wedges = { geographic, crs, count, x: column(NaN), y: column(NaN), room: column(0) };
  Object.assign(wedges, { direction: column(0), half: column(Math.PI), share: column(1) });

  const placed = [];
  for (let cell = 0; cell < count; cell++) {
    if (!Number.isFinite(north?.[cell]) || !Number.isFinite(east[cell])) continue;
    const point = crs.latLngToPoint({ lat: north[cell], lng: east[cell] }, 0);
    wedges.x[cell] = point.x;
    wedges.y[cell] = point.y;
    placed.push(cell);
  }
  const spots = groupBySpot(placed, wedges);
  const rooms = roomAround(spots);
  spots.forEach((spot, index) => {
    for (const cell of spot.cells) wedges.room[cell] = rooms[index];
    shapeSpot(spot.cells, cells, wedges);
  });
  // Inner wedges come last, so that they are drawn over the outer ones.
  wedges.placed = placed.sort((a, b) => wedges.share[b] - wedges.share[a]);
  return wedges;
}

function groupBySpot(placed, { x, y }) {
  const spots = [];
  for (const cell of placed.sort((a, b) => x[a] - x[b] || y[a] - y[b])) {
    const last = spots.at(-1);
    if (last?.x === x[cell] && last.y === y[cell]) last.cells.push(cell);
    else spots.push({ x: x[cell], y: y[cell], cells: [cell] });
  }
  return spots;
}

/** The distance to the nearest other spot, by a sweep over spots that are sorted by x. */
function roomAround(spots) {
  const LOOK_AT_MOST = 250;
  const nearest = Float64Array.from(spots, (spot, index) => {
    let least = Infinity;
    for (const step of [-1, 1]) {
      for (let taken = 1; taken <= LOOK_AT_MOST; taken++) {
        const other = spots[index + step * taken];
        if (!other || (other.x - spot.x) ** 2 >= least) break;
        least = Math.min(least, (other.x - spot.x) ** 2 + (other.y - spot.y) ** 2);
      }
    }
    return Math.sqrt(least);
  });
  // Two sites on one roof must not shrink each other to nothing.
  const floor = 0.6 * nearest.toSorted()[nearest.length >> 1];
  return nearest.map((distance) => Math.max(distance, floor));
}

/** Cells that face the same way nest. Cells with no azimuth share a disc, like slices of a pie. */
function shapeSpot(members, cells, { direction, half, share }) {
  const azimuth = (cell) => (cells.beamwidth?.[cell] >= 360 ? null : cells.azimuth?.[cell]) ?? null;
  const groups = Map.groupBy(members, azimuth);
  for (const [degrees, group] of groups) {
    group.forEach((cell, place) => {
      if (degrees === null) {
        direction[cell] = (place / group.length - 0.25) * TURN;
        half[cell] = Math.PI / group.length;
        share[cell] = groups.size > 1 ? 0.35 : 0.72;
      } else {
        const width = Math.min(Math.max(cells.beamwidth?.[cell] ?? USUAL_BEAMWIDTH, 30), 120);
        direction[cell] = (degrees / 360 - 0.25) * TURN;
        half[cell] = (width / 720) * TURN;
        share[cell] = 1 - (0.7 * place) / group.length;
      }
    });
  }
}
