/** The tree of the file's fields and its bytes, each following the other. */
import { clauseLink, el, fill } from "../dom";
import type { Inspection } from "../inspection";
import { count, placeOfBit } from "../words";
import { Hex } from "./hex";
import { Tree, valueText, type Selection } from "./tree";
import { Waiting } from "./waiting";

function extentText({ node, span }: Selection): string {
  if (node.bit === null || !span) return "It has no place of its own in the file.";
  const length = node.length ?? span.length;
  const size = length % 8 ? count(length, "bit") : count(length / 8, "byte");
  return `At ${placeOfBit(node.bit)}, ${node.length === null ? "about " : ""}${size}.`;
}

export class Structure {
  readonly element: HTMLElement;
  private readonly waiting: Waiting;
  private readonly tree: Tree;
  private readonly hex: Hex;
  private readonly about = el("p", { id: "about", "aria-live": "polite" });

  constructor(private readonly inspection: Inspection) {
    this.waiting = new Waiting(inspection);
    this.tree = new Tree(inspection, this.waiting, (selection) => this.describe(selection));
    this.hex = new Hex(inspection.subject.file, (bit) => this.goTo(bit, null));
    this.about.textContent = "Choose a field to see its bits, or a byte to find its field.";
    this.element = el(
      "div",
      { class: "stack" },
      el(
        "div",
        { class: "structure" },
        this.tree.element,
        el("div", { class: "stack" }, this.hex.element, this.about),
      ),
      this.waiting.element,
    );
  }

  goToFinding(bit: number, rule: string): void {
    this.hex.mark({ bit, length: 1 });
    this.goTo(bit, rule);
  }

  /** The focus follows a finding into the tree, but stays in the bytes if it is there. */
  private goTo(bit: number, rule: string | null): void {
    const work = async () => this.tree.reveal(await this.inspection.ask("locate", bit, rule));
    this.waiting.run("Finding the field", work, (select) => select(rule !== null));
  }

  private describe(selection: Selection): void {
    const { node } = selection;
    this.hex.mark(selection.span);
    fill(
      this.about,
      el("code", {}, node.name + valueText(node)),
      el("br"),
      `${extentText(selection)} `,
      node.clause && clauseLink(node.clause),
    );
  }
}
