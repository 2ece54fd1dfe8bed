// Brings the findings that the server wrote to life: their charts, tables and ways to the map.

import { convergenceChart } from "../charts/convergence.js";
import { DataTable, enhanceTable } from "../lib/data-table.js";
import { signed } from "../lib/format.js";
import { changeOf, gainOf } from "./bench.js";
import { cellLink, channelsColumn } from "./cell-table.js";
import { drawCarrierCounts, drawChannelUse, drawGains } from "./plan-charts.js";

const DRAWINGS = {
  gains: drawGains,
  counts: drawCarrierCounts,
  channels: drawChannelUse,
  convergence: (element, { plan }) => convergenceChart(element)(plan.trace),
  retunes: drawRetunes,
};

/** By the value of data-find: the test of a cell, what to call those found, and their colouring. */
const SEARCHES = {
  violations: [(plan, cell) => plan.by_cell.violations[cell], "with a violation", "clashes"],
  co: [
    (plan, cell) => plan.by_cell.neighbours_co_channel[cell],
    "on a neighbour's channel",
    "clashes",
  ],
  adjacent: [
    (plan, cell) => plan.by_cell.neighbours_adjacent_channel[cell],
    "adjacent to a neighbour's channel",
    "clashes",
  ],
  changed: [changeOf, "that change", "changed"],
  proven: [
    ({ clusters }, cell) => clusters.proven.includes(clusters.rank[cell]),
    "in proven clusters",
    "cluster",
  ],
};

function drawRetunes(element, bench) {
  const { plan, cells } = bench;
  const columns = [
    { label: "Cell", value: (cell) => cells.name[cell], render: (cell) => cellLink(bench, cell) },
    channelsColumn("Old channels", plan.before),
    channelsColumn("New channels", plan.channels),
    {
      label: "Gained",
      number: true,
      value: (cell) => gainOf(plan, cell),
      render: (cell) => signed(gainOf(plan, cell)),
    },
  ];
  const rows = bench.all.filter((cell) => changeOf(plan, cell));
  new DataTable(element, { label: "Retunes", columns, rows, pageSize: 10 });
}

function follow({ cell, find, rule, colouring, cluster }, label, bench) {
  const { plan } = bench;
  if (cell !== undefined) {
    bench.goTo(bench.indexOf(cell));
  } else if (find) {
    const [test, found, shown] = SEARCHES[find];
    bench.set({ colouring: shown });
    bench.find((each) => test(plan, each), found);
  } else if (rule) {
    const named = new Set(plan.cells_by_rule[rule]);
    const listed = plan.cells_by_rule[rule].length / 2;
    const some =
      listed < plan.figures.violations_by_rule[rule] ? `in the first ${listed} ` : "with ";
    const what = `${some}violations of “${label}”`;
    bench.set({ colouring: "clashes" });
    bench.find((each) => named.has(bench.cells.name[each]), what);
  } else if (cluster) {
    bench.find((each) => plan.clusters.rank[each] === Number(cluster), `in cluster ${cluster}`);
  } else {
    const showClusters = colouring === "cluster" || bench.showClusters;
    bench.set({ colouring, showClusters, channel: null, selection: new Set(), reveal: [] });
  }
}

/** `html` is the server's, where all of the users' text is already escaped. */
export function showFindings(element, html, bench) {
  element.innerHTML = html;
  element.querySelectorAll("[data-table]").forEach(enhanceTable);
  for (const place of element.querySelectorAll("[data-draw]")) {
    DRAWINGS[place.dataset.draw](place, bench);
  }
  element.addEventListener("click", ({ target }) => {
    const control = target.closest(
      "[data-cell], [data-find], [data-rule], [data-colouring], [data-cluster]",
    );
    if (control) follow(control.dataset, control.textContent, bench);
  });
}
