// What the maps, tables, charts and the cell's card share: the cells, and what is picked.

export class Bench {
  /** The plan on show, once it has loaded: see `planner/views/columns.py`. */
  plan = null;
  colouring = "plain";
  showClusters = false;
  picked = null;
  channel = null;
  selection = new Set();
  selectionLabel = "";
  /** Counts changes to the locks, which are kept in `cells.locked`. */
  lockChanges = 0;
  #listeners = [];
  #index;

  constructor(cells, settings) {
    this.cells = cells;
    this.settings = settings;
    this.all = [...cells.name.keys()];
  }

  indexOf(name) {
    this.#index ??= new Map(this.cells.name.map((cellName, cell) => [cellName, cell]));
    return this.#index.get(name) ?? null;
  }

  /** Calls `listener` whenever one of these properties is set. */
  watch(names, listener) {
    this.#listeners.push([names, listener]);
  }

  /** Besides the properties above, `reveal` lists cells to bring into view. */
  set(changes) {
    Object.assign(this, changes);
    for (const [names, listener] of this.#listeners) {
      if (names.some((name) => name in changes)) listener();
    }
  }

  goTo(cell) {
    this.set({ picked: cell, reveal: [cell] });
  }

  select(cells, selectionLabel = "") {
    this.set({ selection: new Set(cells), selectionLabel, channel: null, picked: null });
  }

  /** Selects the cells that pass `test`, and brings them into view. */
  find(test, label) {
    const cells = this.all.filter(test);
    this.select(cells, label);
    this.set({ reveal: cells });
  }

  lightChannel(channel) {
    this.set({ channel, selection: new Set() });
  }
}

export const gainOf = (plan, cell) => plan.channels[cell].length - plan.before_counts[cell];

export function changeOf(plan, cell) {
  const [before, after] = [plan.before[cell], plan.channels[cell]];
  if (before[0] !== after[0]) return "bcch";
  const same = before.length === after.length && after.every((channel) => before.includes(channel));
  return same ? null : "tch";
}

export const trafficOf = (cells, cell) =>
  cells.erlangs?.[cell] ?? cells.traffic_mean?.[cell] ?? null;

export const estimated = (label, isEstimate) => (isEstimate ? `${label} (estimated)` : label);
