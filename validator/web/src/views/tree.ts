/** The reference's reading of the file as a tree. A branch is loaded, by pages, when it opens. */
import { el, fill, makeTabStop, moveWithKeys } from "../dom";
import type { TraceNode } from "../engine/answers";
import type { Inspection } from "../inspection";
import { count, hex } from "../words";
import type { Span } from "./hex";
import type { Waiting } from "./waiting";

const PAGE_SIZE = 200;

export interface Selection {
  node: TraceNode;
  span: Span | undefined;
}

/** The children of one node: a run of them without gaps, which starts at the index first. */
interface Branch {
  path: number[];
  list: HTMLElement;
  first: number;
  twigs: Twig[];
  more: boolean;
  loaded: boolean;
}

interface Twig extends Selection {
  element: HTMLElement;
  branch: Branch | undefined;
}

export function valueText({ kind, value }: TraceNode): string {
  if (value === undefined) return "";
  if (typeof value === "string") return kind === "finding" ? `: ${value}` : ` = "${value}"`;
  if (kind === "chunk") return `, ${count(value, "byte")}`;
  // Checksums and colours read better in hexadecimal.
  return value > 0xffff ? ` = ${value} (0x${hex(value, 8)})` : ` = ${value}`;
}

/** A node of unknown length is taken to reach the next one, or else to be one byte. */
function spanOf(node: TraceNode, next: TraceNode | undefined): Span | undefined {
  if (node.bit === null) return undefined;
  const gap = (next?.bit ?? 0) - node.bit;
  const reaches = gap > 0 && node.kind !== "finding" && (node.kind !== "field" || gap <= 64);
  return { bit: node.bit, length: node.length ?? (reaches ? gap : 8 - (node.bit % 8)) };
}

function branchAt(path: number[], list: HTMLElement): Branch {
  return { path, list, first: 0, twigs: [], more: false, loaded: false };
}

export class Tree {
  readonly element = el("ul", { id: "tree", role: "tree", "aria-label": "Fields of the file" });
  private readonly root = branchAt([], this.element);
  private readonly twigs = new WeakMap<Element, Twig>();

  constructor(
    private readonly inspection: Inspection,
    private readonly waiting: Waiting,
    private readonly selected: (selection: Selection) => void,
  ) {
    moveWithKeys(this.element, "[role=treeitem]", "down", (item) => this.select(item));
    this.element.addEventListener("keydown", (event) => this.pressKey(event));
    this.loadSoon(this.root, 0);
  }

  /** Loads all that leads to a node, and returns the function that selects it. */
  async reveal(path: number[]): Promise<(focus: boolean) => void> {
    let branch: Branch | undefined = this.root;
    let twig: Twig | undefined;
    for (const index of path) {
      if (!branch) break;
      if (twig) this.setOpen(twig, true);
      if (!branch.twigs[index - branch.first]) await this.load(branch, index - (index % PAGE_SIZE));
      twig = branch.twigs[index - branch.first];
      branch = twig?.branch;
    }
    return (focus) => {
      if (!twig) return;
      this.select(twig.element);
      this.element.scrollTop = twig.element.offsetTop - this.element.clientHeight / 2;
      if (focus) twig.element.focus({ preventScroll: true });
    };
  }

  private loadSoon(branch: Branch, first: number, then: () => void = () => undefined): void {
    this.waiting.run("Reading", () => this.load(branch, first), then);
  }

  /** A page next to those on show joins them; any other replaces them. */
  private async load(branch: Branch, first: number): Promise<void> {
    const { nodes, more } = await this.inspection.ask("children", branch.path, first, PAGE_SIZE);
    if (branch.twigs[first - branch.first]) return; // It was asked for twice.
    const twigs = nodes.map((node, i) =>
      this.makeTwig([...branch.path, first + i], node, nodes[i + 1]),
    );
    if (branch.loaded && first + PAGE_SIZE === branch.first) {
      Object.assign(branch, { first, twigs: [...twigs, ...branch.twigs] });
    } else if (branch.loaded && first === branch.first + branch.twigs.length) {
      Object.assign(branch, { more, twigs: [...branch.twigs, ...twigs] });
    } else {
      Object.assign(branch, { first, more, twigs, loaded: true });
    }
    this.drawBranch(branch);
  }

  private drawBranch(branch: Branch): void {
    const { first, twigs } = branch;
    const nothing = branch === this.root ? "No structure could be read." : "Nothing inside.";
    fill(
      branch.list,
      first > 0 && this.pager(branch, `Show earlier (${count(first, "item")})`, first - PAGE_SIZE),
      ...twigs.map((twig) => twig.element),
      branch.more && this.pager(branch, "Show more", first + twigs.length),
      twigs.length === 0 && el("li", { class: "faint", role: "none" }, nothing),
    );
    const top = this.root.twigs[0];
    if (top && !this.element.querySelector("[tabindex='0']")) top.element.tabIndex = 0;
  }

  private pager(branch: Branch, label: string, first: number): HTMLElement {
    const item = el("li", { class: "pager", role: "treeitem", tabindex: -1 }, el("div", {}, label));
    const focusOnPage = () => {
      const element = branch.twigs[first - branch.first]?.element;
      if (element) makeTabStop(this.element, element);
      element?.focus();
    };
    item.firstChild?.addEventListener("click", () => this.loadSoon(branch, first, focusOnPage));
    return item;
  }

  private makeTwig(path: number[], node: TraceNode, next: TraceNode | undefined): Twig {
    const opens = node.kind === "chunk" || node.kind === "group";
    const branch = opens ? branchAt(path, el("ul", { role: "group", hidden: true })) : undefined;
    const place = node.bit === null ? "" : `${Math.floor(node.bit / 8)}.${node.bit % 8}`;
    const row = el(
      "div",
      {},
      el("span", {}, el("b", {}, node.name), valueText(node)),
      el("small", {}, place),
    );
    const attributes = {
      role: "treeitem",
      tabindex: -1,
      class: `${node.kind} ${node.severity ?? ""}`,
      "aria-label": node.name + valueText(node),
      "aria-expanded": opens && "false",
    };
    const element = el("li", attributes, row, branch?.list);
    const twig = { node, span: spanOf(node, next), element, branch };
    this.twigs.set(element, twig);
    row.addEventListener("click", () => {
      this.select(element);
      this.toggle(twig, branch?.list.hidden === true);
    });
    return twig;
  }

  private setOpen(twig: Twig, open: boolean): void {
    if (!twig.branch) return;
    twig.branch.list.hidden = !open;
    twig.element.setAttribute("aria-expanded", String(open));
  }

  private toggle(twig: Twig, open: boolean): void {
    this.setOpen(twig, open);
    if (open && twig.branch && !twig.branch.loaded) this.loadSoon(twig.branch, 0);
  }

  private select(element: HTMLElement): void {
    const twig = this.twigs.get(element);
    if (!twig) return;
    this.element.querySelector("[aria-selected]")?.removeAttribute("aria-selected");
    element.setAttribute("aria-selected", "true");
    makeTabStop(this.element, element);
    this.selected(twig);
  }

  private pressKey(event: KeyboardEvent): void {
    const item = event.target as HTMLElement;
    const twig = this.twigs.get(item);
    if (event.key === "Enter" || event.key === " ") {
      item.querySelector("div")?.click();
    } else if (event.key === "ArrowRight" && twig) {
      this.toggle(twig, true);
    } else if (event.key === "ArrowLeft" && twig?.branch?.list.hidden === false) {
      this.toggle(twig, false);
    } else if (event.key === "ArrowLeft") {
      const parent = item.parentElement?.closest<HTMLElement>("[role=treeitem]");
      if (parent) this.select(parent);
      parent?.focus();
    } else {
      return;
    }
    event.preventDefault();
  }
}
