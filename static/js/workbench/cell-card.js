// The picked cell: its traffic, its channels before and after, and what it clashes with.

import { button, el, errorNotice, fill } from "../lib/dom.js";
import { figure } from "../lib/format.js";
import { getJson, urlOf } from "../lib/http.js";
import { estimated } from "./bench.js";
import { openChannelPicker } from "./channel-picker.js";
import { lockButton } from "./locks.js";

const LISTED_CLASHES = 30;

/** `sources` lists {url, map, title}: where to ask for clashes, and the map that draws them. */
export function bindCellCard(card, bench, sources) {
  let opener;
  const draw = () => {
    const cell = bench.picked;
    const hadFocus = card.contains(document.activeElement);
    card.hidden = cell === null;
    if (cell === null) return hadFocus && opener?.focus();
    if (!hadFocus) opener = document.activeElement;
    const clashes = bench.plan ? sources.map((source) => clashList(bench, cell, source)) : [];
    fill(
      card,
      heading(bench, cell),
      sources.length > 1 && el("p", { class: "muted small" }, "Its figures in the plan after"),
      facts(bench, cell),
      channels(bench, cell),
      clashes,
      actions(bench, cell),
    );
    card.focus({ preventScroll: true });
  };
  bench.watch(["picked"], draw);
  bench.watch(["plan", "lockChanges"], () => bench.picked !== null && draw());
  card.addEventListener("keydown", ({ key }) => key === "Escape" && bench.set({ picked: null }));
}

function heading(bench, cell) {
  const { name, locked, indoor } = bench.cells;
  const badge = (text) => [" ", el("span", { class: "badge plain" }, text)];
  return el(
    "div",
    { class: "cell-head" },
    el(
      "h2",
      {},
      name[cell],
      locked[cell] && badge("Locked"),
      indoor?.[cell] === true && badge("Indoor"),
    ),
    button("×", "button quiet small", () => bench.set({ picked: null }), { "aria-label": "Close" }),
  );
}

function facts({ cells, plan }, cell) {
  const given = (column, word) => (cells[column]?.[cell] ?? "") !== "" && word(cells[column][cell]);
  const deviation = given("traffic_sd", (sd) => ` ± ${figure(sd)}`) || "";
  const traffic =
    given("erlangs", (erlangs) => `${figure(erlangs)} Erl`) ||
    given("traffic_mean", (mean) => `${figure(mean)}${deviation} calls`);
  const rows = [
    ["Site", given("site", String)],
    ["Azimuth", given("azimuth", (degrees) => `${figure(degrees)}°`)],
    ["Band", given("band", String)],
    ["Traffic", traffic || "Not given"],
    ["Blocked traffic", plan && traffic && figure(plan.by_cell.blocked_traffic[cell])],
    ...(plan ? scores(plan, cell) : []),
  ];
  const row = ([label, value, isEstimate]) => [
    el("dt", {}, label),
    el("dd", {}, value, isEstimate && [" ", el("span", { class: "badge warning" }, "estimated")]),
  ];
  return el("dl", { class: "facts" }, rows.filter(([, value]) => value).map(row));
}

function scores({ by_cell: byCell, clusters, figures }, cell) {
  const [co, adjacent] = [
    byCell.neighbours_co_channel[cell],
    byCell.neighbours_adjacent_channel[cell],
  ];
  const neighbours = figures.neighbour_pairs > 0 && `${co} co-channel, ${adjacent} adjacent`;
  const boundary = clusters?.boundary[cell] ? ", boundary cell" : "";
  return [
    ["Carriers needed", figure(byCell.demand[cell])],
    ["Interference", figure(byCell.interference[cell]), figures.interference_estimated],
    ["Neighbours", neighbours, figures.neighbours_estimated],
    ["Cluster", clusters && `${clusters.rank[cell]}${boundary}`],
  ];
}

function channels(bench, cell) {
  const { plan } = bench;
  if (!plan) return null;
  const row = (label, own, other) => {
    const chip = (channel, place) => {
      const differs =
        other && (!other.includes(channel) || (other[0] === channel) !== (place === 0));
      const classes = ["chip", place === 0 && "bcch", differs && "differs"].filter(Boolean);
      const light = () => bench.lightChannel(bench.channel === channel ? null : channel);
      const title = `${place ? "TCH" : "BCCH"} ${channel}${differs ? ", changed" : ""}: show its users`;
      return button(channel, classes.join(" "), light, { title, "aria-label": title });
    };
    return [el("dt", {}, label), el("dd", { class: "chips" }, own.length ? own.map(chip) : "None")];
  };
  const [before, after] = [plan.before?.[cell], plan.channels[cell]];
  const rows = before
    ? [row("Before", before, after), row("After", after, before)]
    : row("In use", after);
  return el(
    "div",
    { class: "stack tight" },
    el("h3", {}, "Channels, BCCH first"),
    el("dl", { class: "facts" }, rows),
  );
}

function clashList(bench, cell, { url, map, title = "Clashes" }) {
  const list = el("div", { class: "stack tight" }, el("p", { class: "muted small" }, "Loading…"));
  getJson(url, { cell: bench.cells.name[cell] })
    .then(({ results }) => {
      if (bench.picked !== cell) return;
      map?.showClashes(partnersOf(results, bench));
      const shown = results.slice(0, LISTED_CLASHES).map((clash) => clashItem(clash, bench));
      const more = results.length - shown.length;
      fill(
        list,
        shown.length
          ? el("ul", { class: "clashes" }, shown)
          : el("p", { class: "muted small" }, "None"),
        more > 0 && el("p", { class: "muted small" }, `and ${figure(more)} lesser ones`),
        results.some((clash) => !clash.rule) &&
          el("p", { class: "muted small" }, "Half of each cost counts toward this cell."),
      );
    })
    .catch((error) => fill(list, errorNotice(error)));
  const { interference_estimated: interference, neighbours_estimated: neighbours } =
    bench.plan.figures;
  const head = el("h3", {}, estimated(title, interference || neighbours));
  return el("div", { class: "stack tight" }, head, list);
}

function clashItem({ other, channel, other_channel: theirs, rule, cost, text }, bench) {
  const partner = other === null ? null : bench.indexOf(other);
  const link = (label) =>
    partner === null ? label : button(label, "link", () => bench.goTo(partner));
  if (rule) return el("li", { class: "breaks-rule" }, el("span", {}, link(text)));
  const how = channel === theirs ? `is on ${channel} too` : `is on ${theirs}, next to ${channel}`;
  const amount = el("span", { class: "muted nowrap" }, figure(cost));
  return el("li", {}, el("span", {}, link(other), ` ${how}`), amount);
}

function partnersOf(clashes, bench) {
  const byOther = Map.groupBy(clashes, (clash) => bench.indexOf(clash.other));
  byOther.delete(null);
  return [...byOther].map(([cell, shared]) => ({
    cell,
    breaksRule: shared.some((clash) => clash.rule),
    cost: shared.reduce((sum, clash) => sum + clash.cost, 0),
  }));
}

function actions(bench, cell) {
  const { settings, cells, plan } = bench;
  if (!settings.locks) return null;
  const changeable = plan && settings.change && !cells.locked[cell];
  const station = cells.id[cell];
  return el(
    "div",
    { class: "actions" },
    changeable && button("Change a carrier", "button small", () => openChannelPicker(bench, cell)),
    station !== null && lockButton(bench, [cell], !cells.locked[cell]),
    station !== null &&
      el("a", { class: "button small quiet", href: urlOf(settings.station, station) }, "Edit"),
  );
}
