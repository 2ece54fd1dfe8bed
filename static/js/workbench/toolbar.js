// Search, and the choices of colour, channel and overlay.

import { el, fill, toast } from "../lib/dom.js";
import { COLOURINGS } from "./colourings.js";

const SUGGESTIONS = 12;

export function bindToolbar(toolbar, bench) {
  const control = (name) => toolbar.querySelector(`[name=${name}]`);
  bindSearch(control("search"), bench);

  const [colouring, channel, clusters] = ["colouring", "channel", "clusters"].map(control);
  colouring.onchange = () => {
    const showClusters = colouring.value === "cluster" || bench.showClusters;
    bench.set({ colouring: colouring.value, channel: null, showClusters });
  };
  channel.onchange = () => bench.lightChannel(channel.value ? Number(channel.value) : null);
  clusters.onchange = () => bench.set({ showClusters: clusters.checked });

  const offerChoices = () => {
    const { plan, cells } = bench;
    const offered = Object.entries(COLOURINGS).filter(([, way]) => way.applies(plan, cells));
    fill(
      colouring,
      offered.map(([value, way]) => new Option(way.label, value)),
    );
    const channels = plan?.channel_use.map((use) => new Option(use.channel)) ?? [];
    fill(channel, new Option("All", ""), channels);
    channel.closest("label").hidden = !plan;
    clusters.closest("label").hidden = !plan?.clusters;
  };
  offerChoices();
  bench.watch(["plan"], offerChoices);
  bench.watch(["plan", "colouring", "channel", "showClusters"], () => {
    colouring.value = bench.colouring;
    channel.value = bench.channel ?? "";
    clusters.checked = bench.showClusters;
  });
}

function bindSearch(input, bench) {
  const { name: names, site: sites } = bench.cells;
  const matches = () => {
    const wanted = input.value.trim().toLowerCase();
    const has = (text) => text?.toLowerCase().includes(wanted);
    return wanted ? bench.all.filter((cell) => has(names[cell]) || has(sites?.[cell])) : [];
  };
  const go = () => {
    const [text, found] = [input.value.trim(), matches()];
    const exact =
      bench.indexOf(text) ?? found.find((cell) => names[cell].toLowerCase() === text.toLowerCase());
    if (exact !== undefined || found.length === 1) return bench.goTo(exact ?? found[0]);
    if (!found.length) return text && toast(`No cell or site is called “${text}”.`, "warning");
    bench.select(found, `matching “${text}”`);
    bench.set({ reveal: found });
  };
  input.addEventListener("input", (event) => {
    // Choosing a suggestion replaces the text, where typing inserts or deletes.
    if ((event.inputType ?? "insertReplacementText") === "insertReplacementText") return go();
    const option = (cell) => el("option", { value: names[cell] }, sites?.[cell]);
    fill(input.list, matches().slice(0, SUGGESTIONS).map(option));
  });
  input.addEventListener("keydown", ({ key }) => key === "Enter" && go());
}
