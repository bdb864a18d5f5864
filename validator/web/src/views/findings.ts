/** The findings, folded as in the other reports, beside a preview of the picture. */
import { button, clauseLink, el, fill } from "../dom";
import type { Checked, Entry } from "../engine/answers";
import type { Inspection } from "../inspection";
import { Viewport } from "../picture/viewport";
import { sentence } from "../words";
import { Waiting } from "./waiting";

type GoToField = (bit: number, rule: string) => void;

function entryItem(entry: Entry, goToField: GoToField): HTMLElement {
  const { bit, place, rule } = entry;
  const go = typeof bit === "number" ? () => goToField(bit, rule) : undefined;
  const title = "Show this field in the structure";
  const item = el(
    "li",
    { class: entry.severity },
    el("b", {}, `${entry.severity}[${rule}]`),
    ` ${entry.message}`,
    place && el("p", {}, go ? button(place, go, { class: "link", title }) : place),
    entry.repeats && el("p", {}, entry.repeats),
    entry.clause && el("p", {}, clauseLink(entry.clause)),
    entry.help && el("p", {}, `Help: ${entry.help}`),
  );
  item.addEventListener("click", (event) => {
    const onControl = (event.target as Element).closest("a, button");
    if (!onControl && getSelection()?.isCollapsed) go?.();
  });
  item.classList.toggle("clickable", go !== undefined);
  return item;
}

function itemsOf(checked: Checked, goToField: GoToField): HTMLElement[] {
  const items = checked.entries.map((entry) => entryItem(entry, goToField));
  if (checked.echoes) items.push(el("li", { class: "waived" }, el("p", {}, checked.echoes)));
  return items;
}

function findingList(inspection: Inspection, goToField: GoToField): HTMLElement {
  const { checked } = inspection;
  if (checked.record.findings.length === 0) {
    return el("p", {}, "pixvet read every bit of this file and has no finding.");
  }
  const list = el("ul", { class: "findings" }, ...itemsOf(checked, goToField));
  const waiting = new Waiting(inspection);
  const all = el("input", { id: "verbose", type: "checkbox" });
  all.addEventListener("change", () => {
    const work = async () => (all.checked ? inspection.ask("check", true) : checked);
    waiting.run("Listing", work, (told) => fill(list, ...itemsOf(told, goToField)));
  });
  const folded = checked.entries.length < checked.record.findings.length;
  const choice = folded && el("label", {}, all, " Show every finding");
  return el("div", {}, list, choice, waiting.element);
}

function preview(inspection: Inspection): HTMLElement {
  const figure = el("figure", { id: "preview" });
  const waiting = new Waiting(inspection);
  const work = () => inspection.picture(inspection.checked.frame);
  figure.append(waiting.element);
  waiting.run("Decoding", work, (picture) => {
    const caption = el("figcaption", {}, picture.caption);
    if ("rgba" in picture) {
      const viewport = new Viewport(picture.caption);
      viewport.show({ picture, marks: picture.marks });
      fill(figure, viewport.canvas, caption);
    } else {
      fill(figure, caption);
    }
  });
  return figure;
}

export function findingsView(inspection: Inspection, goToField: GoToField): HTMLElement {
  const { causePlace, record } = inspection.checked;
  const place = causePlace && sentence(`the damage lies ${causePlace}`);
  return el(
    "div",
    { class: "beside" },
    el("div", {}, place && el("p", { class: "lead" }, place), findingList(inspection, goToField)),
    record.format && preview(inspection),
  );
}
