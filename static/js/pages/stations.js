// The table of a network's stations.

import { DataTable } from "../lib/data-table.js";
import { el, errorNotice, fill, pageData } from "../lib/dom.js";
import { getJson, urlOf } from "../lib/http.js";

const TEXTS = { site: "Site", band: "Band" };
const NUMBERS = {
  lat: "Latitude",
  lon: "Longitude",
  x: "x",
  y: "y",
  azimuth: "Azimuth",
  beamwidth: "Beamwidth",
  erlangs: "Traffic (Erl)",
  traffic_mean: "Mean traffic",
  traffic_sd: "Deviation",
  trx: "Carriers",
  max_trx: "Most carriers",
};
const exact = new Intl.NumberFormat("en", { maximumFractionDigits: 6, useGrouping: false });

function columnsOf(cells, settings) {
  const given = (labels) => Object.entries(labels).filter(([name]) => cells[name]);
  const onMap = (cell) => `${settings.network}#${new URLSearchParams({ cell: cells.name[cell] })}`;
  const edit = (cell) => {
    const href = urlOf(settings.station, cells.id[cell]);
    return el("a", { href, "aria-label": `Edit ${cells.name[cell]}` }, "Edit");
  };
  const marks = (cell) => ["indoor", "locked"].filter((mark) => cells[mark]?.[cell]).join(", ");
  return [
    {
      label: "Cell",
      value: (cell) => cells.name[cell],
      render: (cell) => el("a", { href: onMap(cell), class: "nowrap" }, cells.name[cell]),
    },
    ...given(TEXTS).map(([name, label]) => ({ label, value: (cell) => cells[name][cell] })),
    ...given(NUMBERS).map(([name, label]) => ({
      label,
      number: true,
      value: (cell) => cells[name][cell],
      render: (cell) => (cells[name][cell] === null ? "" : exact.format(cells[name][cell])),
    })),
    { label: "Marks", value: marks },
    ...(settings.station ? [{ label: "Actions", number: true, render: edit }] : []),
  ];
}

const [holder, settings] = [document.getElementById("stations"), pageData("settings")];
try {
  const cells = await getJson(settings.cells);
  const [columns, rows] = [columnsOf(cells, settings), [...cells.name.keys()]];
  new DataTable(holder, { label: "Stations", columns, rows });
} catch (error) {
  fill(holder, errorNotice(error));
}
