// The page of a network, a run or a plan: the map, and the findings beside it.

import { errorNotice, fill, pageData } from "../lib/dom.js";
import { bindCellCard } from "../workbench/cell-card.js";
import { showFindings } from "../workbench/findings.js";
import { firstColouring, loadFindings, openStage } from "../workbench/stage.js";

const MOST_CLUSTERS_AT_FIRST = 60;
const settings = pageData("settings");
const panel = document.getElementById("findings");
const opening = openStage(document.querySelector(".stage"));
const loading = panel && loadFindings(settings, opening).catch((error) => ({ error }));
const stage = await opening;

if (stage) {
  const card = document.querySelector(".cell-card");
  bindCellCard(card, stage.bench, [{ url: settings.clashes, map: stage.maps[0] }]);
}
const { error, html, plan = null } = (await loading) ?? {};
if (error) fill(panel, errorNotice(error));
if (stage) {
  const { bench, maps } = stage;
  const showClusters = plan?.clusters?.count <= MOST_CLUSTERS_AT_FIRST;
  maps[0]?.show(plan);
  bench.set({ plan, colouring: firstColouring(plan, bench.cells), showClusters });
  if (html) showFindings(panel, html, bench);
  const named = bench.indexOf(new URLSearchParams(location.hash.slice(1)).get("cell"));
  if (named !== null) bench.goTo(named);
}
