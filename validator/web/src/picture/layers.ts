/** What each kind of layer means, and its colours. */
import type { Layer, LayerKind } from "../engine/answers";
import { count } from "../words";

export type Color = readonly [number, number, number];

export interface Overlay {
  layer: Layer;
  /** For each cell an index into colors, or NO_COLOR. */
  shades: Uint8Array;
  colors: Color[];
  legend: { color?: Color; label: string; share?: string }[];
  /** What one cell holds, in words. */
  describe: (cell: number) => string;
}

export const NO_COLOR = 255;

export const LAYER_TEXTS: Record<LayerKind, { title: string; text: string }> = {
  filter: {
    title: "Row filters",
    text: "Each row is stored as its difference from a prediction, which its filter chooses.",
  },
  predictor: {
    title: "Predictor modes",
    text: "Each block predicts its pixels from neighbours: left (L), top (T), and the corners.",
  },
  group: {
    title: "Prefix groups",
    text: "Blocks of the same colour share one set of prefix codes.",
  },
  luma: {
    title: "Luma modes",
    text: "How brightness is predicted, for a whole macroblock or (B_) for each 4 × 4 subblock.",
  },
  chroma: { title: "Chroma modes", text: "How the colour of each macroblock is predicted." },
  segment: {
    title: "Segments",
    text: "The macroblocks of a segment share a quantiser and a loop filter level.",
  },
  bits: {
    title: "Bits spent",
    text: "What each region costs in the file, without headers, code tables and lossy alpha.",
  },
};

/** In the order of module/coding/vp8.c. */
const VP8_MODES = [
  ...["DC", "V", "H", "TM"].map((mode) => `${mode}_PRED`),
  ...["DC", "TM", "VE", "HE", "LD", "RD", "VR", "VL", "HD", "HU"].map((mode) => `B_${mode}_PRED`),
];
/** RFC 9649 3.5.1. */
const PREDICTORS = [
  ...["black", "L", "T", "TR", "TL", "mean of L, TR, T", "mean of L, TL", "mean of L, T"],
  ...["mean of TL, T", "mean of T, TR", "mean of all four", "select", "gradient", "half gradient"],
].map((name, mode) => `${name} (${mode})`);
const NAMES: Partial<Record<LayerKind, string[]>> = {
  filter: ["None", "Sub", "Up", "Average", "Paeth"],
  predictor: PREDICTORS,
  luma: VP8_MODES,
  chroma: VP8_MODES,
};

const CATEGORIES: Color[] = [
  [0, 114, 178], [240, 160, 0], [0, 158, 115], [214, 110, 180], [240, 228, 66], [86, 190, 240],
  [190, 60, 10], [120, 70, 190], [150, 210, 60], [110, 70, 40], [255, 170, 160], [20, 50, 110],
  [170, 240, 220], [128, 128, 128],
];
const ILLEGAL: Color = [255, 0, 0];
/** From cheap to dear. Its lightness rises throughout, so it reads without colour vision too. */
const HEAT: Color[] = [[12, 8, 50], [100, 24, 120], [196, 56, 84], [248, 140, 24], [252, 250, 170]];
const HEAT_STEPS = 65;
const MOST_LEGEND_ITEMS = 16;

function categorical(layer: Layer): Overlay {
  const names = NAMES[layer.kind];
  const nameOf = (value: number) =>
    names ? (names[value] ?? `illegal (${value})`) : `${layer.kind} ${value}`;
  const shadeOf = (value: number) =>
    names && value >= names.length ? CATEGORIES.length : value % CATEGORIES.length;
  const colors = [...CATEGORIES, ILLEGAL];
  const shades = new Uint8Array(layer.values.length).fill(NO_COLOR);
  const counts: number[] = [];
  let total = 0;
  layer.values.forEach((value, cell) => {
    if (value < 0) return;
    shades[cell] = shadeOf(value);
    counts[value] = (counts[value] ?? 0) + 1;
    total++;
  });
  const legend: Overlay["legend"] = counts.flatMap((cells, value) => ({
    color: colors[shadeOf(value)] ?? ILLEGAL,
    label: nameOf(value),
    share: 200 * cells < total ? "<1%" : `${Math.round((100 * cells) / total)}%`,
  }));
  const unlisted = legend.splice(MOST_LEGEND_ITEMS).length;
  if (unlisted > 0) legend.push({ label: `and ${unlisted} more` });
  return { layer, shades, colors, legend, describe: (cell) => nameOf(layer.values[cell] ?? 0) };
}

function heatColor(step: number): Color {
  const place = (step / (HEAT_STEPS - 1)) * (HEAT.length - 1);
  const [from, to] = [HEAT[Math.floor(place)] ?? ILLEGAL, HEAT[Math.ceil(place)] ?? ILLEGAL];
  const mix = (i: 0 | 1 | 2) => Math.round(from[i] + (to[i] - from[i]) * (place % 1));
  return [mix(0), mix(1), mix(2)];
}

function heat(layer: Layer): Overlay {
  const { columns, cellWidth, cellHeight } = layer;
  const rates = layer.values.map((bits, cell) => {
    const width = Math.min(cellWidth, layer.width - (cell % columns) * cellWidth);
    const height = Math.min(cellHeight, layer.height - Math.floor(cell / columns) * cellHeight);
    return bits / (width * height);
  });
  const most = rates.reduce((a, b) => Math.max(a, b), 0);
  const total = layer.values.reduce((sum, bits) => sum + Math.max(0, bits), 0);
  // The square root keeps the many cheap regions apart.
  const shades = Uint8Array.from(rates, (rate) =>
    rate < 0 ? NO_COLOR : Math.round(Math.sqrt(rate / (most || 1)) * (HEAT_STEPS - 1)),
  );
  const label = (rate: number) => `${Number(rate.toPrecision(2))} bits a pixel`;
  const legend: Overlay["legend"] = HEAT.map((color, i) => ({
    color,
    label: label(most * (i / (HEAT.length - 1)) ** 2),
  }));
  legend.push({ label: `${count(Math.round(total), "bit")} in all` });
  const colors = Array.from({ length: HEAT_STEPS }, (_, step) => heatColor(step));
  return { layer, shades, colors, legend, describe: (cell) => label(rates[cell] ?? 0) };
}

const overlays = new WeakMap<Layer, Overlay>();

export function overlayOf(layer: Layer): Overlay {
  const overlay = overlays.get(layer) ?? (layer.kind === "bits" ? heat : categorical)(layer);
  overlays.set(layer, overlay);
  return overlay;
}

/** The index of the cell at a pixel of the canvas, or -1. */
export function cellAt(layer: Layer, x: number, y: number): number {
  const [across, down] = [x - layer.x, y - layer.y];
  if (across < 0 || down < 0 || across >= layer.width || down >= layer.height) return -1;
  return Math.floor(down / layer.cellHeight) * layer.columns + Math.floor(across / layer.cellWidth);
}
