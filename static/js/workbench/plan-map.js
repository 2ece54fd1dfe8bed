// A map that shows one plan and follows the bench.

import { el, swatch } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { BLUE, RED } from "../lib/palette.js";
import { CellMap } from "../map/cell-map.js";
import * as clusters from "./cluster-overlay.js";
import { byChannel, COLOURINGS } from "./colourings.js";
import { drawLegend } from "./legend.js";
import { clashLines, labels, outlined, padlocks } from "./overlays.js";

const NARROWEST_WITH_LEGEND = 480;
const REPAINT_ON = ["colouring", "showClusters", "picked", "channel", "selection", "lockChanges"];

export class PlanMap {
  #plan = null;
  #plans = [];
  #partners = [];
  #outlines;

  /** `frame` holds a .map and a .legend. */
  constructor(frame, bench) {
    this.bench = bench;
    this.legend = frame.querySelector(".legend");
    this.legend.open = frame.offsetWidth >= NARROWEST_WITH_LEGEND;
    this.map = new CellMap(frame.querySelector(".map"), bench.cells, {
      onPick: (picked) => bench.set({ picked }),
      describe: (cell) => [bench.cells.name[cell], ...(this.#channelsText(cell) ?? [])].join("\n"),
    });
    bench.watch(["picked"], () => (this.#partners = []));
    bench.watch(REPAINT_ON, () => this.#paintSoon());
  }

  /** `plans` are all the plans on the page, the earlier first. */
  show(plan, plans = [plan]) {
    [this.#plan, this.#plans] = [plan, plans];
    this.#paintSoon();
  }

  showClashes(partners) {
    this.#partners = partners;
    this.#paintSoon();
  }

  #channelsText(cell) {
    const channels = this.#plan?.channels[cell];
    return channels?.length ? [`Channels ${channels.join(" ")}`] : null;
  }

  /** Several changes in a row cost one drawing. */
  #paintSoon() {
    this.pending ??= Promise.resolve().then(() => {
      this.pending = null;
      this.#paint();
    });
  }

  #paint() {
    const { cells, all, channel, selection, picked, showClusters } = this.bench;
    const plan = this.#plan;
    const outlines = () =>
      (this.#outlines ??= clusters.outlineClusters(plan.clusters, this.map.wedges));
    const chosen = COLOURINGS[this.bench.colouring];
    const { make } = chosen.applies(this.#plans.at(-1), cells) ? chosen : COLOURINGS.plain;
    const colouring =
      plan && channel !== null
        ? byChannel(plan, channel)
        : make({ plan, plans: this.#plans, cells, outlines });
    const colours = all.map((cell) =>
      selection.size && !selection.has(cell) ? null : colouring.colourOf(cell),
    );

    const [under, over, marks] = [[], [], []];
    if (selection.size) over.push(outlined((cell) => selection.has(cell), 1.1));
    if (showClusters && plan?.clusters) {
      under.push(clusters.clusterAreas(outlines()));
      over.push(clusters.boundaryMarks(plan.clusters), clusters.couplingNumbers(outlines()));
      marks.push([el("span", { class: "rank" }, "1"), "Cluster, in coupling order"]);
      marks.push([swatch("#fff", "ring"), "Boundary cell"]);
    }
    if (cells.locked.includes(true)) {
      over.push(padlocks(cells.locked));
      marks.push([el("span", { class: "padlock" }), "Locked"]);
    }
    if (picked !== null) {
      over.push(
        clashLines(picked, this.#partners),
        outlined((cell) => cell === picked, 2.5),
      );
      const kinds = new Set(this.#partners.map((partner) => partner.breaksRule));
      if (kinds.has(true)) marks.push([swatch(RED, "line"), "Too close by a rule"]);
      if (kinds.has(false)) marks.push([swatch(BLUE, "line dashed"), "Interferes"]);
    }
    const unplaced = all.length - this.map.wedges.placed.length;
    if (unplaced) marks.push(`Without a position: ${counted(unplaced, "cell")}`);
    over.push(labels(cells.name, plan?.channels));
    const onTop = colouring.classes?.map(([, colour]) => colour);
    this.map.paint({ colourOf: (cell) => colours[cell], onTop, under, over });
    drawLegend(this.legend, colouring, colours, marks);
  }
}
