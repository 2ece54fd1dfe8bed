// What can be done with the selected cells.

import { button, el, fill } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { lockButton } from "./locks.js";

export function bindSelectionBar(bar, bench) {
  const replanForm = document.getElementById("replan");
  bench.watch(["selection"], () => {
    const cells = [...bench.selection];
    const replan = () => {
      replanForm.elements.only.value = JSON.stringify(cells.map((cell) => bench.cells.name[cell]));
      replanForm.submit();
    };
    const summary = `${counted(cells.length, "cell")} ${bench.selectionLabel || "selected"}`;
    bar.hidden = !cells.length && !bench.selectionLabel;
    fill(
      bar,
      el("strong", {}, summary),
      cells.length > 0 && [
        replanForm && bench.plan && button("Re-plan these", "button small primary", replan),
        bench.settings.locks && [lockButton(bench, cells, true), lockButton(bench, cells, false)],
      ],
      button("Clear", "button small quiet", () => bench.select([])),
    );
  });
}
