// The part of a page that holds the maps, or the table of cells where there are no positions.

import { pageData } from "../lib/dom.js";
import { getJson } from "../lib/http.js";
import { enableAreaSelect } from "../map/area-select.js";
import { hasPositions } from "../map/cell-map.js";
import { Bench, changeOf } from "./bench.js";
import { bindCellTable } from "./cell-table.js";
import { PlanMap } from "./plan-map.js";
import { bindSelectionBar } from "./selection-bar.js";
import { bindToolbar } from "./toolbar.js";

/** Draws the cells before any plan is asked for, since scoring a large one takes seconds. */
export async function openStage(stage) {
  const settings = pageData("settings");
  const part = (selector) => stage.querySelector(selector);
  const cells = await getJson(settings.cells).finally(() => part(".loading").remove());
  const bench = new Bench(cells, settings);
  const mapped = hasPositions(cells);
  stage.classList.add(mapped ? "mapped" : "unmapped");
  const frames = mapped ? [...stage.querySelectorAll(".map-frame")] : [];
  const maps = frames.map((frame) => new PlanMap(frame, bench));
  maps.forEach((map) => map.show(null));
  if (!part(".toolbar")) return { bench, maps };

  part(".toolbar").inert = false;
  bindToolbar(part(".toolbar"), bench);
  bindSelectionBar(part(".selection-bar"), bench);
  bindViews(stage, bench, mapped);
  enableAreaSelect(
    maps.map(({ map }) => map),
    part("[name=area]"),
    (found, adding) => bench.select(adding ? [...bench.selection, ...found] : found),
  );
  bench.watch(["reveal"], () => {
    stage.scrollIntoView({ block: "nearest" });
    // The card floats over the map, unless the page has made room for it.
    queueMicrotask(() => maps.length && reveal(maps.at(-1).map, bench.reveal, part(".cell-card")));
  });
  return { bench, maps };
}

function reveal(map, cells, card) {
  const element = map.leaflet.getContainer();
  if (!element.offsetWidth) return;
  map.leaflet.invalidateSize();
  const overlap = element.getBoundingClientRect().right - card.getBoundingClientRect().left;
  const atTheRight = !card.hidden && overlap > 0 && overlap < 0.6 * element.offsetWidth;
  map.fit(cells, atTheRight ? overlap : 0);
}

function bindViews(stage, bench, mapped) {
  const switches = [...stage.querySelectorAll("[name=view]")];
  let tableMade = false;
  const show = (view) => {
    stage.dataset.view = view;
    for (const each of switches) each.ariaPressed = String(each.value === view);
    if (view === "table" && !tableMade) bindCellTable(stage.querySelector(".cell-table"), bench);
    tableMade ||= view === "table";
  };
  for (const each of switches) each.onclick = () => show(each.value);
  show(mapped ? "map" : "table");
}

export async function loadFindings(bench) {
  const findings = await getJson(bench.settings.findings);
  // After an edit between the two requests, the columns would not match.
  if (findings.revision !== bench.cells.revision) {
    throw new Error("The network has just been changed. Reload the page.");
  }
  return findings;
}

/** The colouring that says most about this plan. */
export function firstColouring(plan, cells) {
  if (!plan) return cells.erlangs || cells.traffic_mean ? "traffic" : "plain";
  const { figures } = plan;
  if (figures.hard_violations) return "clashes";
  if (Object.keys(plan.gain_histogram ?? {}).some(Number)) return "gained";
  // Few changes are worth pointing out. After a whole new plan, nearly all cells have changed.
  const changed = plan.before ? plan.channels.filter((_, cell) => changeOf(plan, cell)).length : 0;
  if (changed > 0 && changed < figures.cells / 2) return "changed";
  return faultColouring(figures);
}

export function faultColouring(figures) {
  if (figures.hard_violations) return "clashes";
  if (figures.interference) return "interference";
  return figures.blocked_traffic ? "blocking" : "bcch";
}
