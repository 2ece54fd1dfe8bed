// Changing a carrier, a BSIC, a PCI or a PRACH root by hand, from a list that is ranked by each choice's effect.

import { cancelButton, openDialog } from "../lib/dialog.js";
import { button, el, errorNotice, fill } from "../lib/dom.js";
import { figure, signed } from "../lib/format.js";
import { getJson, send, urlOf } from "../lib/http.js";
import { bsicText } from "./assignments.js";
import { estimated } from "./state.js";

/** A BSIC or a PCI is ranked against estimated neighbours too, so there suspicions count. */
function faultColumn({ figures }, movesCode = true) {
  const suspects = movesCode && "suspicions" in figures;
  return [suspects ? "Violations and suspicions" : "Violations", "violations_change"];
}

/** Named as among the plan's headline figures. */
function costColumn({ figures }) {
  const gsm = figures.goal === "fixed" ? "Interference" : "Cost";
  return [estimated(figures.modulus ? `Cost modulo ${figures.modulus}` : gsm, figures), "cost_change"];
}

export function openChannelPicker(state, cell, firstCarrier) {
  const { settings, plan } = state;
  const channels = plan.assignments.channels[cell];
  const carriers = channels.map((channel, place) => `${place ? "TCH" : "BCCH"}, now on ${channel}`);
  const options = [...carriers, "Add a carrier"].map((label, place) => new Option(label, place));
  const carrier = el("select", { onchange: rank }, options);
  carrier.value = firstCarrier;
  const choose = (channel) => picker.save(settings.change, { carrier: +carrier.value, channel });
  const remove = button("Remove this carrier", "button quiet danger", () => choose(null));
  const picker = openPicker(state, cell, "a carrier", el("label", { class: "field" }, "Carrier", carrier), remove);

  function rank() {
    remove.hidden = Number(carrier.value) === channels.length;
    const movesBsic = plan.topics.includes("bsic") && carrier.value === "0";
    picker.rank(settings.ranking, { carrier: carrier.value }, {
      noun: "Channel",
      nameOf: (choice) => choice.channel,
      effects: [
        faultColumn(plan, movesBsic),
        movesBsic && ["Of them, ambiguous BSICs", "ambiguous_change"],
        costColumn(plan),
      ].filter(Boolean),
      choose: (choice) => choose(choice.channel),
    });
  }
  rank();
}

export function openBsicPicker(state, cell) {
  const picker = openPicker(state, cell, "the BSIC");
  picker.rank(state.settings.bsics, {}, {
    noun: "BSIC",
    nameOf: bsicText,
    effects: [faultColumn(state.plan), ["Interference on its BCC", "same_bcc_change"]],
    choose: ({ ncc, bcc }) => picker.save(state.settings.assign, { ncc, bcc }),
  });
}

export function openPciPicker(state, cell) {
  const picker = openPicker(state, cell, "the PCI");
  picker.rank(state.settings.ranking, { carrier: 0 }, {
    noun: "PCI",
    nameOf: (choice) => choice.channel,
    effects: [faultColumn(state.plan), costColumn(state.plan)],
    choose: (choice) => picker.save(state.settings.assign, { pci: choice.channel }),
  });
}

export function openRootPicker(state, cell) {
  const picker = openPicker(state, cell, "the PRACH root");
  picker.rank(state.settings.roots, {}, {
    noun: "Root",
    nameOf: (choice) => choice.prach_root,
    effects: [faultColumn(state.plan)],
    choose: (choice) => picker.save(state.settings.assign, { prach_root: choice.prach_root }),
  });
}

// A second click, before the new plan's page has come, must not save a second plan.
let isSaving = false;
addEventListener("pageshow", () => (isSaving = false));

/** Sends a change by hand, and opens the plan that it makes, on the same cell. */
export async function saveChange(state, cell, url, values) {
  if (isSaving) return;
  isSaving = true;
  const name = state.nameToday(cell);
  const { id } = await send("POST", url, { cell: name, ...values }).catch((error) => {
    isSaving = false;
    throw error;
  });
  const shown = new URLSearchParams(location.hash.slice(1));
  shown.set("cell", name);
  location.assign(`${urlOf(state.settings.plan, id)}#${shown}`);
}

function openPicker(state, cell, what, control, action) {
  const [list, faults] = [el("div", { class: "ranking table-wrap" }), el("div")];
  const lead = "Best first, with what each would add or save. Your choice makes a new plan, and this one stays as it is.";
  openDialog(
    `Change ${what} of ${state.cells.name[cell]}`,
    el("p", { class: "muted small" }, lead),
    control,
    list,
    faults,
    el("div", { class: "card-head" }, cancelButton(), action),
  );
  let latest;
  return {
    async rank(url, query, table) {
      const asked = (latest = getJson(url, { cell: state.nameToday(cell), ...query }));
      fill(list, el("p", { class: "loading" }, "Ranking the choices"));
      const content = await asked.then(({ results }) => rankingTable(results, table), errorNotice);
      if (asked === latest) fill(list, content);
    },
    async save(url, values) {
      list.inert = true;
      await saveChange(state, cell, url, values).catch((error) => {
        list.inert = false;
        fill(faults, errorNotice(error));
      });
    },
  };
}

export const toneOf = (change) => (signed(change) === "0" ? "" : change < 0 ? "better" : "worse");

/** `effects` lists [label, key of a choice]. */
function rankingTable(choices, { noun, nameOf, effects, choose }) {
  if (!choices.length) return el("p", { class: "muted" }, "Nothing else is open to this cell.");
  const effect = (value = 0) => el("td", { class: `number ${toneOf(value)}` }, signed(value));
  const hasEstimate = choices.some((choice) => "estimate_change" in choice);
  const shown = hasEstimate ? [...effects, ["Estimated on top", "estimate_change"]] : effects;
  const showsReuse = choices.some((choice) => "reuse_distance" in choice);
  const reuse = ({ reuse_distance: distance }) =>
    el("td", { class: "number" }, distance === undefined ? "None" : figure(Math.round(distance)));
  const row = (choice) => {
    const label = { "aria-label": `Use ${noun} ${nameOf(choice)}` };
    const use = choice.current
      ? el("span", { class: "badge plain" }, "In use")
      : button("Use", "button small", () => choose(choice), label);
    return el(
      "tr",
      {},
      el("th", { scope: "row" }, nameOf(choice)),
      shown.map(([, key]) => effect(choice[key])),
      showsReuse && reuse(choice),
      el("td", { class: "number" }, use),
    );
  };
  const labels = [noun, ...shown.map(([label]) => label), showsReuse && "Nearest other user (m)", "Choice"].filter(Boolean);
  const header = (label, place) => el("th", { scope: "col", class: place ? "number" : null }, label);
  return el("table", {}, el("thead", {}, el("tr", {}, labels.map(header))), el("tbody", {}, choices.map(row)));
}
