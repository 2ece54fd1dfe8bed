// The printable report.

import { errorNotice, fill } from "../lib/dom.js";
import { showFindings } from "../workbench/findings.js";
import { firstColouring, loadFindings, openStage } from "../workbench/stage.js";

const panel = document.getElementById("findings");
const print = document.getElementById("print");
try {
  const { bench, maps } = await openStage(document.querySelector(".stage"));
  const { html, plan } = await loadFindings(bench);
  maps[0]?.show(plan);
  bench.set({ plan, colouring: firstColouring(plan, bench.cells) });
  showFindings(panel, html, bench);
  print.disabled = false;
  print.onclick = () => window.print();
} catch (error) {
  fill(panel, errorNotice(error));
}
