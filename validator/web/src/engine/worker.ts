/** A worker's entry point. Its first message is the module; it answers the others in order. */
import type { Question, Reply } from "./answers";
import { Host } from "./module";

const MOST_BYTES_READ_AHEAD = 4 << 20;

let module: WebAssembly.Module | undefined;
let host: Host | undefined;
let turn = Promise.resolve();

async function compile(packed: Uint8Array<ArrayBuffer>): Promise<WebAssembly.Module> {
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

function reply(message: Reply, transfer: ArrayBuffer[] = []): void {
  self.postMessage(message, { transfer });
}

/** Most of a small file's time goes on waiting for the browser, so waiting files are read ahead. */
async function readAhead(question: Question): Promise<Uint8Array | undefined> {
  if ("module" in question || question.subject.file.size > MOST_BYTES_READ_AHEAD) return undefined;
  const bytes = await question.subject.file.arrayBuffer().catch(() => undefined);
  return bytes && new Uint8Array(bytes);
}

async function answer(question: Question, content: Uint8Array | undefined): Promise<void> {
  if ("module" in question) {
    module = await compile(question.module).catch(() => undefined);
    return;
  }
  try {
    if (!module) throw new Error("this browser cannot run pixvet's WebAssembly");
    host ??= new Host(module);
    const calls = host.callsFor(question.subject, content);
    const call = calls[question.call] as (...all: unknown[]) => unknown;
    reply({ answer: call(...question.values) }, host.parts);
    if (host.isBloated) host = undefined;
  } catch (error) {
    host = undefined; // After a trap, its heap may be in any state.
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
}

self.addEventListener("message", (event: MessageEvent<Question>) => {
  const content = readAhead(event.data);
  turn = turn.then(async () => answer(event.data, await content));
});
