// The bar charts of a plan. Clicking a bar finds its cells.

import { drawBars } from "../charts/bars.js";
import { counted, signed } from "../lib/format.js";
import { BLUE, gainColour, GREY, RED, SKY } from "../lib/palette.js";
import { gainOf, plansPcis } from "./assignments.js";

/** The whole numbers from the least to the greatest of `values`. */
function spanOf(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return Array.from({ length: high - low + 1 }, (_, place) => low + place);
}

/** Tests for a cell with carriers of its own: not one that is off, external or a repeater. */
function isCountedIn(plan) {
  const uncounted = new Set(plan.uncounted);
  return (cell) => !uncounted.has(cell);
}

/** The paper's Fig. 12. */
export function drawGains(element, state) {
  const { plan } = state;
  const isCounted = isCountedIn(plan);
  const gains = spanOf([-1, 1, ...Object.keys(plan.gain_histogram).map(Number)]);
  const bars = gains.map((gain) => {
    const value = plan.gain_histogram[gain] ?? 0;
    const amount = counted(Math.abs(gain), "carrier");
    const what = gain ? `${gain > 0 ? "gained" : "lost"} ${amount}` : "kept the same count";
    return {
      label: signed(gain),
      title: `${counted(value, "cell")} ${what}`,
      parts: [{ value, colour: gainColour(gain) }],
      onclick: () =>
        state.find((cell) => isCounted(cell) && gainOf(plan, cell) === gain, `that ${what}`),
    };
  });
  drawBars(element, { bars, xLabel: "Carriers gained or lost", yLabel: "Cells" });
}

/** What planning for the demand would add and take away, in the form of the chart of gains. */
export function drawNeeds(element, state) {
  const needs = state.plan.by_cell.trxs_needed;
  const cells = Map.groupBy(state.all, (cell) => needs[cell]);
  const bars = spanOf([-1, 1, ...cells.keys()])
    .filter(Boolean)
    .map((need) => {
      const value = cells.get(need)?.length ?? 0;
      const what = need > 0 ? `short of ${counted(need, "TRX")}` : `with ${counted(-need, "TRX")} to spare`;
      return {
        label: signed(need),
        title: `${counted(value, "cell")} ${what}`,
        parts: [{ value, colour: gainColour(-need) }],
        onclick: () => {
          state.set({ colouring: "trxs" });
          state.find((cell) => needs[cell] === need, what);
        },
      };
    });
  drawBars(element, { bars, xLabel: "TRXs to take away or add", yLabel: "Cells" });
}

export function drawCarrierCounts(element, state) {
  const { plan } = state;
  const isCounted = isCountedIn(plan);
  const cells = state.all.filter(isCounted);
  const before = Map.groupBy(cells, (cell) => plan.before_counts[cell]);
  const after = Map.groupBy(cells, (cell) => plan.carriers[cell]);
  const beforeName = plan.before ? "Before" : "Demand";
  const bars = spanOf([...before.keys(), ...after.keys()]).map((count) => {
    const [was, is] = [before, after].map((groups) => groups.get(count)?.length ?? 0);
    const what = `with ${counted(count, "carrier")}`;
    return {
      label: String(count),
      title: `Cells ${what}: ${beforeName.toLowerCase()} ${was}, after ${is}`,
      parts: [
        { value: was, colour: GREY },
        { value: is, colour: BLUE },
      ],
      onclick: () => state.find((cell) => isCounted(cell) && plan.carriers[cell] === count, what),
    };
  });
  const key = [
    [beforeName, GREY],
    ["After", BLUE],
  ];
  drawBars(element, { bars, key, grouped: true, xLabel: "Carriers per cell", yLabel: "Cells" });
}

export function drawChannelUse(element, state) {
  const pcis = plansPcis(state.plan);
  const uses = state.plan.channel_use;
  const bars = uses.map(({ channel, bcch, tch, in_spectrum: allowed }) => ({
    label: String(channel),
    title:
      (pcis ? `PCI ${channel}: ${counted(bcch, "cell")}` : `Channel ${channel}: ${bcch} BCCH, ${tch} TCH`) +
      (allowed ? "" : ", not allowed"),
    parts: [
      { value: bcch, colour: allowed ? BLUE : RED },
      { value: tch, colour: allowed ? SKY : RED },
    ],
    onclick: () => {
      state.lightChannel(channel);
      state.set({ reveal: [] });
    },
  }));
  const key = pcis ? [] : Object.entries({ BCCH: BLUE, TCH: SKY });
  if (uses.some((use) => !use.in_spectrum)) key.push(["Not allowed", RED]);
  const [xLabel, yLabel] = pcis ? ["PCI", "Cells"] : ["Channel", "Carriers"];
  drawBars(element, { bars, key, xLabel, yLabel });
}
