/**
 * Drawing the visible part of a scene. Each screen pixel is sampled from the picture's own bytes,
 * so the cost does not grow with the picture, and the browser's limits on images do not apply.
 */
import type { Picture, Rectangle } from "../engine/answers";
import type { Overlay } from "./layers";

export interface Scene {
  picture: Picture;
  marks: Rectangle[];
  overlay?: Overlay;
  opacity?: number;
  /** Shows an area as it is after this Adam7 pass. */
  interlacing?: { area: Rectangle; pass: number };
}

/** The picture's origin on the canvas, and how many canvas pixels one of its pixels takes. */
export interface Camera {
  left: number;
  top: number;
  scale: number;
}

/** PNG 8.1: how far apart the known pixels lie after each pass, across and down. */
const SPACING_ACROSS = [1, 8, 4, 4, 2, 2, 1, 1];
const SPACING_DOWN = [1, 8, 8, 4, 4, 2, 2, 1];
const GRID_FROM_SCALE = 16;

/** For each canvas pixel along one side: two samples of the picture, and the overlay's cell. */
interface Axis {
  start: number;
  near: Uint32Array;
  far: Uint32Array;
  cells: Int32Array;
}

function axisOf(scene: Scene, camera: Camera, across: boolean, room: number): Axis {
  const [place, extent] = across ? (["x", "width"] as const) : (["y", "height"] as const);
  const [origin, size] = [across ? camera.left : camera.top, scene.picture[extent]];
  const start = Math.max(0, Math.round(origin));
  const end = Math.max(Math.round(origin + size * camera.scale), Math.round(origin) + 1);
  const length = Math.max(0, Math.min(room, end) - start);
  const pixelAt = (i: number) =>
    Math.max(0, Math.min(size - 1, Math.floor((start + i - origin) / camera.scale)));
  const { area, pass } = scene.interlacing ?? { pass: 0 };
  const spacing = (across ? SPACING_ACROSS : SPACING_DOWN)[pass] ?? 1;
  const known = (pixel: number) => {
    const within = area ? pixel - area[place] : -1;
    return area && within >= 0 && within < area[extent] ? pixel - (within % spacing) : pixel;
  };
  const layer = scene.overlay?.layer;
  const cellOf = (pixel: number) => {
    const within = layer ? pixel - layer[place] : -1;
    if (!layer || within < 0 || within >= layer[extent]) return -1;
    return Math.floor(within / (across ? layer.cellWidth : layer.cellHeight));
  };
  const spread = camera.scale < 1 ? 0.25 : 0;
  return {
    start,
    near: Uint32Array.from({ length }, (_, i) => known(pixelAt(i + 0.5 - spread))),
    far: Uint32Array.from({ length }, (_, i) => known(pixelAt(i + 0.5 + spread))),
    cells: Int32Array.from({ length }, (_, i) => cellOf(pixelAt(i + 0.5))),
  };
}

/** The mean of four samples for each pixel, over a chequerboard where it is transparent. */
function paintPicture(out: ImageData, picture: Picture, xs: Axis, ys: Axis): void {
  const { rgba, width } = picture;
  const { data } = out;
  for (let y = 0, to = 0; y < out.height; y++) {
    const upper = (ys.near[y] ?? 0) * width;
    const lower = (ys.far[y] ?? 0) * width;
    for (let x = 0; x < out.width; x++, to += 4) {
      let red = 0, green = 0, blue = 0, cover = 0;
      for (let i = 0; i < 4; i++) {
        const from = 4 * ((i & 2 ? lower : upper) + ((i & 1 ? xs.far[x] : xs.near[x]) ?? 0));
        const alpha = rgba[from + 3] ?? 0;
        red += (rgba[from] ?? 0) * alpha;
        green += (rgba[from + 1] ?? 0) * alpha;
        blue += (rgba[from + 2] ?? 0) * alpha;
        cover += alpha;
      }
      const behind = ((x ^ y) & 8 ? 204 : 255) * (1020 - cover);
      data[to] = (red + behind) / 1020;
      data[to + 1] = (green + behind) / 1020;
      data[to + 2] = (blue + behind) / 1020;
      data[to + 3] = 255;
    }
  }
}

/** The picture fades to grey under the overlay, so that its colours are not mistaken for it. */
function paintOverlay(out: ImageData, overlay: Overlay, opacity: number, xs: Axis, ys: Axis): void {
  const { data } = out;
  const greying = Math.min(1, 2 * opacity);
  for (let y = 0, to = 0; y < out.height; y++) {
    const row = ys.cells[y] ?? -1;
    for (let x = 0; x < out.width; x++, to += 4) {
      const column = xs.cells[x] ?? -1;
      if (row < 0 || column < 0) continue;
      const color = overlay.colors[overlay.shades[row * overlay.layer.columns + column] ?? 0];
      if (!color) continue;
      const grey = ((data[to] ?? 0) + 2 * (data[to + 1] ?? 0) + (data[to + 2] ?? 0)) / 4;
      for (let i = 0; i < 3; i++) {
        const under = (data[to + i] ?? 0) * (1 - greying) + grey * greying;
        data[to + i] = under * (1 - opacity) + (color[i] ?? 0) * opacity;
      }
    }
  }
}

function paintGrid(context: CanvasRenderingContext2D, xs: Axis, ys: Axis): void {
  context.fillStyle = "#80808050";
  xs.near.forEach((pixel, i) => {
    if (i > 0 && pixel !== xs.near[i - 1]) {
      context.fillRect(xs.start + i, ys.start, 1, ys.near.length);
    }
  });
  ys.near.forEach((pixel, i) => {
    if (i > 0 && pixel !== ys.near[i - 1]) {
      context.fillRect(xs.start, ys.start + i, xs.near.length, 1);
    }
  });
}

/** Red on white, so that a mark shows on any picture. All the white goes under all the red. */
function paintMarks(context: CanvasRenderingContext2D, marks: Rectangle[], camera: Camera): void {
  const { left, top, scale } = camera;
  context.beginPath();
  for (const { x, y, width, height } of marks) {
    context.rect(left + x * scale, top + y * scale, width * scale, height * scale);
  }
  context.fillStyle = "#ff000020";
  context.fill();
  for (const [color, width] of [["#fff", 4], ["#f00", 2]] as const) {
    context.strokeStyle = color;
    context.lineWidth = width;
    context.stroke();
  }
}

export function paint(context: CanvasRenderingContext2D, scene: Scene, camera: Camera): void {
  const { width, height } = context.canvas;
  const [xs, ys] = [axisOf(scene, camera, true, width), axisOf(scene, camera, false, height)];
  context.clearRect(0, 0, width, height);
  if (xs.near.length === 0 || ys.near.length === 0) return;
  const out = context.createImageData(xs.near.length, ys.near.length);
  paintPicture(out, scene.picture, xs, ys);
  if (scene.overlay) paintOverlay(out, scene.overlay, scene.opacity ?? 1, xs, ys);
  context.putImageData(out, xs.start, ys.start);
  if (camera.scale >= GRID_FROM_SCALE) paintGrid(context, xs, ys);
  paintMarks(context, scene.marks, camera);
}
