// The picked cell: its facts, its plan, what it clashes with, and its neighbours.

import { button, el, errorNotice, fill } from "../lib/dom.js";
import { figure, percent } from "../lib/format.js";
import { getJson, urlOf } from "../lib/http.js";
import { plansPcis } from "./assignments.js";
import { assignmentSection } from "./card-assignment.js";
import { clashSections, estimateBadge, linkTo, restsOnEstimate, worstCarrier } from "./card-clashes.js";
import { neighbourSection } from "./card-neighbours.js";
import { SOURCE_LABELS } from "./colourings.js";
import { lockButton } from "./locks.js";
import { openChannelPicker, openPciPicker } from "./pickers.js";
import { donorOf, isExternal, roleOf } from "./roles.js";
import { trafficOf } from "./state.js";

// The map and the other rows of the card show these.
const SHOWN_ELSEWHERE =
  /^(name|lat|lon|x|y|beamwidth|status|donor|trx|max_trx|erlangs|traffic_|locked)/;

/** `sources` lists {url, map, side}: where to ask about a cell, and the map that draws the answer. */
export function bindCellCard(card, state, sources) {
  let opener;
  const draw = () => {
    const cell = state.picked;
    const hadFocus = card.contains(document.activeElement);
    card.hidden = cell === null;
    if (cell === null) return hadFocus && opener?.focus();
    if (!hadFocus) opener = document.activeElement;
    const surroundings = state.plan && loadSurroundings(state, cell, sources);
    fill(
      card,
      heading(state, cell),
      identity(state, cell),
      roleNotice(state, cell),
      sources.length > 1 && el("p", { class: "muted small" }, "Its figures in the plan after"),
      state.plan && assignmentSection(state, cell),
      facts(state, cell),
      surroundings?.element,
      actions(state, cell, surroundings?.clashes),
    );
    card.scrollTop = 0;
    card.focus({ preventScroll: true });
  };
  state.onChange(["picked"], draw);
  state.onChange(["plan", "lockChanges"], () => state.picked !== null && draw());
  card.addEventListener("keydown", ({ key }) => key === "Escape" && state.set({ picked: null }));
}

function heading(state, cell) {
  const { name, locked, indoor, status } = state.cells;
  const marks = [
    locked[cell] && "Locked",
    indoor?.[cell] && "Indoor",
    state.cells.high_speed?.[cell] && "High-speed",
    { off: "Off", planned: "Planned" }[status?.[cell]],
    roleOf(state.cells, cell),
  ];
  const badge = (text) => [" ", el("span", { class: "badge plain" }, text)];
  return el(
    "div",
    { class: "cell-head" },
    el("h2", {}, name[cell], marks.filter(Boolean).map(badge)),
    button("×", "button quiet small", () => state.set({ picked: null }), { "aria-label": "Close" }),
  );
}

/** The cell's other fields, in one running line. */
function identity(state, cell) {
  const { cells } = state;
  const today = state.nameToday(cell);
  const given = cells.fields
    .filter(({ name, kind }) => kind !== "flag" && !SHOWN_ELSEWHERE.test(name))
    .map(({ name, label, unit }) => {
      const text = [cells[name][cell] ?? []].flat().join(" ");
      return text && `${label} ${text}${{ degrees: "°", km: " km" }[unit] ?? ""}`;
    });
  const fate = today !== cells.name[cell] && (today ? `Now called ${today}` : "Deleted since");
  const parts = [fate, ...given].filter(Boolean).map((text) => el("span", {}, text));
  return parts.length > 0 && el("p", { class: "identity muted small" }, parts);
}

function roleNotice(state, cell) {
  const notice = (...words) => el("p", { class: "notice small" }, words);
  if (isExternal(state.cells, cell)) {
    return notice("Someone else plans this cell. Runs never change it, and keep clear of it.");
  }
  const donor = donorOf(state.cells, cell);
  if (donor === null) return null;
  return notice("It repeats ", linkTo(donor, donor, state), ", and changes only with that cell.");
}

function facts(state, cell) {
  const rows = [
    ["Traffic", trafficText(state.cells, cell)],
    ...(state.plan && !roleOf(state.cells, cell) ? scores(state, cell) : []),
  ];
  const row = ([label, value, isEstimate]) => [
    el("dt", {}, label),
    el("dd", {}, value, isEstimate && estimateBadge()),
  ];
  return el("dl", { class: "facts" }, rows.filter(([, value]) => value).map(row));
}

function trafficText({ erlangs, traffic_mean: mean, traffic_sd: deviation }, cell) {
  if (Number.isFinite(erlangs?.[cell])) return `${figure(erlangs[cell])} Erl`;
  const spread = Number.isFinite(deviation?.[cell]) ? ` ± ${figure(deviation[cell])}` : "";
  return Number.isFinite(mean?.[cell]) && `${figure(mean[cell])}${spread} calls`;
}

function scores({ cells, plan, clustersShown }, cell) {
  const { by_cell: byCell, clusters } = plan;
  const hit =
    byCell.traffic_hit?.[cell] > 0 ? `; hits ${percent(byCell.traffic_hit[cell])} of its traffic` : "";
  const lost = byCell.blocked_traffic[cell] / trafficOf(cells, cell);
  const blocked = plan.carriers[cell] > 0 && lost >= 0 ? `; ${percent(lost)} blocked` : "";
  const boundary = clusters?.boundary[cell] ? ", boundary cell" : "";
  return [
    [
      "Carriers",
      !plansPcis(plan) && `${plan.carriers[cell]}, needs ${byCell.demand[cell]}${blocked}`,
    ],
    ["Hopping load", byCell.hopping_load?.[cell] > 0 && percent(byCell.hopping_load[cell])],
    ["Interference", figure(byCell.interference[cell]) + hit, restsOnEstimate(plan, cell)],
    ["Rests on", SOURCE_LABELS[byCell.source?.[cell]]],
    ["Cluster", clustersShown && `${clusters.rank[cell]}${boundary}`],
  ];
}

/** Returns the element, and a promise of the cell's clashes in the last plan. */
function loadSurroundings(state, cell, sources) {
  const element = el("div", { class: "surroundings" }, el("p", { class: "loading" }, "Loading"));
  const asked = sources.map(({ url }) => getJson(url, { cell: state.cells.name[cell] }));
  const clashes = Promise.all(asked).then(
    (answers) => {
      const sections = sources.map(({ map, side }, place) => {
        if (state.picked === cell) map?.showSurroundings(answers[place]);
        return clashSections(answers[place], state, cell, side);
      });
      fill(element, sections, neighbourSection(answers.at(-1).neighbours, state));
      return answers.at(-1).results;
    },
    (error) => (fill(element, errorNotice(error)), []),
  );
  return { element, clashes };
}

function actions(state, cell, clashes) {
  const { settings, cells, plan } = state;
  if (!settings.locks || cells.id[cell] === null) return null;
  const changeCarrier = async () =>
    openChannelPicker(state, cell, worstCarrier(plan.assignments.channels[cell], await clashes));
  return el(
    "div",
    { class: "actions" },
    state.canChange(cell) &&
      (plansPcis(plan)
        ? button(plan.carriers[cell] ? "Change the PCI" : "Choose a PCI", "button small", () => openPciPicker(state, cell))
        : button(plan.carriers[cell] ? "Change a carrier" : "Add a carrier", "button small", changeCarrier)),
    !isExternal(cells, cell) && lockButton(state, [cell], !cells.locked[cell]),
    el("a", { class: "button small quiet", href: urlOf(settings.station, cells.id[cell]) }, "Edit"),
  );
}
