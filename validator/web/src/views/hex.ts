/** A page of the file's bytes, and below it the single bits of what is marked. */
import { button, el, fill, moveWithKeys } from "../dom";
import { hex } from "../words";

/** Counted in bits from the start of the file. Within a byte, bit 0 is the least significant. */
export interface Span {
  bit: number;
  length: number;
}

const ROWS = 12;
const MOST_BYTES_AS_BITS = 8;
const wide = matchMedia("(min-width: 90rem)");

export class Hex {
  readonly element: HTMLElement;
  private readonly grid = el("div", { id: "hex", role: "grid", tabindex: 0 });
  private readonly bits = el("div", { id: "bits", role: "toolbar", "aria-label": "Bits" });
  private readonly offset = el("input", { id: "offset", type: "number", min: 0 });
  private span: Span | undefined;
  private cursor = 0;
  /** The first byte on show. */
  private top = 0;
  private drawings = 0;

  constructor(
    private readonly file: Blob,
    private readonly pick: (bit: number) => void,
  ) {
    this.grid.setAttribute("aria-label", "Bytes. Arrow keys move, and Enter finds the field.");
    this.grid.addEventListener("keydown", (event) => this.pressKey(event));
    this.offset.addEventListener("change", () => this.choose(this.offset.valueAsNumber || 0));
    moveWithKeys(this.bits, "button", "across");
    const controls = el(
      "div",
      { class: "row" },
      button("‹", () => this.turn(-1), { "aria-label": "Earlier bytes" }),
      button("›", () => this.turn(1), { "aria-label": "Later bytes" }),
      el("label", {}, "Go to byte ", this.offset),
    );
    this.element = el("div", { class: "stack" }, controls, this.grid, this.bits);
    // Only the latest view is on the page, so one handler is enough.
    wide.onchange = () => this.moveTo(this.cursor);
    void this.draw();
  }

  private get width(): number {
    return wide.matches ? 16 : 8;
  }

  /** The cursor stays where it is if that is within the span. */
  mark(span: Span | undefined): void {
    this.span = span;
    const keeps = !span || this.markedBits(this.cursor) > 0;
    this.moveTo(keeps ? this.cursor : Math.floor(span.bit / 8));
  }

  private markedBits(offset: number): number {
    const { bit, length } = this.span ?? { bit: 0, length: 0 };
    return Math.max(0, Math.min(8 * offset + 8, bit + length) - Math.max(8 * offset, bit));
  }

  private choose(offset: number): void {
    this.moveTo(offset);
    this.pick(8 * this.cursor);
  }

  private turn(pages: number): void {
    const top = this.top + pages * ROWS * this.width;
    if (top >= this.file.size) return;
    this.top = Math.max(0, top);
    this.moveTo(this.top);
  }

  private moveTo(offset: number): void {
    const { width } = this;
    this.top -= this.top % width;
    this.cursor = Math.max(0, Math.min(Math.floor(offset), this.file.size - 1));
    if (this.cursor < this.top || this.cursor >= this.top + ROWS * width) {
      this.top = Math.max(0, Math.floor(this.cursor / width) - ROWS / 3) * width;
    }
    void this.draw();
  }

  private pressKey(event: KeyboardEvent): void {
    const { width } = this;
    const steps: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -width,
      ArrowDown: width,
      PageUp: -ROWS * width,
      PageDown: ROWS * width,
      Home: -this.file.size,
      End: this.file.size,
    };
    const step = steps[event.key];
    if (step !== undefined) this.moveTo(this.cursor + step);
    else if (event.key === "Enter" || event.key === " ") this.choose(this.cursor);
    else return;
    event.preventDefault();
  }

  private async read(start: number, size: number): Promise<number[]> {
    return [...new Uint8Array(await this.file.slice(start, start + size).arrayBuffer())];
  }

  /** The bytes whose bits are spelt out: those of a short span, or else the cursor's. */
  private bytesAsBits(): { start: number; size: number } {
    const { bit, length } = this.span ?? { bit: 0, length: 0 };
    const start = Math.floor(bit / 8);
    const size = Math.ceil((bit + length) / 8) - start;
    const isSpan = size <= MOST_BYTES_AS_BITS && this.markedBits(this.cursor) > 0;
    return isSpan ? { start, size } : { start: this.cursor, size: 1 };
  }

  private async draw(): Promise<void> {
    const number = ++this.drawings;
    const { top, width } = this;
    const { start, size } = this.bytesAsBits();
    const reads = Promise.all([this.read(top, ROWS * width), this.read(start, size)]);
    const [page, spelt] = await reads.catch(() => [[], []] as const);
    if (number !== this.drawings) return;
    if (page.length === 0) {
      fill(this.grid, this.file.size > 0 ? "The file can no longer be read." : "It is empty.");
      return;
    }
    const rows = [];
    for (let at = 0; at < page.length; at += width) {
      rows.push(this.row(top + at, page.slice(at, at + width)));
    }
    fill(this.grid, ...rows);
    this.grid.setAttribute("aria-activedescendant", `byte-${this.cursor}`);
    const focused = this.bits.querySelector(":focus")?.id;
    fill(this.bits, ...spelt.map((value, i) => this.byteAsBits(start + i, value)));
    const stop = this.bits.querySelector<HTMLElement>(focused ? `#${focused}` : "button");
    (stop ?? this.bits.querySelector("button"))?.setAttribute("tabindex", "0");
    if (focused) stop?.focus();
  }

  private row(start: number, bytes: number[]): HTMLElement {
    const cells = bytes.map((value, i) => this.cell(start + i, value));
    const text = bytes.map((value) => (value >= 32 && value < 127 ? value : 46));
    return el(
      "div",
      { role: "row" },
      el("span", { role: "rowheader" }, String(start).padStart(String(this.file.size).length)),
      ...cells,
      el("span", { class: "characters", "aria-hidden": "true" }, String.fromCharCode(...text)),
    );
  }

  private cell(offset: number, value: number): HTMLElement {
    const marked = this.markedBits(offset);
    const attributes = {
      id: `byte-${offset}`,
      role: "gridcell",
      "aria-selected": String(marked > 0),
      "aria-label": `byte ${offset}: ${hex(value, 2)}`,
    };
    const cell = el("span", attributes, hex(value, 2));
    cell.classList.toggle("part", marked > 0 && marked < 8);
    cell.classList.toggle("cursor", offset === this.cursor);
    cell.addEventListener("click", () => this.choose(offset));
    return cell;
  }

  private byteAsBits(offset: number, value: number): HTMLElement {
    const { bit: first, length } = this.span ?? { bit: 0, length: 0 };
    const digits = [7, 6, 5, 4, 3, 2, 1, 0].map((place) => {
      const bit = 8 * offset + place;
      const digit = String((value >> place) & 1);
      return button(digit, () => this.pick(bit), {
        id: `bit-${bit}`,
        tabindex: -1,
        "aria-pressed": String(bit >= first && bit < first + length),
        "aria-label": `byte ${offset} bit ${place}: ${digit}`,
      });
    });
    return el("div", {}, el("div", {}, ...digits), el("small", {}, `byte ${offset}, bits 7 to 0`));
  }
}
