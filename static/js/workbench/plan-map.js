// A map that shows one plan and follows the shared state.

import { el, swatch } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { BLUE, INK, PINK, RED } from "../lib/palette.js";
import { CellMap } from "../map/cell-map.js";
import { assignmentOf, phrasesOf } from "./assignments.js";
import { byChannel } from "./channel-users.js";
import * as clusters from "./cluster-overlay.js";
import { COLOURINGS, shownColouring } from "./colourings.js";
import { drawLegend } from "./legend.js";
import {
  ambiguityLines,
  clashLines,
  labels,
  letters,
  outlined,
  padlocks,
  suspicionLines,
} from "./overlays.js";
import { roleOf } from "./roles.js";

const NARROWEST_WITH_LEGEND = 480;
const REPAINT_ON = [
  "plan",
  "colouring",
  "showClusters",
  "picked",
  "channel",
  "selection",
  "lockChanges",
];

export class PlanMap {
  #plan = null;
  #plans = [];
  #partners = [];
  #ambiguous = [];
  #suspected = [];
  #outlines;

  /** `frame` holds a .map and a .legend. */
  constructor(frame, state) {
    this.state = state;
    this.legend = frame.querySelector(".legend");
    this.legend.open = frame.offsetWidth >= NARROWEST_WITH_LEGEND;
    this.map = new CellMap(frame.querySelector(".map"), state.cells, {
      onPick: (picked) => state.set({ picked }),
      describe: (cell) => [state.cells.name[cell], ...this.#phrases(cell)].join("\n"),
    });
    state.onChange(["picked"], () => this.showSurroundings({ results: [], suspicions: [] }));
    state.onChange(REPAINT_ON, () => this.#paintSoon());
  }

  /** `plans` are all the plans on the page, the earlier first. */
  show(plan, plans = [plan]) {
    [this.#plan, this.#plans] = [plan, plans];
    this.#paintSoon();
  }

  /** `results` are the picked cell's clashes. */
  showSurroundings({ results, suspicions }) {
    const cellOf = (name) => this.state.indexOf(name);
    const isAmbiguity = (clash) => cellOf(clash.witness) !== null;
    const byOther = Map.groupBy(
      results.filter((clash) => !isAmbiguity(clash)),
      (clash) => cellOf(clash.other),
    );
    byOther.delete(null);
    this.#partners = [...byOther].map(([cell, shared]) => ({
      cell,
      breaksRule: shared.some((clash) => clash.rule),
      cost: shared.reduce((sum, clash) => sum + clash.cost, 0),
    }));
    const cellsOf = ({ cell, other, witness }) => [cell, other, witness].map(cellOf);
    this.#ambiguous = results.filter(isAmbiguity).map(cellsOf);
    this.#suspected = suspicions.map(cellsOf);
    this.#paintSoon();
  }

  #phrases(cell) {
    return this.#plan ? phrasesOf(assignmentOf(this.#plan.assignments, cell)) : [];
  }

  /** As short as can be, since it stands beside every cell. */
  #label(cell) {
    if (!this.#plan) return "";
    const { channels, hopping, pci } = assignmentOf(this.#plan.assignments, cell);
    return String(pci ?? channels.join(" ")) + (hopping === "synthesised" ? " + MA" : "");
  }

  /** Several changes in a row cost one drawing. */
  #paintSoon() {
    this.pending ??= Promise.resolve().then(() => {
      this.pending = null;
      this.#paint();
    });
  }

  #paint() {
    const { cells, all, channel, selection, picked, clustersShown } = this.state;
    const plan = this.#plan;
    const outlines = () =>
      (this.#outlines ??= clusters.outlineClusters(plan.clusters, this.map.wedges));
    const { make } = COLOURINGS[shownColouring(this.state)];
    const colouring =
      plan && channel !== null
        ? byChannel(plan, channel)
        : make({ plan, plans: this.#plans, cells, outlines });
    const colours = all.map((cell) =>
      selection.size && !selection.has(cell) ? null : colouring.colourOf(cell),
    );

    const [under, over, marks] = [[], [], []];
    if (selection.size) over.push(outlined((cell) => selection.has(cell), 1.1));
    if (clustersShown && plan?.clusters) {
      under.push(clusters.clusterAreas(outlines()));
      over.push(clusters.boundaryMarks(plan.clusters), clusters.couplingNumbers(outlines()));
      marks.push([el("span", { class: "rank" }, "1"), "Cluster, in coupling order"]);
      marks.push([swatch("#fff", "ring"), "Boundary cell"]);
    }
    if (cells.locked.includes(true)) {
      over.push(padlocks(cells.locked));
      marks.push([el("span", { class: "padlock" }), "Locked"]);
    }
    const roles = all.map((cell) => roleOf(cells, cell));
    for (const role of new Set(roles.filter(Boolean))) marks.push([el("b", {}, role[0]), role]);
    over.push(letters((cell) => roles[cell][0]));
    const suspected = this.#suspected.length ? this.#suspected : (colouring.suspected ?? []);
    const ambiguous = this.#ambiguous.length ? this.#ambiguous : (colouring.ambiguous ?? []);
    if (ambiguous.length) {
      over.push(ambiguityLines(ambiguous));
      marks.push([swatch(INK, "line"), "Mistaken for each other"]);
    }
    if ([...ambiguous, ...suspected].some(([, , witness]) => witness !== null)) {
      marks.push([swatch("#fff", "ring"), "The cell that mistakes them"]);
    }
    if (picked !== null) {
      over.push(
        clashLines(picked, this.#partners),
        outlined((cell) => cell === picked, 2.5),
      );
      const kinds = new Set(this.#partners.map((partner) => partner.breaksRule));
      if (kinds.has(true)) marks.push([swatch(RED, "line"), "Breaks a rule with it"]);
      if (kinds.has(false)) marks.push([swatch(BLUE, "line dashed"), "Interferes"]);
    }
    if (suspected.length) {
      over.push(suspicionLines(suspected));
      marks.push([swatch(PINK, "line"), "Suspected clash"]);
    }
    const unplaced = all.length - this.map.wedges.placed.length;
    if (unplaced) marks.push(`Without a position: ${counted(unplaced, "cell")}`);
    over.push(labels(cells.name, (cell) => this.#label(cell)));
    const onTop = colouring.classes?.map(([, colour]) => colour);
    this.map.paint({ colourOf: (cell) => colours[cell], onTop, under, over });
    drawLegend(this.legend, colouring, colours, marks);
  }
}
