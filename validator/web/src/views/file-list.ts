/** The list of files, failures first, with the counts, the filter and the progress of the batch. */
import { standingOf, STANDINGS, type Batch, type Item, type Standing } from "../batch";
import { button, el, fill, makeTabStop, moveWithKeys } from "../dom";
import { downloadReport } from "../json-report";
import { count } from "../words";

const PAGE_SIZE = 200;
const LOOKS: Record<Standing, { tone: string; label: string }> = {
  invalid: { tone: "invalid", label: "invalid" },
  undecided: { tone: "undecided", label: "undecided" },
  warnings: { tone: "warning", label: "with warnings" },
  valid: { tone: "valid", label: "valid" },
  unchecked: { tone: "waived", label: "unchecked" },
};

const nameOf = (item: Item) => item.checked?.name ?? item.path;

function matches(item: Item, words: string[]): boolean {
  const record = item.checked?.record;
  return words.every(
    (word) =>
      nameOf(item).toLowerCase().includes(word) ||
      record?.cause?.kind === word ||
      record?.findings.some((finding) => finding.rule.includes(word)),
  );
}

function remarkOn(item: Item): string {
  const standing = standingOf(item);
  const topic = item.checked?.record.cause?.kind ?? item.checked?.entries[0]?.rule;
  const verdict = standing === "warnings" ? "valid" : standing;
  return topic && standing !== "valid" ? `${verdict}, ${topic}` : verdict;
}

export class FileList {
  private readonly search = el("input", {
    id: "search",
    type: "search",
    placeholder: "Filter by path or rule",
    "aria-label": "Filter by path or rule",
  });
  private readonly bar = el("progress", { "aria-label": "Files checked" });
  private readonly status = el("p", { id: "status", role: "status" });
  private readonly stop = button("Cancel", () => this.batch.cancel(), { id: "cancel" });
  private readonly resume = button("Check the rest", () => this.batch.resume(), { id: "resume" });
  private readonly chips = new Map(STANDINGS.map((standing) => [standing, this.chip(standing)]));
  private readonly list = el("div", { id: "files", role: "listbox", "aria-label": "Files" });
  private readonly nothing = el("p", { class: "faint" }, "No file matches.");
  private readonly more = button("Show more", () => this.showMore(), { id: "more" });
  private readonly scroller = el("div", { id: "scroller" }, this.list, this.nothing, this.more);
  private readonly save = button("JSON report", () => this.saveReport(), { id: "save-report" });
  /** Rows are kept, so that one with the focus stays itself while the list changes. */
  private readonly rows = new WeakMap<Item, HTMLElement>();
  private only: Standing | undefined;
  private limit = PAGE_SIZE;
  private chosen: Item | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly batch: Batch,
    private readonly choose: (item: Item | undefined) => void,
  ) {
    const clear = button("Clear", () => this.clear(), { id: "clear" });
    fill(
      host,
      el("div", { class: "row spread" }, this.status, this.stop, this.resume),
      this.bar,
      el("div", { id: "counts", class: "row" }, ...this.chips.values()),
      this.search,
      this.scroller,
      el("div", { class: "row" }, this.save, clear),
    );
    this.search.addEventListener("input", () => this.refilter());
    moveWithKeys(this.list, "[role=option]", "down", (row) => row.click());
  }

  /** Returns the file to show: the chosen one, or else the first of the list. */
  draw(chosen: Item | undefined): Item | undefined {
    const words = this.search.value.toLowerCase().split(" ").filter(Boolean);
    const groups = new Map(STANDINGS.map((standing) => [standing, [] as Item[]]));
    for (const item of this.batch.items) groups.get(standingOf(item))?.push(item);
    const listed = [...groups]
      .filter(([standing]) => standing === (this.only ?? standing))
      .flatMap(([, items]) => items.filter((item) => matches(item, words)));
    this.chosen = chosen;
    this.host.classList.toggle("lone", this.batch.items.length === 1 && listed.length === 1);
    this.drawProgress(groups.get("unchecked")?.length ?? 0);
    for (const [standing, chip] of this.chips) {
      const number = groups.get(standing)?.length ?? 0;
      chip.hidden = number === 0 && this.only !== standing;
      chip.textContent = `${number.toLocaleString("en")} ${LOOKS[standing].label}`;
      chip.setAttribute("aria-pressed", String(this.only === standing));
    }
    this.drawRows(listed.slice(0, this.limit), chosen ?? listed[0]);
    this.more.hidden = listed.length <= this.limit;
    this.nothing.hidden = listed.length > 0;
    return chosen ?? listed[0];
  }

  private drawProgress(unchecked: number): void {
    const total = this.batch.items.length;
    const running = this.batch.current !== undefined;
    const files = count(total, "file");
    const done = (total - unchecked).toLocaleString("en");
    this.status.textContent = unchecked > 0 ? `${done} of ${files} checked` : `${files} checked`;
    this.status.setAttribute("aria-busy", String(running));
    this.bar.hidden = this.stop.hidden = !running;
    this.bar.max = total || 1;
    // The share of one file that is done is not known, so the bar then only shows activity.
    if (unchecked < total) this.bar.value = total - unchecked;
    else this.bar.removeAttribute("value");
    this.resume.hidden = running || unchecked === 0;
    this.save.disabled = !this.batch.items.some((item) => item.checked);
  }

  private drawRows(items: Item[], shown: Item | undefined): void {
    const rows = items.map((item) => this.rowOf(item, item === shown));
    const present = this.list.children;
    if (rows.length !== present.length || rows.some((row, i) => row !== present[i])) {
      const focused = rows.find((row) => row === document.activeElement);
      fill(this.list, ...rows);
      focused?.focus({ preventScroll: true });
    }
    const stop = rows[items.findIndex((item) => item === shown)] ?? rows[0];
    if (!stop || stop.tabIndex === 0) return;
    makeTabStop(this.list, stop);
    // Only the list scrolls to a newly shown file. scrollIntoView would move the page too.
    const { scroller } = this;
    const lowest = stop.offsetTop + stop.offsetHeight - scroller.clientHeight;
    scroller.scrollTop = Math.min(stop.offsetTop, Math.max(lowest, scroller.scrollTop));
  }

  private rowOf(item: Item, selected: boolean): HTMLElement {
    let row = this.rows.get(item);
    if (!row) {
      row = el("div", { role: "option", tabindex: -1 });
      row.addEventListener("click", () => this.choose(item));
      this.rows.set(item, row);
    }
    const tone = LOOKS[standingOf(item)].tone;
    if (row.className !== tone) {
      row.className = tone;
      fill(row, el("bdi", {}, nameOf(item)), el("small", {}, remarkOn(item)));
    }
    row.setAttribute("aria-selected", String(selected));
    return row;
  }

  private chip(standing: Standing): HTMLElement {
    const toggle = () => {
      this.only = this.only === standing ? undefined : standing;
      this.refilter();
    };
    return button("", toggle, { class: `badge ${LOOKS[standing].tone}` });
  }

  private refilter(): void {
    this.limit = PAGE_SIZE;
    this.choose(undefined);
  }

  private showMore(): void {
    this.limit += PAGE_SIZE;
    this.draw(this.chosen);
  }

  private clear(): void {
    this.only = undefined;
    this.search.value = "";
    this.batch.clear();
    this.refilter();
  }

  private saveReport(): void {
    downloadReport(this.batch.items.flatMap((item) => item.checked ?? []));
  }
}
