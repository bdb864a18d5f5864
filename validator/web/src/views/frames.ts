/** Choosing a frame of an animation. */
import { button, el } from "../dom";
import type { Checked } from "../engine/answers";

export class FrameChooser {
  readonly element = el("div", { class: "row frames" });
  private readonly slider: HTMLInputElement;
  private readonly label = el("output");
  private readonly total: number;

  constructor(
    checked: Checked,
    private readonly changed: () => void,
  ) {
    this.total = checked.record.frames ?? 0;
    // An APNG's default image need not be one of its frames.
    const min = checked.record.format === "png" || this.total === 0 ? -1 : 0;
    const range = { min, max: this.total - 1, value: Math.max(min, checked.frame) };
    this.slider = el("input", { type: "range", "aria-label": "Frame", ...range });
    this.slider.addEventListener("input", () => this.go(this.frame));
    this.element.hidden = this.total === 0;
    this.element.append(
      button("‹", () => this.go(this.frame - 1), { "aria-label": "Previous frame" }),
      this.slider,
      button("›", () => this.go(this.frame + 1), { "aria-label": "Next frame" }),
      this.label,
    );
    this.describe();
  }

  /** From 0, or -1 for the still image. */
  get frame(): number {
    return this.slider.valueAsNumber;
  }

  /** After the last frame comes the first. */
  advance(): void {
    this.go((this.frame + 1) % this.total);
  }

  private go(frame: number): void {
    this.slider.valueAsNumber = frame;
    this.describe();
    this.changed();
  }

  private describe(): void {
    const text = this.frame < 0 ? "Default image" : `Frame ${this.frame} of 0 to ${this.total - 1}`;
    this.label.textContent = text;
    this.slider.setAttribute("aria-valuetext", text);
  }
}
