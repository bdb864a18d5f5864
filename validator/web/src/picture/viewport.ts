/** A canvas that shows a scene, and the part of it that is in view. */
import { el } from "../dom";
import { paint, type Camera, type Scene } from "./paint";

const MOST_ZOOM = 96;
const MARGIN = 12;
/** More screen pixels than this to a CSS pixel would cost more than they show. */
const MOST_DENSITY = 2;

const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/** All its lengths are CSS pixels, and its points are measured from the middle of the canvas. */
export class Viewport {
  readonly canvas: HTMLCanvasElement;
  scene: Scene | undefined;
  /** Undefined while the picture is fitted to the canvas. */
  private chosenZoom: number | undefined;
  /** The point of the picture that is in the middle. */
  private middle = { x: 0, y: 0 };
  private drawingIsDue = false;

  constructor(
    label: string,
    private readonly drawn?: () => void,
  ) {
    this.canvas = el("canvas", { role: "img", "aria-label": label });
    new ResizeObserver(() => this.redraw()).observe(this.canvas);
  }

  get zoom(): number {
    return this.chosenZoom ?? this.fittingZoom;
  }

  /** Whole numbers keep the pixels of a small picture equally large. */
  private get fittingZoom(): number {
    const { width, height } = this.scene?.picture ?? { width: 1, height: 1 };
    const across = (this.canvas.clientWidth - 2 * MARGIN) / width;
    const zoom = Math.min(across, (this.canvas.clientHeight - 2 * MARGIN) / height);
    return zoom > 6 ? Math.min(MOST_ZOOM, Math.floor(zoom)) : zoom;
  }

  show(scene: Scene): void {
    const before = this.scene?.picture;
    this.scene = scene;
    if (before?.width !== scene.picture.width || before.height !== scene.picture.height) this.fit();
    this.redraw();
  }

  fit(): void {
    const { width, height } = this.scene?.picture ?? { width: 0, height: 0 };
    this.chosenZoom = undefined;
    this.middle = { x: width / 2, y: height / 2 };
    this.redraw();
  }

  /** What lies under the point stays there. */
  zoomBy(factor: number, x = 0, y = 0): void {
    const before = this.zoom;
    this.chosenZoom = clamp(before * factor, Math.min(1, this.fittingZoom), MOST_ZOOM);
    const drift = this.chosenZoom / before - 1;
    this.pan(x * drift, y * drift);
  }

  pan(x: number, y: number): void {
    const { width, height } = this.scene?.picture ?? { width: 0, height: 0 };
    this.middle.x = clamp(this.middle.x + x / this.zoom, 0.5, width - 0.5);
    this.middle.y = clamp(this.middle.y + y / this.zoom, 0.5, height - 0.5);
    this.redraw();
  }

  /** The pixel under a point. It may lie outside the picture. */
  pixelAt(x: number, y: number): [number, number] {
    return [Math.floor(this.middle.x + x / this.zoom), Math.floor(this.middle.y + y / this.zoom)];
  }

  private redraw(): void {
    if (!this.drawingIsDue) requestAnimationFrame(() => this.draw());
    this.drawingIsDue = true;
  }

  private draw(): void {
    const { canvas, scene } = this;
    const context = canvas.getContext("2d");
    this.drawingIsDue = false;
    if (!scene || !context || this.zoom <= 0) return;
    const density = Math.min(MOST_DENSITY, devicePixelRatio);
    canvas.width = Math.round(canvas.clientWidth * density);
    canvas.height = Math.round(canvas.clientHeight * density);
    const scale = this.zoom * density;
    const camera: Camera = {
      left: Math.round(canvas.width / 2 - this.middle.x * scale),
      top: Math.round(canvas.height / 2 - this.middle.y * scale),
      scale,
    };
    paint(context, scene, camera);
    this.drawn?.();
  }
}
