/** The WebAssembly module's host: the other side of module/calls.h. It runs in a worker. */
import type { Calls, Checked, FileRecord, Layer, NamedFile, Picture, Repaired } from "./answers";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

type Entry = `web_${keyof Calls}`;
type Exports = Record<Entry, (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
  _initialize: () => void;
  malloc: (size: number) => number;
  free: (address: number) => void;
};

/** Each read of a file costs a trip to the browser, so a file up to this size is read once. */
const MOST_BYTES_HELD = 256 << 20;
/** WebAssembly memory never shrinks, so an instance that has grown past this is dropped. */
const MOST_MEMORY_KEPT = 64 << 20;

const textOf = (bytes: ArrayBuffer | undefined) => new TextDecoder().decode(bytes);
const cString = (text: string) => new TextEncoder().encode(`${text}\0`);

/** One instance of the module, and the call that it is in. */
export class Host {
  private readonly exports: Exports;
  private file = new Blob();
  private content: Uint8Array | undefined;
  private nameAddress = 0;
  private blocks: number[] = [];
  /** The binary parts of the latest answer. */
  parts: ArrayBuffer[] = [];

  constructor(module: WebAssembly.Module) {
    const env = {
      host_file_size: () => this.file.size,
      host_file_name: () => this.nameAddress,
      host_read: (offset: number, address: number, size: number) =>
        Number(this.read(offset, this.bytesAt(address, size))),
      host_take: (address: number, size: number) =>
        this.parts.push(this.bytesAt(address, size).slice().buffer),
    };
    // The C library's printf brings in system calls that the module never makes.
    const refuse = () => {
      throw new Error("the module made a system call");
    };
    const wasi_snapshot_preview1 = new Proxy({}, { get: () => refuse });
    const instance = new WebAssembly.Instance(module, { env, wasi_snapshot_preview1 });
    this.exports = instance.exports as unknown as Exports;
    this.exports._initialize();
  }

  get isBloated(): boolean {
    return this.exports.memory.buffer.byteLength > MOST_MEMORY_KEPT;
  }

  /** Addresses and sizes from 2 GiB up arrive as negative numbers. */
  private bytesAt(address: number, size: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.exports.memory.buffer, address >>> 0, size >>> 0);
  }

  private read(offset: number, into: Uint8Array): boolean {
    const bytesOf = (blob: Blob) => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
    const end = offset + into.length;
    try {
      if (this.file.size <= MOST_BYTES_HELD) this.content ??= bytesOf(this.file);
      const bytes = this.content?.subarray(offset, end) ?? bytesOf(this.file.slice(offset, end));
      into.set(bytes);
      return bytes.length === into.length;
    } catch {
      return false; // The library reports it as tool/unreadable.
    }
  }

  /** Copies bytes into the module for the time of the call. */
  private lend(bytes: Uint8Array): number {
    const address = this.exports.malloc(bytes.length + 1);
    if (!address) throw new Error("there is not enough memory");
    this.bytesAt(address, bytes.length).set(bytes);
    this.blocks.push(address);
    return address;
  }

  private call(subject: NamedFile, entry: Entry, ...values: (number | Uint8Array)[]): unknown {
    this.file = subject.file;
    this.parts = [];
    this.nameAddress = this.lend(cString(subject.path));
    const numbers = values.map((value) => (typeof value === "number" ? value : this.lend(value)));
    const succeeded = this.exports[entry](...numbers);
    for (const address of this.blocks.splice(0)) this.exports.free(address);
    this.content = undefined;
    if (!succeeded) throw new Error("there is not enough memory");
    return JSON.parse(textOf(this.parts.pop()));
  }

  /** Good for one call. content is the file's, if it has been read already. */
  callsFor(subject: NamedFile, content: Uint8Array | undefined): Calls {
    this.content = content;
    return {
      check: (verbose) => {
        const told = this.call(subject, "web_check", Number(verbose)) as Checked;
        const recordText = textOf(this.parts.pop());
        return { ...told, recordText, record: JSON.parse(recordText) as FileRecord };
      },
      picture: (frame, salvage) => {
        const picture = this.call(subject, "web_picture", frame, Number(salvage)) as Picture;
        return this.parts[0] ? { ...picture, rgba: new Uint8Array(this.parts[0]) } : picture;
      },
      coding: (frame) => {
        const { layers } = this.call(subject, "web_coding", frame) as { layers: Layer[] };
        return layers.map((layer, i) => ({
          ...layer,
          values: new Float32Array(this.parts[i] ?? new ArrayBuffer(0)),
        }));
      },
      children: (path, first, count) => {
        const indices = new Uint8Array(Uint32Array.from(path).buffer);
        const page = this.call(subject, "web_children", indices, path.length, first, count);
        return page as ReturnType<Calls["children"]>;
      },
      locate: (bit, rule) => {
        const found = this.call(subject, "web_locate", bit, rule ? cString(rule) : 0);
        return (found as { path: number[] }).path;
      },
      repair: (unsafe) => {
        const repaired = this.call(subject, "web_repair", Number(unsafe)) as Repaired;
        return this.parts[0] ? { ...repaired, bytes: new Uint8Array(this.parts[0]) } : repaired;
      },
    };
  }
}
