// The ways to colour cells. Each gives {title, colourOf(cell)} and, for its legend, either
// `classes` of [label, colour] or a `ramp` of colours with its two `ends`.

import { figure, signed } from "../lib/format.js";
import * as palette from "../lib/palette.js";
import { changeOf, gainOf, plansPcis } from "./assignments.js";
import { donorOf, isExternal, roleOf } from "./roles.js";
import { estimated, trafficOf } from "./state.js";

const { BLUE, CATEGORIES, COOL, GREEN, GREY, HOLLOW, INK, ORANGE, PALE, PINK, SKY, SLATE, WARM } =
  palette;

export const SOURCE_LABELS = {
  measured: "Measurements",
  handovers: "Handover counts",
  estimated: "The estimate alone",
};
const CHANGES = {
  added: ["New on air", INK],
  removed: ["Taken off air", HOLLOW],
  pci: ["PCI changed", BLUE],
  root: ["Only the PRACH root changed", GREEN],
  bcch: ["BCCH changed", BLUE],
  tch: ["TCH changed", ORANGE],
  bsic: ["BSIC changed, same channels", GREEN],
  hopping: ["Only hopping changed", PINK],
};

const has = (topic) => (plan) => plan?.topics.includes(topic);
const hasTraffic = (cells) => Boolean(cells.erlangs ?? cells.traffic_mean);

/** `make` gets the plan, and all plans on the page, which must share one scale. */
export const COLOURINGS = {
  clashes: { label: "Violations and clashes", applies: (plan) => plan, make: byClashes },
  interference: {
    label: "Interference",
    applies: (plan) => plan,
    make: ({ plan, plans }) =>
      byAmount(
        estimated("Interference", plan.figures),
        plan.by_cell.interference,
        plans.flatMap((each) => each.by_cell.interference),
        WARM,
      ),
  },
  blocking: {
    label: "Blocking",
    applies: (plan, cells) => has("gsm")(plan) && hasTraffic(cells),
    make: byBlocking,
  },
  trxs: { label: "TRXs needed and spare", applies: (plan) => plan?.by_cell.trxs_needed, make: byNeed },
  source: {
    label: "Measured or estimated",
    applies: (plan) => plan?.by_cell.source,
    make: bySource,
  },
  bcch: { label: "BCCH", applies: has("gsm"), make: byBcch },
  bcc: { label: "BCC", applies: has("bsic"), make: byBcc },
  ambiguous: { label: "Ambiguous BSICs", applies: has("bsic"), make: byAmbiguity },
  hopping: { label: "Hopping", applies: has("hopping"), make: byHopping },
  residue: { label: "PCI residue", applies: has("pci"), make: byResidue },
  confusion: { label: "Collisions and confusions", applies: has("pci"), make: byAmbiguity },
  root: { label: "PRACH root", applies: has("prach"), make: byRoot },
  prach: { label: "PRACH clashes", applies: has("prach"), make: byRootClash },
  // Gains and changes belong to a pair of plans, so both of its maps show those of the later.
  gained: {
    label: "Carriers gained",
    applies: (plan) => plan?.shows_gains,
    make: ({ plans }) => byGain(plans.at(-1)),
  },
  changed: {
    label: "Changed",
    applies: (plan) => plan?.before,
    make: ({ plans }) => byChange(plans.at(-1)),
  },
  cluster: { label: "Cluster", applies: (plan) => plan?.clusters, make: byCluster },
  traffic: {
    label: "Traffic",
    applies: (_, cells) => hasTraffic(cells),
    make: ({ cells }) => {
      const traffic = cells.name.map((_, cell) => trafficOf(cells, cell) ?? 0);
      return byAmount(cells.erlangs ? "Traffic (Erl)" : "Mean traffic", traffic, traffic, COOL);
    },
  },
  zone: { label: "Zone", applies: (_, cells) => cells.zone, make: byZone },
  status: { label: "Status", applies: (_, cells) => cells.status || cells.repeats, make: byStatus },
  plain: { label: "One colour", applies: () => true, make: () => ({ colourOf: () => "#2f7fb8" }) },
};

/** The name of the colouring on show. One from an address may not suit this page. */
export function shownColouring({ colouring, usual, plan, cells }) {
  return COLOURINGS[colouring]?.applies(plan, cells) ? colouring : usual.colouring;
}

/** A class is [label, colour, test]. A cell is in the first whose test it passes, else the last. */
function byClasses(title, classes, more = {}) {
  const colourOf = (cell) => (classes.find(([, , test]) => test?.(cell)) ?? classes.at(-1))[1];
  return { title, classes, colourOf, ...more };
}

/** The figures leave out cells that are off, and so must the counts of a legend. */
const switchedOff = (cells) => ["Off", HOLLOW, (cell) => cells.status?.[cell] === "off"];

function byClashes({ plan, cells }) {
  const { by_cell: byCell, carriers, figures } = plan;
  const allEstimated = figures.neighbours_estimated && !plan.has_neighbour_lists;
  const neighbour = allEstimated ? "an estimated neighbour" : "a neighbour";
  const same = plansPcis(plan) ? `Equal modulo ${figures.modulus} to` : "Co-channel with";
  return byClasses("Violations and clashes", [
    ["Breaks a rule", WARM[3], (cell) => byCell.violations[cell]],
    ["External", SLATE, (cell) => isExternal(cells, cell)],
    ["Suspected", palette.PALE_PINK, (cell) => byCell.suspicions?.[cell]],
    [`${same} ${neighbour}`, ORANGE, (cell) => byCell.neighbours_co_channel[cell]],
    [`Adjacent to ${neighbour}`, COOL[1], (cell) => byCell.neighbours_adjacent_channel[cell]],
    switchedOff(cells),
    [plansPcis(plan) ? "No PCI yet" : "No channels yet", PALE, (cell) => !carriers[cell]],
    ["Clean", GREY],
  ]);
}

/** The audit lists only so many pairs, but counts each cell's. */
function byAmbiguity({ plan }) {
  const { ambiguous, suspected_ambiguous: suspected, by_cell: byCell } = plan;
  const endsOf = (pairs) => new Set(pairs.flatMap(([cell, other]) => [cell, other]));
  const [ends, suspects] = [endsOf(ambiguous), endsOf(suspected)];
  const witnesses = new Set([...ambiguous, ...suspected].map(([, , witness]) => witness));
  const [title, same] = plansPcis(plan)
    ? ["Collisions and confusions", "Same PCI"]
    : ["Ambiguous BSICs", "Same BCCH and BSIC"];
  // The count of ambiguous BSICs takes in those that are only suspected.
  const counted = (cell) => byCell.ambiguous_bsics?.[cell] ?? 0;
  const isEnd = (cell) => ends.has(cell) || counted(cell) > (byCell.suspicions?.[cell] ?? 0);
  const classes = [
    [same, WARM[3], isEnd],
    ["Suspected", palette.PALE_PINK, (cell) => suspects.has(cell) || counted(cell)],
    ["Cannot tell them apart", BLUE, (cell) => witnesses.has(cell)],
    ["Clean", PALE],
  ];
  return byClasses(title, classes, { ambiguous, suspected });
}

function byBcc({ plan: { assignments }, cells }) {
  const classOf = (colour, bcc) => [
    `BCC ${bcc}`,
    colour,
    (cell) => assignments.bcc?.[cell] === bcc,
  ];
  return byClasses("BCC", [switchedOff(cells), ...[...CATEGORIES, INK].map(classOf), ["None", PALE]]);
}

function byResidue({ plan: { assignments, figures }, cells }) {
  const { modulus } = figures;
  const residueOf = (cell) => (assignments.pci?.[cell] ?? NaN) % modulus;
  const classes = Array.from({ length: modulus }, (_, residue) => [
    `Residue ${residue}`,
    modulus <= CATEGORIES.length ? CATEGORIES[residue] : palette.viridis(residue / (modulus - 1)),
    (cell) => residueOf(cell) === residue,
  ]);
  return byClasses(`PCI modulo ${modulus}`, [switchedOff(cells), ...classes, ["No PCI", PALE]]);
}

function byRoot({ plan: { assignments }, cells }) {
  const highest = cells.short_prach?.every(Boolean) ? 137 : 837;
  const ramp = Array.from({ length: 28 }, (_, place) => palette.viridis(place / 27));
  const placeOf = (root) => Math.floor((root / (highest + 1)) * ramp.length);
  return {
    title: "First PRACH root",
    ramp,
    ends: [0, highest],
    colourOf: (cell) => ramp[placeOf(assignments.prach_root?.[cell] ?? NaN)] ?? PALE,
  };
}

function byRootClash({ plan: { assignments, by_cell: byCell, figures } }) {
  const neighbour = figures.neighbours_estimated ? "a listed or estimated neighbour" : "a neighbour";
  return byClasses("PRACH clashes", [
    [`Shares a root with ${neighbour}`, WARM[3], (cell) => byCell.prach_clashes?.[cell]],
    ["No root", HOLLOW, (cell) => !Number.isInteger(assignments.prach_root?.[cell])],
    ["Clean", PALE],
  ]);
}

function byHopping({ plan: { assignments }, cells }) {
  const inMode = (mode) => (cell) => assignments.hopping?.[cell] === mode;
  return byClasses("Hopping", [
    switchedOff(cells),
    ["Synthesised", ORANGE, inMode("synthesised")],
    ["Baseband", BLUE, inMode("baseband")],
    ["Does not hop", PALE],
  ]);
}

function bySource({ plan: { by_cell: byCell } }) {
  const colours = { measured: BLUE, handovers: SKY, estimated: ORANGE };
  const classes = Object.entries(SOURCE_LABELS).map(([source, label]) => [
    label,
    colours[source],
    (cell) => byCell.source[cell] === source,
  ]);
  return byClasses("Interference rests on", [...classes, ["Nothing is known", PALE]]);
}

function byStatus({ cells }) {
  return byClasses("Status", [
    ["External", SLATE, (cell) => isExternal(cells, cell)],
    ["Repeater", GREEN, (cell) => donorOf(cells, cell) !== null],
    ["Planned", ORANGE, (cell) => cells.status?.[cell] === "planned"],
    switchedOff(cells),
    ["On air", BLUE],
  ]);
}

/** A cell in several zones has the colour of that combination. */
function byZone({ cells }) {
  const zones = [...new Set(cells.zone)].filter(Boolean).sort();
  const colours = new Map(zones.map((zone, place) => [zone, CATEGORIES[place % CATEGORIES.length]]));
  const colourOf = (cell) => colours.get(cells.zone[cell]) ?? PALE;
  if (zones.length > CATEGORIES.length) return { title: "Colours tell zones apart", ramp: CATEGORIES, colourOf };
  return { title: "Zone", classes: [...colours, ["In no zone", PALE]], colourOf };
}

function byNeed({ plan, cells }) {
  const amount = (need) => `${Math.abs(need)}${Math.abs(need) === 3 ? " or more" : ""}`;
  const label = (need) => (need ? `${need > 0 ? "Needs" : "Can spare"} ${amount(need)}` : "Has what it needs");
  const classes = [3, 2, 1, 0, -1, -2, -3].map((need) => [label(need), palette.gainColour(-need)]);
  const isJudged = (cell) => plan.carriers[cell] && !roleOf(cells, cell) && Number.isFinite(trafficOf(cells, cell));
  return {
    title: "TRXs for its traffic",
    classes: [...classes, ["Not on air, or traffic unknown", PALE]],
    colourOf: (cell) => (isJudged(cell) ? palette.gainColour(-plan.by_cell.trxs_needed[cell]) : PALE),
  };
}

/** On a fixed scale, so that a trifle looks like one. 2% is the usual grade of service. */
function byBlocking({ plan, cells }) {
  const share = (cell) => plan.by_cell.blocked_traffic[cell] / (trafficOf(cells, cell) || NaN);
  const from = (least) => (cell) => share(cell) >= least;
  return byClasses("Share of traffic blocked", [
    ["10% or more", WARM[4], from(0.1)],
    ["5% to 10%", WARM[3], from(0.05)],
    ["2% to 5%", WARM[2], from(0.02)],
    ["1% to 2%", WARM[0], from(0.01)],
    ["Under 1%", GREY, from(0)],
    ["No traffic", PALE],
  ]);
}

/** The classes narrow toward the top, so that the worst cells stand out. */
function byAmount(title, values, allValues, ramp) {
  const ordered = Float64Array.from(allValues.filter((value) => value > 0)).sort();
  const rounded = (share) => Number(ordered[Math.floor(share * ordered.length)].toPrecision(2));
  const limits = ordered.length ? [...new Set([0.3, 0.6, 0.82, 0.95].map(rounded))] : [];
  const colours = ramp.slice(-limits.length - 1);
  const classes = colours.map((colour, place) => {
    const [low, high] = [limits[place - 1], limits[place]].map(figure);
    if (place === limits.length) return [`${low} or more`, colour];
    return [place ? `${low} to ${high}` : `Under ${high}`, colour];
  });
  const classOf = (value) => limits.findLastIndex((limit) => value >= limit) + 1;
  return {
    title,
    classes: [...classes.reverse(), ["None", PALE]],
    colourOf: (cell) => (values[cell] > 0 ? colours[classOf(values[cell])] : PALE),
  };
}

function byBcch({ plan, plans }) {
  const used = plans.flatMap((each) => each.channel_use.filter((use) => use.bcch));
  const inOrder = new Set(plans.flatMap((each) => each.channel_use.map((use) => use.channel)));
  const channels = [...inOrder].filter((channel) => used.some((use) => use.channel === channel));
  const ramp = channels.map((_, place) => palette.viridis(place / (channels.length - 1 || 1)));
  const colours = new Map(channels.map((channel, place) => [channel, ramp[place]]));
  return {
    title: "BCCH channel",
    ramp,
    ends: [channels[0], channels.at(-1)],
    colourOf: (cell) => colours.get(plan.assignments.channels[cell][0]) ?? PALE,
  };
}

function byGain(plan) {
  const label = (gain) => {
    if (gain === 0) return plan.before ? "No change" : "As the demand";
    return signed(gain) + (gain === 3 ? " or more" : gain === -3 ? " or fewer" : "");
  };
  return {
    title: plan.before ? "Carriers gained" : "Carriers over the demand",
    classes: [3, 2, 1, 0, -1, -2, -3].map((gain) => [label(gain), palette.gainColour(gain)]),
    colourOf: (cell) => palette.gainColour(gainOf(plan, cell)),
  };
}

function byChange(plan) {
  // The legend counts cells by colour, and the two technologies share some.
  const absent = plansPcis(plan) ? ["bcch", "bsic"] : ["pci", "root"];
  const kinds = Object.keys(CHANGES).filter((kind) => !absent.includes(kind));
  return {
    title: "Changed",
    classes: [...kinds.map((kind) => CHANGES[kind]), ["Unchanged", PALE]],
    colourOf: (cell) => CHANGES[changeOf(plan, cell)]?.[1] ?? PALE,
  };
}

function byCluster({ plan, outlines }) {
  return {
    title: "Colours tell clusters apart",
    ramp: CATEGORIES,
    colourOf: (cell) => outlines().byRank.get(plan.clusters.rank[cell])?.colour ?? PALE,
  };
}
