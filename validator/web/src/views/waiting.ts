/** A line that shows work in progress, lets the user cancel it, and says how it failed. */
import { button, el, fill } from "../dom";
import { Cancelled } from "../engine/engine";
import type { Inspection } from "../inspection";
import { sentence } from "../words";

export class Waiting {
  readonly element = el("div", { class: "waiting row", role: "status" });
  private latest = 0;

  constructor(private readonly inspection: Inspection) {}

  /** Calls use with the result, unless the work fails or later work has been started. */
  run<Result>(label: string, work: () => Promise<Result>, use: (result: Result) => void): void {
    const number = ++this.latest;
    const cancel = button("Cancel", () => this.inspection.cancel());
    this.show(true, el("progress", { "aria-label": label }), `${label}…`, cancel);
    work().then(
      (result) => {
        if (number !== this.latest) return;
        this.show(false);
        use(result);
      },
      (error: unknown) => {
        if (number !== this.latest) return;
        const cause = error instanceof Cancelled ? "cancelled" : (error as Error).message;
        this.show(false, sentence(cause), button("Try again", () => this.run(label, work, use)));
      },
    );
  }

  private show(busy: boolean, ...content: (Node | string)[]): void {
    this.element.classList.toggle("busy", busy);
    fill(this.element, ...content);
  }
}
