/** Every way to give files: buttons, dropping, pasting and the examples. */
import { assets, fromBase64, type Example } from "../assets";
import { button, byId, el, fill } from "../dom";
import type { NamedFile } from "../engine/answers";
import { count } from "../words";

type Accept = (files: NamedFile[]) => void;

/** In a folder, as with the command. A file that is given by itself is judged whatever its name. */
const isImageName = (name: string) => /\.(a?png|webp)$/i.test(name);

class Harvest {
  readonly files: NamedFile[] = [];
  private passedOver = 0;
  private unreadable = 0;

  addFile(file: File): void {
    const inFolder = file.webkitRelativePath !== "";
    if (inFolder && !isImageName(file.name)) this.passedOver++;
    else this.files.push({ path: inFolder ? file.webkitRelativePath : file.name, file });
  }

  async addEntry(entry: FileSystemEntry, inFolder: boolean): Promise<void> {
    try {
      if (entry.isDirectory) {
        await this.addFolder(entry as FileSystemDirectoryEntry);
      } else if (inFolder && !isImageName(entry.name)) {
        this.passedOver++;
      } else {
        const file = await new Promise<File>((...ends) =>
          (entry as FileSystemFileEntry).file(...ends),
        );
        this.files.push({ path: entry.fullPath.slice(1), file });
      }
    } catch {
      this.unreadable++;
    }
  }

  /** A reader gives a folder's entries in portions, and then an empty one. */
  private async addFolder(folder: FileSystemDirectoryEntry): Promise<void> {
    const reader = folder.createReader();
    for (;;) {
      const entries = await new Promise<FileSystemEntry[]>((...ends) =>
        reader.readEntries(...ends),
      );
      if (entries.length === 0) return;
      await Promise.all(entries.map((entry) => this.addEntry(entry, true)));
    }
  }

  deliver(accept: Accept): void {
    const others = count(this.passedOver, "file");
    const notices = [
      this.files.length === 0 && "Found no .png, .apng or .webp file.",
      this.passedOver > 0 && `Passed over ${others} with other names.`,
      this.unreadable > 0 && `Could not read ${count(this.unreadable, "item")}.`,
    ];
    byId("notice").textContent = notices.filter(Boolean).join(" ");
    this.files.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
    if (this.files.length > 0) accept(this.files);
  }
}

async function takeTransfer(transfer: DataTransfer, accept: Accept): Promise<void> {
  // The browser empties a transfer as soon as the event's handler returns or waits.
  const given = [...transfer.items].map((item) => item.webkitGetAsEntry() ?? item.getAsFile());
  const harvest = new Harvest();
  for (const thing of given) {
    if (thing instanceof File) harvest.addFile(thing);
    else if (thing) await harvest.addEntry(thing, false);
  }
  harvest.deliver(accept);
}

const holdsFiles = (transfer: DataTransfer | null): transfer is DataTransfer =>
  transfer?.types.includes("Files") ?? false;

function listenForTransfers(accept: Accept): void {
  const highlight = (on: boolean) => document.body.classList.toggle("dropping", on);
  const take = (event: Event, transfer: DataTransfer | null) => {
    highlight(false);
    if (!holdsFiles(transfer)) return;
    event.preventDefault();
    void takeTransfer(transfer, accept);
  };
  addEventListener("dragover", (event) => {
    if (highlight(holdsFiles(event.dataTransfer))) event.preventDefault();
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}

function picker(id: string, folder: boolean, accept: Accept): HTMLInputElement {
  const input = el("input", {
    id,
    type: "file",
    multiple: true,
    webkitdirectory: folder,
    hidden: true,
  });
  input.addEventListener("change", () => {
    const harvest = new Harvest();
    for (const file of input.files ?? []) harvest.addFile(file);
    input.value = "";
    harvest.deliver(accept);
  });
  document.body.append(input);
  return input;
}

function exampleCard(example: Example, open: (example: Example) => void): HTMLElement {
  const card = button(el("b", {}, example.title), () => open(example));
  card.append(el("span", {}, example.text));
  return el("li", {}, card);
}

function exampleMenu(open: (example: Example) => void): HTMLElement {
  const titles = ["Examples", ...assets.examples.map((example) => example.title)];
  const options = titles.map((title) => el("option", {}, title));
  const menu = el("select", { "aria-label": "Open an example" }, ...options);
  menu.addEventListener("change", () => {
    const example = assets.examples[menu.selectedIndex - 1];
    if (example) open(example);
  });
  menu.addEventListener("blur", () => (menu.selectedIndex = 0));
  return menu;
}

export function setUpIntake(accept: Accept): void {
  const files = picker("pick-files", false, accept);
  const folder = picker("pick-folder", true, accept);
  const buttons = () => [
    button("Choose files", () => files.click(), { class: "primary" }),
    button("Choose a folder", () => folder.click()),
  ];
  const open = (example: Example) => {
    const harvest = new Harvest();
    harvest.addFile(new File([fromBase64(example.content)], example.name, { lastModified: 0 }));
    harvest.deliver(accept);
  };
  fill(byId("intake"), ...buttons());
  fill(byId("intake-bar"), ...buttons(), exampleMenu(open));
  fill(byId("examples"), ...assets.examples.map((example) => exampleCard(example, open)));
  listenForTransfers(accept);
}
