// Changing one carrier by hand, from a list of channels ranked by what each would cost.

import { button, el, errorNotice, fill } from "../lib/dom.js";
import { signed } from "../lib/format.js";
import { getJson, send, urlOf } from "../lib/http.js";
import { estimated } from "./bench.js";

export function openChannelPicker(bench, cell) {
  const { settings, plan } = bench;
  const [name, channels] = [bench.cells.name[cell], plan.channels[cell]];
  const carriers = channels.map((channel, place) => `${place ? "TCH" : "BCCH"}, now on ${channel}`);
  const options = [...carriers, "Add a carrier"].map((label, place) => new Option(label, place));
  const carrier = el("select", { onchange: rank }, options);
  const [list, faults] = [el("div", { class: "ranking table-wrap" }), el("div")];
  const remove = button("Remove this carrier", "button small danger", () => choose(null));
  const dialog = el(
    "dialog",
    { "aria-labelledby": "picker-title", onclose: () => dialog.remove() },
    el(
      "div",
      { class: "stack" },
      el("h2", { id: "picker-title" }, `Change a carrier of ${name}`),
      el(
        "p",
        { class: "muted small" },
        "Best first, with what each would add or save. Your choice makes a new plan, and this one stays as it is.",
      ),
      el("label", { class: "field" }, "Carrier", carrier),
      list,
      faults,
      el(
        "div",
        { class: "card-head" },
        button("Cancel", "button small", () => dialog.close()),
        remove,
      ),
    ),
  );

  async function rank() {
    const asked = carrier.value;
    remove.hidden = Number(asked) === channels.length;
    fill(list, el("p", { class: "loading" }, "Ranking the channels"));
    try {
      const { results } = await getJson(settings.ranking, { cell: name, carrier: asked });
      if (asked === carrier.value) fill(list, rankingTable(results, plan.figures, choose));
    } catch (error) {
      fill(list, errorNotice(error));
    }
  }

  async function choose(channel) {
    list.inert = true;
    try {
      const change = { cell: name, carrier: Number(carrier.value), channel };
      const { id } = await send("POST", settings.change, change);
      location.assign(`${urlOf(settings.plan, id)}#${new URLSearchParams({ cell: name })}`);
    } catch (error) {
      list.inert = false;
      fill(faults, errorNotice(error));
    }
  }

  document.querySelector("main").append(dialog);
  dialog.showModal();
  rank();
}

function rankingTable(choices, figures, choose) {
  if (!choices.length) return el("p", { class: "muted" }, "No other channel is open to this cell.");
  const change = (value) => {
    const tone = signed(value) === "0" ? "" : value < 0 ? "better" : "worse";
    return el("td", { class: `number ${tone}` }, signed(value));
  };
  const row = ({ channel, cost_change: cost, violations_change: violations, current }) => {
    const use = current
      ? el("span", { class: "badge plain" }, "In use")
      : button("Use", "button small", () => choose(channel), {
          "aria-label": `Use channel ${channel}`,
        });
    const cells = [change(violations), change(cost), el("td", { class: "number" }, use)];
    return el("tr", {}, el("th", { scope: "row" }, channel), cells);
  };
  const labels = [
    "Channel",
    "Violations",
    estimated("Cost", figures.interference_estimated),
    "Choice",
  ];
  const header = (label, place) =>
    el("th", { scope: "col", class: place ? "number" : null }, label);
  return el(
    "table",
    {},
    el("thead", {}, el("tr", {}, labels.map(header))),
    el("tbody", {}, choices.map(row)),
  );
}
