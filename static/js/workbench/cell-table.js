// Every cell with its channels and figures.

import { DataTable } from "../lib/data-table.js";
import { button, el } from "../lib/dom.js";
import { signed, withUnit } from "../lib/format.js";
import { assignmentColumns, gainOf, plansPcis } from "./assignments.js";
import { byChannel } from "./channel-users.js";
import { donorOf } from "./roles.js";
import { estimated, trafficOf } from "./state.js";

export function cellLink(state, cell) {
  return button(state.cells.name[cell], "link nowrap", () => state.goTo(cell));
}

function statusText(cells, cell) {
  const donor = donorOf(cells, cell);
  return donor === null ? (cells.status?.[cell] ?? "") : `repeater of ${donor}`;
}

function columnsOf(state) {
  const { cells, plan } = state;
  const figures = (label, values) => ({ label, number: true, value: (cell) => values[cell] });
  const named = {
    label: "Cell",
    value: (cell) => cells.name[cell],
    render: (cell) => [
      cellLink(state, cell),
      cells.locked[cell] && el("span", { class: "padlock", role: "img", "aria-label": "locked" }),
    ],
  };
  const hasTraffic = cells.erlangs ?? cells.traffic_mean;
  return [
    named,
    cells.site && { label: "Site", value: (cell) => cells.site[cell] },
    (cells.status || cells.repeats) && { label: "Status", value: (cell) => statusText(cells, cell) },
    cells.arfcn && { label: "Frequency", value: (cell) => String(cells.arfcn[cell] ?? "") },
    ...(plan ? assignmentColumns(plan) : []),
    plan?.shows_gains && {
      label: "Gained",
      number: true,
      value: (cell) => gainOf(plan, cell),
      render: (cell) => signed(gainOf(plan, cell)),
    },
    hasTraffic && { label: "Traffic", number: true, value: (cell) => trafficOf(cells, cell) },
    plan &&
      !plansPcis(plan) &&
      hasTraffic &&
      figures(withUnit("Blocked", plan.figures.traffic_unit), plan.by_cell.blocked_traffic),
    plan &&
      figures(
        estimated("Interference", plan.figures),
        plan.by_cell.interference,
      ),
    plan && figures("Violations", plan.by_cell.violations),
    plan?.figures.suspicions && figures("Suspicions", plan.by_cell.suspicions),
    plan?.shows_gains && plan.clusters && figures("Cluster", plan.clusters.rank),
  ].filter(Boolean);
}

export function bindCellTable(element, state) {
  let table;
  const rows = () => {
    const { selection, channel, plan, all } = state;
    if (plan && channel !== null) return all.filter(byChannel(plan, channel).isUser);
    return selection.size ? [...selection] : all;
  };
  const draw = () => {
    const select = button("Select these", "button small", () => state.select(table.matches));
    const columns = columnsOf(state);
    table = new DataTable(element, {
      label: "Cells",
      columns,
      rows: rows(),
      pageSize: 50,
      tools: [select],
    });
  };
  draw();
  state.onChange(["plan"], draw);
  state.onChange(["selection", "channel", "lockChanges"], () => table.setRows(rows()));
}
