// The part of a page that holds the maps, or the table of cells where there are no positions.

import { pageData } from "../lib/dom.js";
import { getJson } from "../lib/http.js";
import { enableAreaSelect } from "../map/area-select.js";
import { hasPositions } from "../map/cell-map.js";
import { changeOf, plansPcis } from "./assignments.js";
import { bindCellTable } from "./cell-table.js";
import { PlanMap } from "./plan-map.js";
import { bindSelectionBar } from "./selection-bar.js";
import { WorkbenchState } from "./state.js";
import { bindToolbar } from "./toolbar.js";

/** Draws the cells before any plan is asked for, since scoring a large one takes seconds. */
export async function openMapArea(area) {
  const settings = pageData("settings");
  const part = (selector) => area.querySelector(selector);
  const cells = await getJson(settings.cells).finally(() => part(".loading").remove());
  const state = new WorkbenchState(cells, settings);
  const mapped = hasPositions(cells);
  area.classList.add(mapped ? "mapped" : "unmapped");
  const frames = mapped ? [...area.querySelectorAll(".map-frame")] : [];
  const maps = frames.map((frame) => new PlanMap(frame, state));
  maps.forEach((map) => map.show(null));
  if (!part(".toolbar")) return { state, maps };

  part(".toolbar").inert = false;
  bindToolbar(part(".toolbar"), state);
  bindSelectionBar(part(".selection-bar"), state);
  bindViews(area, state, mapped);
  enableAreaSelect(
    maps.map(({ map }) => map),
    part("[name=area]"),
    (found, adding) => state.select(adding ? [...state.selection, ...found] : found),
  );
  state.onChange(["plan"], () =>
    area.classList.toggle("pcis", Boolean(state.plan && plansPcis(state.plan))),
  );
  state.onChange(["reveal"], () => {
    area.scrollIntoView({ block: "nearest" });
    // The card floats over the map, unless the page has made room for it.
    queueMicrotask(() => maps.length && reveal(maps.at(-1).map, state.reveal, part(".cell-card")));
  });
  return { state, maps };
}

function reveal(map, cells, card) {
  const element = map.leaflet.getContainer();
  if (!element.offsetWidth) return;
  map.leaflet.invalidateSize();
  const overlap = element.getBoundingClientRect().right - card.getBoundingClientRect().left;
  const atTheRight = !card.hidden && overlap > 0 && overlap < 0.6 * element.offsetWidth;
  map.fit(cells, atTheRight ? overlap : 0);
}

function bindViews(area, state, mapped) {
  const switches = [...area.querySelectorAll("[name=view]")];
  let tableMade = false;
  const show = () => {
    const view = mapped ? state.view : "table";
    area.dataset.view = view;
    for (const each of switches) each.ariaPressed = String(each.value === view);
    if (view === "table" && !tableMade) bindCellTable(area.querySelector(".cell-table"), state);
    tableMade ||= view === "table";
  };
  for (const each of switches) each.onclick = () => state.set({ view: each.value });
  state.onChange(["view"], show);
  show();
}

export async function loadFindings(state) {
  const findings = await getJson(state.settings.findings);
  // After an edit between the two requests, the columns would not match.
  if (findings.revision !== state.cells.revision) {
    throw new Error("The network has just been changed. Reload the page.");
  }
  return findings;
}

/** The colouring that says most about this plan. */
export function firstColouring(plan, cells) {
  if (!plan) return cells.erlangs || cells.traffic_mean ? "traffic" : "plain";
  if (plan.opens_on_changes && plan.carriers.some((_, cell) => changeOf(plan, cell))) {
    return "changed";
  }
  const hasGains = plan.shows_gains && Object.keys(plan.gain_histogram).some(Number);
  return hasGains && !plan.figures.hard_violations ? "gained" : faultColouring(plan);
}

export function faultColouring(plan) {
  const { figures } = plan;
  if (plansPcis(plan)) return "residue";
  if (figures.hard_violations || figures.suspicions) return "clashes";
  if (figures.interference) return "interference";
  return figures.blocked_traffic ? "blocking" : "bcch";
}
