// Every cell with its channels and figures.

import { DataTable } from "../lib/data-table.js";
import { button, el } from "../lib/dom.js";
import { signed } from "../lib/format.js";
import { estimated, gainOf, trafficOf } from "./bench.js";

export function cellLink(bench, cell) {
  return button(bench.cells.name[cell], "link nowrap", () => bench.goTo(cell));
}

export const channelsColumn = (label, channels) => ({
  label,
  value: (cell) => channels[cell].join(" "),
});

function columnsOf(bench) {
  const { cells, plan } = bench;
  const figures = (label, values) => ({ label, number: true, value: (cell) => values[cell] });
  const named = {
    label: "Cell",
    value: (cell) => cells.name[cell],
    render: (cell) => [
      cellLink(bench, cell),
      cells.locked[cell] && el("span", { class: "padlock", role: "img", "aria-label": "locked" }),
    ],
  };
  const hasTraffic = cells.erlangs ?? cells.traffic_mean;
  return [
    named,
    cells.site && { label: "Site", value: (cell) => cells.site[cell] },
    plan && channelsColumn("Channels", plan.channels),
    plan?.before_counts && {
      label: "Gained",
      number: true,
      value: (cell) => gainOf(plan, cell),
      render: (cell) => signed(gainOf(plan, cell)),
    },
    hasTraffic && { label: "Traffic", number: true, value: (cell) => trafficOf(cells, cell) },
    plan && hasTraffic && figures("Blocked", plan.by_cell.blocked_traffic),
    plan &&
      figures(
        estimated("Interference", plan.figures.interference_estimated),
        plan.by_cell.interference,
      ),
    plan && figures("Violations", plan.by_cell.violations),
    plan?.clusters && figures("Cluster", plan.clusters.rank),
  ].filter(Boolean);
}

export function bindCellTable(element, bench) {
  let table;
  const rows = () => {
    const { selection, channel, plan, all } = bench;
    if (channel !== null) return all.filter((cell) => plan.channels[cell].includes(channel));
    return selection.size ? [...selection] : all;
  };
  const draw = () => {
    const select = button("Select these", "button small", () => bench.select(table.matches));
    const columns = columnsOf(bench);
    table = new DataTable(element, {
      label: "Cells",
      columns,
      rows: rows(),
      pageSize: 50,
      tools: [select],
    });
  };
  draw();
  bench.watch(["plan"], draw);
  bench.watch(["selection", "channel", "lockChanges"], () => table.setRows(rows()));
}
