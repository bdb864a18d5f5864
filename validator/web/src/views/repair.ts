/** What `pixvet fix` would do, safe and unsafe apart, and the result to download. */
import { button, clauseLink, download, el, fill } from "../dom";
import type { Repair, Repaired } from "../engine/answers";
import type { Inspection } from "../inspection";
import { count, derivedName, sentence } from "../words";
import { Waiting } from "./waiting";

function repairItem(repair: Repair): HTMLElement {
  const change = repair.sizeChange;
  const amount = count(Math.abs(change), "byte");
  return el(
    "li",
    { class: repair.safe ? "valid" : "warning" },
    el("b", {}, repair.rule),
    ` ${repair.message}${repair.count > 1 ? ` (${repair.count} times)` : ""}`,
    change !== 0 && el("p", {}, `The file ${change > 0 ? "grows" : "shrinks"} by ${amount}.`),
    repair.clause && el("p", {}, clauseLink(repair.clause)),
  );
}

function offer(inspection: Inspection, result: Repaired, label: string): HTMLElement | undefined {
  const { bytes } = result;
  if (!bytes) return undefined;
  const name = derivedName(inspection.subject.path, "fixed");
  const save = () => download(name, bytes, "application/octet-stream");
  const outcome = result.verdict === "valid" ? "valid" : `still ${result.verdict}`;
  return el(
    "div",
    { class: "row" },
    button(label, save, { class: "primary" }),
    el("small", {}, `${count(bytes.length, "byte")}, ${outcome}`),
  );
}

function section(id: string, title: string, text: string, repairs: Repair[], save?: HTMLElement) {
  const list = el("ul", { class: "findings" }, ...repairs.map(repairItem));
  return el(
    "section",
    { id, class: "card stack" },
    el("h3", {}, title),
    el("p", { class: "faint" }, text),
    ...(repairs.length > 0 ? [list, save] : [el("p", {}, "There are none for this file.")]),
  );
}

function plan(inspection: Inspection, safe: Repaired, all: Repaired): HTMLElement {
  if (safe.repairs.length === 0 && all.repairs.length === 0) {
    const idle = all.verdict === "valid" ? "nothing needs repair" : "no repair is known for this";
    const reason = all.refusal ? `the file is left alone: ${all.refusal}` : idle;
    return el("p", { id: "no-repair" }, sentence(reason));
  }
  return el(
    "div",
    { class: "halves" },
    section(
      "safe",
      "Safe repairs",
      "These lose nothing and change no rendering.",
      safe.repairs,
      offer(inspection, safe, "Download with safe repairs"),
    ),
    section(
      "unsafe",
      "Unsafe repairs",
      "These drop or reinterpret something. Keep your original.",
      all.repairs.filter((repair) => !repair.safe),
      offer(inspection, all, "Download with all repairs"),
    ),
  );
}

export function repairView(inspection: Inspection): HTMLElement {
  const waiting = new Waiting(inspection);
  const view = el("div", {}, waiting.element);
  const work = () => Promise.all([inspection.ask("repair", false), inspection.ask("repair", true)]);
  waiting.run("Trying the repairs", work, (results) => fill(view, plan(inspection, ...results)));
  return view;
}
