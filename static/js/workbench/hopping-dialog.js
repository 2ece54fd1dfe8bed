// Changing one cell's hopping by hand, with a preview of what that would do to the plan.

import { cancelButton, openDialog } from "../lib/dialog.js";
import { el, errorNotice, fill } from "../lib/dom.js";
import { markField } from "../lib/fields.js";
import { figure, signed } from "../lib/format.js";
import { getJson } from "../lib/http.js";
import { assignmentOf, HOPPING_LABELS, hoppingText, hops, rangesText } from "./assignments.js";
import { saveChange, toneOf } from "./pickers.js";
import { estimated } from "./state.js";

const TYPING_PAUSE_MS = 300;
const VIOLATIONS_LISTED = 3;

export function openHoppingDialog(state, cell) {
  const own = assignmentOf(state.plan.assignments, cell);
  const modes = Object.entries({ none: "None", ...HOPPING_LABELS });
  const mode = el("select", { name: "hopping" }, modes.map(([value, label]) => new Option(label, value)));
  const field = (label, name) => el("label", { class: "field" }, label, el("input", { name, autocomplete: "off" }));
  const sequence = el(
    "div",
    { class: "stack" },
    field("MA list", "ma"),
    field("HSN", "hsn"),
    field("MAIOs, one for each carrier that hops", "maios"),
  );
  const effect = el("div", { class: "stack tight", role: "status", "aria-label": "Effect" });
  const save = el("button", { class: "button primary" }, "Save");
  const form = el(
    "form",
    { class: "stack" },
    el("label", { class: "field" }, "Mode", mode),
    field("Channels, BCCH first, without those that hop by synthesis", "channels"),
    sequence,
    effect,
    el("div", { class: "actions" }, save, cancelButton()),
  );
  const inputs = [...form.querySelectorAll("input")];
  const ask = (values) => getJson(state.settings.hopping, { cell: state.nameToday(cell), ...values });
  const typed = () => {
    const values = Object.fromEntries(new FormData(form));
    return mode.value === "none" ? { ...values, ma: "", hsn: "", maios: "" } : values;
  };

  function show({ channels, ma, hsn, maios = [] }) {
    const texts = { channels: channels.join(" "), ma: rangesText(ma), hsn: hsn ?? "", maios: maios.join(" ") };
    for (const input of inputs) input.value = texts[input.name];
    sequence.hidden = mode.value === "none";
  }

  /** Returns the first field at fault. */
  function showFaults(error) {
    const textOf = ({ name, offsetParent }) => (offsetParent && error?.fields?.[name]?.join(" ")) || "";
    inputs.forEach((input) => markField(input, textOf(input)));
    const faulty = inputs.find(textOf);
    fill(effect, error && !faulty && errorNotice(error));
    return faulty;
  }

  let latest, pause;
  async function preview(values) {
    const asked = (latest = ask(values));
    const [found, error] = await asked.then((answer) => [answer], (fault) => [null, fault]);
    if (asked !== latest) return;
    showFaults(error);
    if (found) fill(effect, effectOf(found, state.plan.figures));
    form.ariaBusy = null;
    return found;
  }

  // The server knows what each mode makes of the cell's channels, so it fills in the fields.
  mode.onchange = async () => {
    const chosen = mode.value;
    clearTimeout(pause);
    show(own);
    form.ariaBusy = "true";
    [save, ...inputs].forEach((control) => (control.disabled = true));
    const found = await preview({ hopping: chosen });
    if (chosen !== mode.value) return;
    if (found) show(found.assignment);
    [save, ...inputs].forEach((control) => (control.disabled = false));
  };
  form.oninput = ({ target }) => {
    if (target === mode) return;
    clearTimeout(pause);
    form.ariaBusy = "true";
    latest = null;
    pause = setTimeout(() => preview(typed()), TYPING_PAUSE_MS);
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    clearTimeout(pause);
    latest = form.ariaBusy = null;
    try {
      const { assignment } = await ask(typed());
      await saveChange(state, cell, state.settings.assign, assignment);
    } catch (error) {
      showFaults(error)?.focus();
    }
  };

  mode.value = hops(own) ? own.hopping : "none";
  show(own);
  openDialog(
    `Change the hopping of ${state.cells.name[cell]}`,
    el("p", { class: "muted small" }, "Saving makes a new plan, and this one stays as it is."),
    form,
  );
}

function effectOf(found, figures) {
  const count = (label, change, tone = toneOf(change)) =>
    el("div", {}, el("dt", {}, label), el("dd", { class: tone }, signed(change)));
  const more = found.violations.length - VIOLATIONS_LISTED;
  const listed = [...found.violations.slice(0, VIOLATIONS_LISTED), more > 0 && `And ${figure(more)} more.`];
  return [
    el("p", { class: "small" }, hoppingText(found.assignment) || "No hopping"),
    el(
      "dl",
      { class: "counts" },
      count("Violations", found.violations_change),
      found.suspicions_change !== 0 && count("Suspicions", found.suspicions_change),
      count(estimated("Interference", figures), found.interference_change),
      found.carriers_change !== 0 && count("Carriers", found.carriers_change, ""),
    ),
    listed[0] && el("ul", { class: "notes" }, listed.filter(Boolean).map((text) => el("li", {}, text))),
  ];
}
