// Brings the parts of the preview page up to date, leaving alone what the user is typing.

import { getJson } from "../lib/http.js";
import { CellMap } from "../map/cell-map.js";

let map = null;
let drawn = "";

export async function fetchPage() {
  const response = await fetch(location.pathname);
  if (response.redirected) location.assign(response.url);
  if (!response.ok) throw new Error("The preview could not be loaded. Reload the page.");
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

export function replaceParts(fresh) {
  const focused = document.activeElement.id;
  const opened = [...document.querySelectorAll("details[id][open]")].map(({ id }) => id);
  for (const part of fresh.querySelectorAll("[data-part]")) {
    const old = document.querySelector(`[data-part=${part.dataset.part}]`);
    // A button that is replaced between press and release loses the click.
    if (old.outerHTML !== part.outerHTML || old.querySelector("select")) old.replaceWith(part);
  }
  for (const id of opened) document.getElementById(id)?.setAttribute("open", "");
  document.getElementById(focused)?.focus({ preventScroll: true });
}

/** Empty rule fields show what holds without them. */
export function showDefaults() {
  const defaults = document.querySelector("[data-part=defaults]")?.dataset;
  if (!defaults) return;
  const [preset, channels] = ["preset", "channels"].map((name) => document.getElementsByName(name)[0]);
  if (!preset.value && defaults.preset) preset.options[0].text = `Default (${defaults.preset})`;
  channels.placeholder = channels.value ? "" : defaults.channels;
}

export async function drawMap(url) {
  const element = document.querySelector(".import-map");
  const placed = Number(document.querySelector("[data-part=map]").dataset.placed);
  const cells = placed ? await getJson(url) : null;
  const signature = JSON.stringify(cells);
  if (signature === drawn) return;
  drawn = signature;
  map?.remove();
  element.hidden = !cells?.name;
  map = element.hidden ? null : new CellMap(element, cells);
}
