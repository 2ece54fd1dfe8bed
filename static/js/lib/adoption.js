// Asks before a plan becomes the current one, and says what else would change with it.

import { cancelButton, openDialog } from "./dialog.js";
import { button, el, errorNotice, fill } from "./dom.js";
import { counted, figure } from "./format.js";
import { getJson } from "./http.js";

const MOST_NAMED = 12;
const CHOICES = {
  plan: "Take this plan's values in these cells",
  today: "Keep today's values in these cells",
  whole: "Take this plan whole, and drop every change made since its start",
};

/** Resolves to the body of the request to adopt, or to null if the user does not agree. */
export async function confirmAdoption(url, planName) {
  const first = await getJson(url);
  const result = el("div", { class: "stack", "aria-live": "polite" }, resultOf(first));
  const adopt = button(labelFor(first), "button primary", () => dialog.close("yes"));
  adopt.disabled = first.conflicts.length > 0;
  let body = {};
  async function choose(choice) {
    const asked = (body = { on_conflict: choice });
    adopt.disabled = true;
    const preview = await getJson(url, asked).catch((error) => void fill(result, errorNotice(error)));
    if (!preview || asked !== body) return;
    fill(result, resultOf(preview));
    adopt.textContent = labelFor(preview);
    adopt.disabled = false;
  }
  const dialog = openDialog(
    `Make “${planName}” the current plan?`,
    first.conflicts.length > 0 && conflictsOf(first.conflicts, choose),
    result,
    el("p", { class: "muted" }, "Audits and new runs will start from it. You can undo this under History."),
    el("div", { class: "actions" }, adopt, cancelButton()),
  );
  return new Promise((answer) =>
    dialog.addEventListener("close", () => answer(dialog.returnValue === "yes" ? body : null)),
  );
}

const labelFor = (preview) => (preview.moved_locked_cells.length ? "Adopt, and move the locked cells" : "Adopt");

function conflictsOf(cells, choose) {
  const option = ([choice, text]) =>
    el("label", { class: "check" }, el("input", { type: "radio", name: "conflict", onchange: () => choose(choice) }), text);
  const title = `Both this plan and a later change altered ${counted(cells.length, "cell")}`;
  return [
    effect("warning", title, cells, "Choose which to keep."),
    el("div", { class: "stack tight", role: "radiogroup", "aria-label": "Which to keep" }, Object.entries(CHOICES).map(option)),
  ];
}

function resultOf(preview) {
  const { moved_locked_cells: moved, carrier_counts: counts, kept_cells: kept, violations } = preview;
  const recounts = counts.map(({ cell, old, new: now }) => `${cell} (${old} to ${now})`);
  const today = preview.violations_before === null ? "" : `, against ${figure(preview.violations_before)} today`;
  const suspected = preview.suspicions > 0 && `It also has ${counted(preview.suspicions, "suspicion")}, between cells that are only estimated to be neighbours. `;
  const isWorse = violations > (preview.violations_before ?? 0);
  return [
    el(
      "p",
      { class: isWorse ? "notice warning" : null },
      `It changes ${counted(preview.changed_cells, "cell")}. `,
      violations !== null && `The result has ${counted(violations, "violation")}${today}. `,
      suspected,
      preview.goes_back && "This plan was current before, so it takes back every plan since.",
    ),
    preview.blocked.map((block) => el("p", { class: "notice" }, `It blocks the channels ${block}.`)),
    preview.unblocked.map((block) =>
      el("p", { class: "notice warning" }, `It opens the channels ${block} to GSM again.`),
    ),
    kept.length > 0 &&
      effect("", `Later changes stay in ${counted(kept.length, "cell")}`, kept, "The result becomes a new plan."),
    moved.length > 0 &&
      effect("warning", `It moves ${counted(moved.length, "locked cell")}`, moved, "The locks will then hold what this plan gives."),
    counts.length > 0 &&
      effect("", `The number of carriers changes in ${counted(counts.length, "cell")}`, recounts, "Later runs keep the new numbers."),
  ];
}

function effect(tone, title, names, consequence) {
  const rest = names.slice(MOST_NAMED);
  return el(
    "div",
    { class: `notice stack tight ${tone}` },
    el("p", {}, el("strong", {}, `${title}:`), ` ${names.slice(0, MOST_NAMED).join(", ")}.`),
    rest.length > 0 &&
      el("details", {}, el("summary", {}, `${figure(rest.length)} more`), rest.join(", ")),
    el("p", {}, consequence),
  );
}
