/** What a reader wants first: whether the file is sound, why not, and whether the picture is. */
import { el } from "../dom";
import type { FileRecord } from "../engine/answers";
import type { Inspection } from "../inspection";
import { count, sentence } from "../words";

const FORMATS = { png: "PNG", webp: "WebP" };
const WITHOUT_A_TERMINAL =
  "On this page, Repair does the work of 'pixvet fix', and Picture that of 'pixvet decode'.";

function headline(record: FileRecord): string {
  if (record.verdict === "undecided") return "The check could not be finished";
  if (!record.format) return "This is not a PNG or WebP image";
  const format = FORMATS[record.format];
  if (record.verdict === "invalid") return `This is not a valid ${format} file`;
  const warned = record.findings.some((finding) => finding.severity === "warning");
  return `This is a valid ${format} file${warned ? ", with warnings" : ""}`;
}

function facts(record: FileRecord, size: number): string {
  const { width, height, frames } = record;
  const known = [
    width !== null && height !== null && `${width} × ${height}`,
    frames && count(frames, "frame"),
    count(size, "byte"),
  ];
  return known.filter(Boolean).join(", ");
}

export function verdictView({ checked, subject }: Inspection): HTMLElement {
  const { record } = checked;
  const gravest = checked.entries.find((entry) => entry.severity !== "note");
  const reason = record.cause?.message ?? gravest?.message;
  const tone = record.verdict === "valid" && gravest ? "warning" : record.verdict;
  return el(
    "header",
    { id: "verdict", class: tone },
    el(
      "p",
      { class: "subject" },
      el("bdi", {}, checked.name),
      el("small", {}, facts(record, subject.file.size)),
    ),
    el("h2", {}, headline(record)),
    reason && el("p", { id: "reason" }, sentence(reason)),
    record.cause && el("p", { id: "advice" }, el("b", {}, "What to do: "), record.cause.help),
    record.cause?.help.includes("'pixvet ") && el("small", {}, WITHOUT_A_TERMINAL),
    checked.pixels &&
      record.format &&
      el("p", { id: "pixels", class: record.pixels ?? "" }, sentence(checked.pixels)),
  );
}
