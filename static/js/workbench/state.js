// What the maps, tables, charts and the cell's card share: the cells, and what is picked.

import { roleOf } from "./roles.js";

export class WorkbenchState {
  /** The plan on show, once it has loaded: see `planner/views/script_data.py`. */
  plan = null;
  /** The user's choices. Where they are null, those in `usual` hold, which suit the plan. */
  colouring = null;
  showClusters = null;
  usual = { colouring: "plain", showClusters: false };
  view = "map";
  picked = null;
  /** The channel, or the PCI, whose users are lit. */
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

  get clustersShown() {
    return Boolean(this.plan?.clusters) && (this.showClusters ?? this.usual.showClusters);
  }

  indexOf(name) {
    this.#index ??= new Map(this.cells.name.map((cellName, cell) => [cellName, cell]));
    return this.#index.get(name) ?? null;
  }

  /** A run's page shows cells under the names that they had then. Null for a deleted cell. */
  nameToday(cell) {
    return (this.cells.name_today ?? this.cells.name)[cell];
  }

  namesToday(cells) {
    return cells.map((cell) => this.nameToday(cell)).filter((name) => name !== null);
  }

  canChange(cell) {
    const { plan, settings, cells } = this;
    // A cell that keeps a later change shows today's values, which are not this plan's to edit.
    if (roleOf(cells, cell) || plan?.kept?.includes(cell)) return false;
    return Boolean(plan && settings.change) && !cells.locked[cell] && cells.id[cell] !== null;
  }

  /** Calls `listener` whenever one of these properties is set. */
  onChange(names, listener) {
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

export const trafficOf = (cells, cell) =>
  cells.erlangs?.[cell] ?? cells.traffic_mean?.[cell] ?? null;

export function estimated(label, figures) {
  if (!figures.interference_estimated) return label;
  return `${label} (${figures.measured_cells ? "partly " : ""}estimated)`;
}
