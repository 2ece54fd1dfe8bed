// A run that is still going.

import { convergenceChart } from "../charts/convergence.js";
import { figure } from "../lib/format.js";
import { followProgress } from "../lib/progress.js";

const progress = document.getElementById("progress");
const showTrace = convergenceChart(progress.querySelector("[data-convergence]"), 240);

followProgress(progress, (run) => {
  progress.querySelector("[data-cost]").textContent = figure(run.cost);
  progress.querySelector("[data-violations]").textContent = figure(run.violations);
  showTrace(run.trace);
});
