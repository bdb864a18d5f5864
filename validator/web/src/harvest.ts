/** Gathering the files of one drop, paste or choice, through any folders. */
import type { NamedFile } from "./engine/answers";
import { count } from "./words";

/** Chromium has handles, and its entries fail on file://. Other browsers have only entries. */
interface TransferItem extends DataTransferItem {
  getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
}

/** What both kinds have in common. */
type Node = { name: string } & ({ file: () => Promise<File> } | { list: () => Promise<Node[]> });

function nodeOfHandle(handle: FileSystemHandle): Node {
  const { name } = handle;
  const file = () => (handle as FileSystemFileHandle).getFile();
  const list = async () => {
    const nodes = [];
    for await (const inner of (handle as FileSystemDirectoryHandle).values()) {
      nodes.push(nodeOfHandle(inner));
    }
    return nodes;
  };
  return handle.kind === "directory" ? { name, list } : { name, file };
}

function nodeOfEntry(entry: FileSystemEntry): Node {
  const { name } = entry;
  const file = () => new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
  // A reader gives a folder's entries in portions, and then an empty one.
  const list = async () => {
    const reader = (entry as FileSystemDirectoryEntry).createReader();
    const nodes = [];
    for (;;) {
      const part = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
      if (part.length === 0) return nodes;
      nodes.push(...part.map(nodeOfEntry));
    }
  };
  return entry.isDirectory ? { name, list } : { name, file };
}

/** In a folder, as with the command. A file that is given by itself is judged whatever its name. */
const isImageName = (name: string) => /\.(a?png|webp)$/i.test(name);

export class Harvest {
  private readonly found: NamedFile[] = [];
  private passedOver = 0;
  private unreadable = 0;

  /** In the order of their paths. */
  get files(): NamedFile[] {
    return this.found.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path));
  }

  /** What the user should know about files that are not among them. */
  get notice(): string {
    const notices = [
      this.found.length === 0 && "Found no .png, .apng or .webp file.",
      this.passedOver > 0 && `Passed over ${count(this.passedOver, "file")} with other names.`,
      this.unreadable > 0 && `Could not read ${count(this.unreadable, "item")}.`,
    ];
    return notices.filter(Boolean).join(" ");
  }

  addFile(file: File): void {
    const inFolder = file.webkitRelativePath !== "";
    if (inFolder && !isImageName(file.name)) this.passedOver++;
    else this.found.push({ path: inFolder ? file.webkitRelativePath : file.name, file });
  }

  /** The browser empties a transfer once its event is over, so each item is asked at once. */
  async addTransfer(transfer: DataTransfer): Promise<void> {
    await Promise.all([...transfer.items].map((item) => this.addItem(item)));
  }

  private async addItem(item: TransferItem): Promise<void> {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) {
      const handle = await item.getAsFileSystemHandle?.().catch(() => null);
      await this.addNode(handle ? nodeOfHandle(handle) : nodeOfEntry(entry), entry.name);
      return;
    }
    const file = item.getAsFile();
    if (file) this.addFile(file);
  }

  private async addNode(node: Node, path: string): Promise<void> {
    try {
      if ("list" in node) {
        const nodes = await node.list();
        await Promise.all(nodes.map((inner) => this.addNode(inner, `${path}/${inner.name}`)));
      } else if (isImageName(node.name)) {
        this.found.push({ path, file: await node.file() });
      } else {
        this.passedOver++;
      }
    } catch {
      this.unreadable++;
    }
  }
}
