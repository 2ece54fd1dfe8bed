// Colours that stay apart under the common kinds of colour blindness: Okabe and Ito's set for
// categories, and ramps whose lightness runs one way for amounts.

export const BLUE = "#0072b2";
export const SKY = "#56b4e9";
export const GREEN = "#009e73";
export const YELLOW = "#f0e442";
export const ORANGE = "#e69f00";
export const RED = "#d55e00";
export const PINK = "#cc79a7";
export const PALE_PINK = "#e8bfd6";
export const INK = "#17232f";
export const SLATE = "#66737f";
export const GREY = "#b4bbc2";
export const PALE = "#d2d9e0";
export const HOLLOW = "#fff";

export const CATEGORIES = [BLUE, ORANGE, GREEN, PINK, SKY, RED, YELLOW];
export const WARM = ["#fde5a7", "#fbbd5b", "#ee8329", "#c24a10", "#72220a"];
export const COOL = ["#cfe6f5", "#92c5e6", "#4d9bd1", "#1a6bab", "#0b3a6b"];

const GAINS = ["#74b9e6", "#2277b8", "#0b3a6b"];
const VIRIDIS = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

/** The colour at a place from 0 to 1 along the viridis ramp. */
export function viridis(place) {
  const along = place * (VIRIDIS.length - 1);
  const stop = Math.min(Math.floor(along), VIRIDIS.length - 2);
  const mixed = VIRIDIS[stop].map((low, i) => low + (VIRIDIS[stop + 1][i] - low) * (along - stop));
  return `rgb(${mixed.map(Math.round).join(" ")})`;
}

/** Losses are warm and gains are cool, and both darken up to three carriers. */
export function gainColour(gain) {
  if (gain === 0) return GREY;
  return (gain > 0 ? GAINS : WARM.slice(1))[Math.min(Math.abs(gain), 3) - 1];
}
