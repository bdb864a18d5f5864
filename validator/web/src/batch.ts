/** The files that the user has given, and the queue that checks them. */
import type { Checked, NamedFile } from "./engine/answers";
import { Cancelled, Engine } from "./engine/engine";

export interface Item extends NamedFile {
  /** Neither is set while it waits. */
  checked?: Checked;
  failure?: string;
}

export type Standing = "invalid" | "undecided" | "warnings" | "valid" | "unchecked";
/** In the order of the list. */
export const STANDINGS: Standing[] = ["invalid", "undecided", "warnings", "valid", "unchecked"];

/** Enough to keep the worker busy while the page draws. */
const CHECKS_IN_FLIGHT = 16;

export function standingOf(item: Item): Standing {
  const record = item.checked?.record;
  if (!record) return item.failure ? "undecided" : "unchecked";
  const warned = record.findings.some((finding) => finding.severity === "warning");
  return record.verdict === "valid" && warned ? "warnings" : record.verdict;
}

const identityOf = ({ path, file }: NamedFile) => `${file.size} ${file.lastModified} ${path}`;

export class Batch {
  items: Item[] = [];
  private readonly engine = new Engine();
  private queue: Item[] = [];
  private readonly inFlight = new Set<Item>();

  constructor(private readonly changed: () => void) {}

  /** The file that is being checked. */
  get current(): Item | undefined {
    return this.inFlight.values().next().value;
  }

  /** Returns their items. A file that is given again unchanged keeps the one that it has. */
  add(files: NamedFile[]): Item[] {
    const known = new Map(this.items.map((item) => [identityOf(item), item]));
    this.items = this.items.concat(files.filter((file) => !known.has(identityOf(file))));
    this.resume();
    return files.map((file) => known.get(identityOf(file)) ?? file);
  }

  resume(): void {
    const waits = (item: Item) => standingOf(item) === "unchecked" && !this.inFlight.has(item);
    this.queue = this.items.filter(waits).reverse();
    this.advance();
  }

  cancel(): void {
    this.queue = [];
    this.inFlight.clear();
    this.engine.cancel();
    this.changed();
  }

  clear(): void {
    this.items = [];
    this.cancel();
  }

  private advance(): void {
    while (this.inFlight.size < CHECKS_IN_FLIGHT) {
      const item = this.queue.pop();
      if (!item) break;
      void this.check(item);
    }
    this.changed();
  }

  private async check(item: Item): Promise<void> {
    this.inFlight.add(item);
    try {
      item.checked = await this.engine.ask(item, "check", false);
    } catch (error) {
      if (error instanceof Cancelled) return;
      item.failure = (error as Error).message;
    }
    this.inFlight.delete(item);
    this.advance();
  }
}
