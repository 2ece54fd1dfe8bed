// Cells that are on air, and yet get no plan of their own here.

export const isExternal = (cells, cell) => cells.status?.[cell] === "external";

/** The name of the cell that this one repeats, or null. */
export const donorOf = (cells, cell) => cells.repeats?.[cell] ?? null;

/** "External" or "Repeater". Empty for any other cell. */
export function roleOf(cells, cell) {
  if (isExternal(cells, cell)) return "External";
  return donorOf(cells, cell) === null ? "" : "Repeater";
}
