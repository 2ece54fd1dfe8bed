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

export function updateParts(fresh) {
  for (const part of fresh.querySelectorAll("[data-part]")) {
    update(document.querySelector(`[data-part=${part.dataset.part}]`), part);
  }
}

/** In place: a control that was replaced would lose its focus, its open list or a click. */
function update(old, fresh) {
  if (old.nodeName !== fresh.nodeName) return old.replaceWith(fresh);
  if (!(old instanceof Element)) return void (old.data !== fresh.data && (old.data = fresh.data));
  const { checked, value } = fresh;
  for (const name of new Set([...old.getAttributeNames(), ...fresh.getAttributeNames()])) {
    if (name === "open" || old.getAttribute(name) === fresh.getAttribute(name)) continue;
    if (fresh.hasAttribute(name)) old.setAttribute(name, fresh.getAttribute(name));
    else old.removeAttribute(name);
  }
  const [olds, news] = [[...old.childNodes], [...fresh.childNodes]];
  news.forEach((node, index) => (olds[index] ? update(olds[index], node) : old.append(node)));
  olds.slice(news.length).forEach((node) => node.remove());
  if (old.type === "checkbox") old.checked = checked;
  if (old instanceof HTMLSelectElement) old.value = value;
}

/** Only the controls that these files need are shown. Empty rules show what holds without them. */
export function fitControls() {
  const { needed, preset, spectrum } = document.querySelector("[data-part=defaults]").dataset;
  for (const control of document.querySelectorAll("[data-need]")) {
    control.hidden = !needed.split(" ").includes(control.dataset.need);
  }
  const presets = document.querySelector("[name=preset]");
  if (presets && !presets.value && preset) presets.options[0].text = `From the files: ${preset}`;
  for (const pool of document.querySelectorAll("[name=channels], [name=pcis]")) {
    pool.placeholder = pool.value ? "" : spectrum;
  }
  for (const { dataset } of document.querySelectorAll("[data-learnt]")) {
    document.querySelector(`[name=${dataset.rule}]`).placeholder = dataset.learnt;
  }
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
