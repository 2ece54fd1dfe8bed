// The ways to colour cells. Each gives {title, colourOf(cell)} and, for its legend, either
// `classes` of [label, colour] or a `ramp` of colours with its two `ends`.

import { figure, signed } from "../lib/format.js";
import * as palette from "../lib/palette.js";
import { changeOf, estimated, gainOf, trafficOf } from "./bench.js";

const { BLUE, COOL, GREY, ORANGE, PALE, SKY, WARM } = palette;

const hasTraffic = (cells) => Boolean(cells.erlangs ?? cells.traffic_mean);

/** `make` gets the plan, and all plans on the page, which must share one scale. */
export const COLOURINGS = {
  clashes: { label: "Violations and clashes", applies: (plan) => plan, make: byClashes },
  interference: {
    label: "Interference",
    applies: (plan) => plan,
    make: ({ plan, plans }) =>
      byAmount(
        estimated("Interference", plan.figures.interference_estimated),
        plan.by_cell.interference,
        plans.flatMap((each) => each.by_cell.interference),
        WARM,
      ),
  },
  blocking: {
    label: "Blocking",
    applies: (plan, cells) => plan && hasTraffic(cells),
    make: ({ plan, plans }) =>
      byAmount(
        "Blocked traffic",
        plan.by_cell.blocked_traffic,
        plans.flatMap((each) => each.by_cell.blocked_traffic),
        WARM,
      ),
  },
  bcch: { label: "BCCH", applies: (plan) => plan, make: byBcch },
  // Gains and changes belong to a pair of plans, so both of its maps show those of the later.
  gained: {
    label: "Carriers gained",
    applies: (plan) => plan?.before_counts,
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
  plain: { label: "One colour", applies: () => true, make: () => ({ colourOf: () => "#2f7fb8" }) },
};

function byClashes({ plan: { by_cell: byCell, channels, figures } }) {
  const classes = [
    ["Breaks a rule", WARM[3]],
    ["Shares a channel with a neighbour", ORANGE],
    ["Adjacent to a neighbour's channel", SKY],
    ["No channels", PALE],
    ["Clean", GREY],
  ];
  const tests = [
    (cell) => byCell.violations[cell],
    (cell) => byCell.neighbours_co_channel[cell],
    (cell) => byCell.neighbours_adjacent_channel[cell],
    (cell) => !channels[cell].length,
    () => true,
  ];
  return {
    title: figures.neighbours_estimated ? "Clashes (neighbours estimated)" : "Clashes",
    classes,
    colourOf: (cell) => classes[tests.findIndex((test) => test(cell))][1],
  };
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
    colourOf: (cell) => colours.get(plan.channels[cell][0]) ?? PALE,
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
  return {
    title: "Changed",
    classes: [
      ["BCCH changed", BLUE],
      ["Only TCH changed", ORANGE],
      ["Unchanged", PALE],
    ],
    colourOf: (cell) => ({ bcch: BLUE, tch: ORANGE })[changeOf(plan, cell)] ?? PALE,
  };
}

function byCluster({ plan, outlines }) {
  return {
    title: "Colours tell clusters apart",
    ramp: palette.CATEGORIES,
    colourOf: (cell) => outlines().byRank.get(plan.clusters.rank[cell])?.colour ?? PALE,
  };
}

/** The users of one channel, and of the two beside it. */
export function byChannel(plan, channel) {
  const beside = [channel - 1, channel + 1];
  // As ARFCNs, 1023 lies next to 0.
  if (plan.numbering === "gsm" && channel % 1023 === 0) beside.push(1023 - channel);
  return {
    title: `Channel ${channel}`,
    classes: [
      ["Co-channel, as BCCH", WARM[4]],
      ["Co-channel, as TCH", WARM[2]],
      ["Adjacent channel", COOL[2]],
    ],
    colourOf: (cell) => {
      const place = plan.channels[cell].indexOf(channel);
      if (place >= 0) return WARM[place ? 2 : 4];
      return plan.channels[cell].some((used) => beside.includes(used)) ? COOL[2] : null;
    },
  };
}
