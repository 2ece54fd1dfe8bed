// The blocks that a new carrier could take, each drawn over the channels that it covers.

import { button, el } from "../lib/dom.js";
import { counted } from "../lib/format.js";
import { BLUE, SKY } from "../lib/palette.js";
import { drawBars } from "./bars.js";

export function drawBlocks(element, results, open) {
  const uses = results.channel_use;
  const bars = uses.map(({ channel, bcch, tch }) => ({
    label: String(channel),
    title: `Channel ${channel}: ${bcch} BCCH, ${tch} TCH`,
    parts: [
      { value: bcch, colour: BLUE },
      { value: tch, colour: SKY },
    ],
  }));
  const key = Object.entries({ BCCH: BLUE, TCH: SKY });
  drawBars(element, { bars, key, xLabel: "Channel", yLabel: "Carriers" });

  const percent = (count) => `${(100 * count) / uses.length}%`;
  const placeOf = ({ channels }) => {
    const places = uses.flatMap(({ channel }, place) => (channels.includes(channel) ? [place] : []));
    return { left: percent(places[0]), width: percent(places.length) };
  };
  const ranked = results.points.filter((point) => point.rank);
  if (!ranked.length) return;
  const shade = el("div", { class: "block-shade", style: placeOf(ranked[0]) });
  const rowOf = (point) => {
    const place = placeOf(point);
    const faults = point.violations ? `, ${counted(point.violations, "violation")}` : "";
    const text = `${point.rank}. Channels ${point.freed_channels}: ${counted(point.retunes, "retune")}${faults}`;
    const show = () => Object.assign(shade.style, place);
    const tone = point.violations ? "faulty" : point.rank === 1 ? "best" : "";
    const [left, width] = [place.left, place.width].map(parseFloat);
    const side = width > 30 ? "inside" : left + width / 2 > 50 ? "to-left" : "";
    return button(el("span", {}, text), `block ${tone} ${side}`, () => open(point), {
      style: place,
      onmouseenter: show,
      onfocus: show,
    });
  };
  const plot = element.querySelector(".plot");
  plot.before(el("div", { class: "blocks" }, ranked.map(rowOf)));
  plot.prepend(shade);
}
