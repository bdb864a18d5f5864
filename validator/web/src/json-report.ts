/** The document of `pixvet check --format json`, from records that the module has written. */
import { download } from "./dom";
import type { Checked } from "./engine/answers";

function totals(files: Checked[]): object {
  const summary = { valid: 0, partial: 0, invalid: 0, undecided: 0 };
  const repairable = { safe: 0, unsafe: 0 };
  for (const { record } of files) {
    summary[record.verdict]++;
    const omitted = new Map(Object.entries(record.omitted ?? {}));
    for (const { rule, echo, repair } of record.pixels === "intact" ? record.findings : []) {
      if (repair) repairable[repair] += Number(!echo) + (omitted.get(rule) ?? 0);
      omitted.delete(rule);
    }
  }
  return { summary, repairable };
}

export function downloadReport(files: Checked[]): void {
  const members = (object: object) => JSON.stringify(object).slice(1, -1);
  const records = files.map((file) => `\n  ${file.recordText}`).join(",");
  const head = members({ schema: 1, version: files[0]?.version });
  const text = `{${head},\n "files": [${records}],\n ${members(totals(files))}}\n`;
  download("pixvet-report.json", text, "application/json");
}
