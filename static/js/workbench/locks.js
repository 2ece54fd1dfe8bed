// Buttons that lock. A lock holds what the plan on show gives the cell.

import { button, toast } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { send, urlOf } from "../lib/http.js";
import { assignmentOf, phrasesOf } from "./assignments.js";
import { roleOf } from "./roles.js";

export function lockButton(state, cells, locked, label = locked ? "Lock" : "Unlock") {
  return button(label, "button small", async () => {
    const { plan, settings } = state;
    const names = state.namesToday(cells);
    try {
      await send("POST", settings.locks, { cells: names, locked, plan: settings.plan_id });
    } catch (error) {
      return toast(error.message);
    }
    for (const cell of cells) {
      const shown = locked && plan && assignmentOf(plan.assignments, cell);
      state.cells.locked[cell] = locked;
      state.cells.locked_to[cell] = shown && phrasesOf(shown).length ? shown : null;
    }
    state.set({ lockChanges: state.lockChanges + 1 });
    toast(`${counted(names.length, "cell")} ${locked ? "locked" : "unlocked"}.`, "good");
  });
}

/** This lock holds the current plan's BSIC, so it is offered only while that plan is on show. */
export function bsicLockButton(state, cell) {
  const { cells, settings } = state;
  if (!settings.station_api || !settings.is_current || cells.id[cell] === null) return null;
  if (cells.locked[cell] || roleOf(cells, cell)) return null;
  const locked = !cells.locked_bsic?.[cell];
  const label = locked ? "Lock" : "Unlock";
  const toggle = async () => {
    try {
      await send("PATCH", urlOf(settings.station_api, cells.id[cell]), { locked_bsic: locked });
    } catch (error) {
      return toast(error.message);
    }
    (cells.locked_bsic ??= [])[cell] = locked;
    state.set({ lockChanges: state.lockChanges + 1 });
  };
  return button(label, "link small", toggle, { "aria-label": `${label} the BSIC` });
}
