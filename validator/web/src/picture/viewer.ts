/** A viewport that the user steers by buttons, pointers and keys, and that reads out a pixel. */
import { button, el } from "../dom";
import { cellAt, NO_COLOR } from "./layers";
import type { Scene } from "./paint";
import { Viewport } from "./viewport";

interface Point {
  x: number;
  y: number;
}

const KEY_STEP = 40;
const KEY_HELP = "Arrow keys move, plus and minus zoom, and 0 fits.";
const MIDDLE = { x: 0, y: 0 };

function describePixel({ picture, overlay }: Scene, x: number, y: number): string {
  if (x < 0 || y < 0 || x >= picture.width || y >= picture.height) return "";
  const at = 4 * (y * picture.width + x);
  const cell = overlay ? cellAt(overlay.layer, x, y) : -1;
  const coded = overlay && cell >= 0 && overlay.shades[cell] !== NO_COLOR;
  const value = coded ? overlay.describe(cell) : `RGBA ${picture.rgba.slice(at, at + 4).join(" ")}`;
  return `x ${x}, y ${y}: ${value}`;
}

export class Viewer {
  readonly element: HTMLElement;
  readonly toolbar: HTMLElement;
  private readonly viewport: Viewport;
  private readonly zoomText = el("span", { class: "zoom faint" });
  private readonly readout = el("output", { class: "readout" });
  private readonly pointers = new Map<number, Point>();
  /** The point that is read out. */
  private probe = MIDDLE;

  constructor(label: string) {
    const viewport = new Viewport(`${label}. ${KEY_HELP}`, () => this.describe());
    this.viewport = viewport;
    this.toolbar = el(
      "div",
      { class: "row" },
      button("−", () => viewport.zoomBy(1 / 2), { "aria-label": "Zoom out" }),
      button("+", () => viewport.zoomBy(2), { "aria-label": "Zoom in" }),
      button("Fit", () => viewport.fit()),
      button("100%", () => viewport.zoomBy(1 / viewport.zoom), { "aria-label": "Actual size" }),
      this.zoomText,
    );
    const stage = el("div", { class: "stage" }, viewport.canvas, this.readout);
    this.element = el("div", { class: "stack", hidden: true }, this.toolbar, stage);
    this.listen(viewport.canvas);
  }

  show(scene: Scene): void {
    this.viewport.show(scene);
  }

  private listen(canvas: HTMLCanvasElement): void {
    const release = (event: PointerEvent) => this.pointers.delete(event.pointerId);
    canvas.tabIndex = 0;
    canvas.addEventListener("keydown", (event) => this.pressKey(event));
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, this.pointOf(event));
      this.movePointer(event);
    });
    canvas.addEventListener("pointermove", (event) => this.movePointer(event));
    canvas.addEventListener("pointerup", release);
    canvas.addEventListener("pointercancel", release);
    const turnWheel = (event: WheelEvent) => {
      const { x, y } = this.pointOf(event);
      event.preventDefault();
      this.viewport.zoomBy(2 ** Math.max(-0.5, Math.min(0.5, -event.deltaY / 200)), x, y);
    };
    canvas.addEventListener("wheel", turnWheel, { passive: false });
  }

  private pointOf(event: MouseEvent): Point {
    const box = this.viewport.canvas.getBoundingClientRect();
    return {
      x: event.clientX - box.left - box.width / 2,
      y: event.clientY - box.top - box.height / 2,
    };
  }

  /** One pointer drags. With two, the other one is the fixed point of a pinch. */
  private movePointer(event: PointerEvent): void {
    const [before, now] = [this.pointers.get(event.pointerId), this.pointOf(event)];
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    this.probe = now;
    this.describe();
    if (!before) return;
    this.pointers.set(event.pointerId, now);
    if (other) {
      const reach = ({ x, y }: Point) => Math.hypot(x - other.x, y - other.y) || 1;
      this.viewport.zoomBy(reach(now) / reach(before), other.x, other.y);
    } else {
      this.viewport.pan(before.x - now.x, before.y - now.y);
    }
  }

  private pressKey(event: KeyboardEvent): void {
    const { viewport } = this;
    // Where single pixels are large, a key moves by exactly one.
    const step = viewport.zoom >= 8 ? viewport.zoom : KEY_STEP;
    const actions: Record<string, () => void> = {
      ArrowLeft: () => viewport.pan(-step, 0),
      ArrowRight: () => viewport.pan(step, 0),
      ArrowUp: () => viewport.pan(0, -step),
      ArrowDown: () => viewport.pan(0, step),
      "+": () => viewport.zoomBy(2),
      "=": () => viewport.zoomBy(2),
      "-": () => viewport.zoomBy(1 / 2),
      "0": () => viewport.fit(),
    };
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    this.probe = MIDDLE;
    action();
  }

  private describe(): void {
    const { scene, zoom } = this.viewport;
    if (!scene) return;
    this.zoomText.textContent = `${(100 * zoom).toFixed(zoom < 0.1 ? 1 : 0)}%`;
    const text = describePixel(scene, ...this.viewport.pixelAt(this.probe.x, this.probe.y));
    if (text !== this.readout.textContent) this.readout.textContent = text;
  }
}
