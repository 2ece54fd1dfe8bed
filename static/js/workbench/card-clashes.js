// On a cell's card: the rules that it breaks, its suspicions, and the interference that it is in.

import { button, el } from "../lib/dom.js";
import { figure } from "../lib/format.js";
import { plansPcis } from "./assignments.js";

const LISTED_AT_FIRST = 5;

export const estimateBadge = (text = "estimated") => [
  " ",
  el("span", { class: "badge warning" }, text),
];

export function restsOnEstimate({ by_cell: { source }, figures }, cell) {
  return source ? source[cell] === "estimated" : figures.interference_estimated;
}

export function linkTo(name, label, state) {
  const cell = state.indexOf(name);
  return cell === null ? label : button(label, "link", () => state.goTo(cell));
}

/** `side` is "before" or "after", where two plans are compared. */
export function clashSections(surroundings, state, cell, side) {
  const { results: clashes, suspicions } = surroundings;
  const violations = clashes.filter((clash) => clash.rule);
  const interference = clashes.filter((clash) => !clash.rule);
  const titled = (title) => (side ? `${title} ${side}` : title);
  const estimated = restsOnEstimate(state.plan, cell);
  return [
    list(titled("Violations"), violations, (clash) => violationItem(clash, state)),
    suspicions.length > 0 &&
      list(titled("Suspicions"), suspicions, ({ other, text }) =>
        el("li", { class: "suspected" }, el("span", {}, linkTo(other, text, state))),
      ),
    interference.length > 0 &&
      list([titled("Interference"), estimated && estimateBadge()], interference, (clash) =>
        interferenceItem(clash, state),
      ),
  ];
}

function list(title, clashes, item) {
  const items = el("ul", { class: "clashes" }, clashes.slice(0, LISTED_AT_FIRST).map(item));
  const rest = clashes.slice(LISTED_AT_FIRST);
  const more = button(`Show ${figure(rest.length)} more`, "link small", () => {
    items.append(...rest.map(item));
    items.children[LISTED_AT_FIRST].querySelector("button")?.focus();
    more.remove();
  });
  return el(
    "div",
    { class: "stack tight" },
    el("h3", {}, title),
    clashes.length ? items : el("p", { class: "muted small" }, "None"),
    rest.length > 0 && more,
  );
}

function violationItem({ cell, other, witness, rule, text }, state) {
  const siteOf = (name) => state.cells.site?.[state.indexOf(name)];
  // It takes no estimate to know that the cells of one site are neighbours.
  const certain = !witness && siteOf(cell) && siteOf(cell) === siteOf(other);
  const estimated = !certain && state.plan.estimated_rules.includes(rule);
  const words = el("span", {}, linkTo(other, text, state), estimated && estimateBadge());
  return el("li", { class: "breaks-rule" }, words);
}

function interferenceItem({ other, channel, other_channel: theirs, cost }, state) {
  let how = channel === theirs ? `is on ${channel} too` : `is on ${theirs}, next to ${channel}`;
  if (plansPcis(state.plan)) how = `has PCI ${theirs}, equal modulo ${state.plan.figures.modulus}`;
  else if (theirs === null) how = "meets it as they hop";
  const words = [linkTo(other, other, state), ` ${how}`];
  const title = "Half of it counts toward each of the two cells";
  return el(
    "li",
    {},
    el("span", {}, words),
    el("span", { class: "muted nowrap", title }, figure(cost)),
  );
}

/** The place of the carrier that is most at fault. A TCH wins a tie: it is cheaper to retune. */
export function worstCarrier(channels, clashes) {
  const faults = channels.map((channel, place) => {
    const own = clashes.filter(
      (clash) => clash.channel === channel || (!clash.other && clash.other_channel === channel),
    );
    const cost = own.reduce((sum, clash) => sum + clash.cost, 0);
    return { place, violations: own.filter((clash) => clash.rule).length, cost };
  });
  faults.sort((a, b) => b.violations - a.violations || b.cost - a.cost || b.place - a.place);
  return faults[0]?.place ?? 0;
}
