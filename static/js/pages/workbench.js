// The page of a network, a run or a plan: the map, and the findings beside it.

import { errorNotice, fill, toast } from "../lib/dom.js";
import { bindCellCard } from "../workbench/cell-card.js";
import { showFindings } from "../workbench/findings.js";
import { firstColouring, loadFindings, openStage } from "../workbench/stage.js";

const MOST_CLUSTERS_AT_FIRST = 60;
// A run that has no plan yet has no findings.
const panel = document.getElementById("findings");

try {
  const { bench, maps } = await openStage(document.querySelector(".stage"));
  const clashes = { url: bench.settings.clashes, map: maps[0] };
  bindCellCard(document.querySelector(".cell-card"), bench, [clashes]);

  const { html, plan = null } = panel ? await loadFindings(bench) : {};
  const colouring = firstColouring(plan, bench.cells);
  maps[0]?.show(plan);
  // A single cluster tells nothing, and would only tint the whole map.
  const clusters = plan?.clusters?.count;
  bench.set({ plan, colouring, showClusters: clusters > 1 && clusters <= MOST_CLUSTERS_AT_FIRST });
  if (panel) showFindings(panel, html, bench);
  const named = bench.indexOf(new URLSearchParams(location.hash.slice(1)).get("cell"));
  if (named !== null) bench.goTo(named);
} catch (error) {
  if (panel) fill(panel, errorNotice(error));
  else toast(error.message);
}
