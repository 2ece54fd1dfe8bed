// Two plans on linked maps.

import { errorNotice, fill } from "../lib/dom.js";
import { bindCellCard } from "../workbench/cell-card.js";
import { showFindings } from "../workbench/findings.js";
import { faultColouring, loadFindings, openStage } from "../workbench/stage.js";

const MOST_CELLS_TO_FOLLOW_LIVE = 3000;

function link([first, second], cellCount) {
  const events = cellCount <= MOST_CELLS_TO_FOLLOW_LIVE ? "drag moveend" : "moveend";
  let following = false;
  for (const [leader, follower] of [
    [first, second],
    [second, first],
  ]) {
    leader.on(events, () => {
      if (following) return;
      following = true;
      follower.invalidateSize().setView(leader.getCenter(), leader.getZoom(), { animate: false });
      following = false;
    });
  }
}

const panel = document.getElementById("findings");
try {
  const { bench, maps } = await openStage(document.querySelector(".stage"));
  if (maps.length)
    link(
      maps.map(({ map }) => map.leaflet),
      bench.all.length,
    );
  const { html, plan, before } = await loadFindings(bench);
  maps[0]?.show(before, [before, plan]);
  maps[1]?.show(plan, [before, plan]);
  bindCellCard(document.querySelector(".cell-card"), bench, [
    { url: bench.settings.clashes_before, map: maps[0], title: "Clashes before" },
    { url: bench.settings.clashes, map: maps[1], title: "Clashes after" },
  ]);
  bench.set({ plan, colouring: faultColouring(before.figures) });
  showFindings(panel, html, bench);
} catch (error) {
  fill(panel, errorNotice(error));
}
