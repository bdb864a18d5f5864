/** The chosen file: its verdict, and a tab for each of its views. */
import type { Item } from "../batch";
import { button, el, fill, makeTabStop, moveWithKeys } from "../dom";
import { Inspection } from "../inspection";
import { sentence } from "../words";
import { codingView } from "./coding";
import { findingsView } from "./findings";
import { pictureView } from "./picture";
import { repairView } from "./repair";
import { Structure } from "./structure";
import { verdictView } from "./verdict";

const TABS = ["Findings", "Picture", "Structure", "Coding", "Repair"] as const;
type Tab = (typeof TABS)[number];

/** A view is made, and starts its work, only when its tab is first opened. */
class Tabs {
  readonly bar = el("div", { role: "tablist", "aria-label": "Views of the file" });
  readonly panels = el("div");
  private readonly buttons = new Map<Tab, HTMLElement>();
  private readonly made = new Map<Tab, HTMLElement>();
  private structure: Structure | undefined;

  constructor(
    private readonly inspection: Inspection,
    private readonly opened: (tab: Tab) => void,
  ) {
    for (const tab of TABS) {
      const attributes = { id: `tab-${tab.toLowerCase()}`, role: "tab", tabindex: -1 };
      this.buttons.set(tab, button(tab, () => this.open(tab), attributes));
    }
    fill(this.bar, ...this.buttons.values());
    moveWithKeys(this.bar, "[role=tab]", "across", (tab) => tab.click());
  }

  open(wanted: Tab): void {
    if (!this.made.has(wanted)) {
      const id = wanted.toLowerCase();
      const attributes = { id, role: "tabpanel", "aria-labelledby": `tab-${id}` };
      const panel = el("section", attributes, this.make(wanted));
      this.buttons.get(wanted)?.setAttribute("aria-controls", id);
      this.made.set(wanted, panel);
      this.panels.append(panel);
    }
    for (const [tab, panel] of this.made) panel.hidden = tab !== wanted;
    for (const [tab, element] of this.buttons) {
      element.setAttribute("aria-selected", String(tab === wanted));
      if (tab === wanted) makeTabStop(this.bar, element);
    }
    this.opened(wanted);
  }

  private make(tab: Tab): HTMLElement {
    switch (tab) {
      case "Findings":
        return findingsView(this.inspection, (bit, rule) => {
          this.open("Structure");
          this.structure?.goToFinding(bit, rule);
        });
      case "Picture":
        return pictureView(this.inspection);
      case "Structure":
        this.structure = new Structure(this.inspection);
        return this.structure.element;
      case "Coding":
        return codingView(this.inspection);
      case "Repair":
        return repairView(this.inspection);
    }
  }
}

export class Detail {
  private inspection: Inspection | undefined;
  /** It stays from file to file, so that files can be compared. */
  private tab: Tab = "Findings";

  constructor(private readonly host: HTMLElement) {}

  show(item: Item | undefined, batchIsRunning: boolean): void {
    if (item?.checked && item.checked === this.inspection?.checked) return;
    this.inspection?.cancel();
    this.inspection = item?.checked && new Inspection(item, item.checked);
    if (this.inspection) {
      const tabs = new Tabs(this.inspection, (tab) => (this.tab = tab));
      fill(this.host, verdictView(this.inspection), tabs.bar, tabs.panels);
      tabs.open(this.tab);
      return;
    }
    const waits = batchIsRunning ? "Checking…" : "This file has not been checked.";
    const text = item?.failure ? sentence(`the check failed: ${item.failure}`) : waits;
    fill(this.host, item && el("p", { class: "placeholder" }, text));
  }
}
