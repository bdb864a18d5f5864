/** A worker's entry point. Its first message is the module; it answers the others in order. */
import type { Question, Reply } from "./answers";
import { Host } from "./module";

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

async function answer(question: Question): Promise<void> {
  if ("module" in question) {
    module = await compile(question.module).catch(() => undefined);
    return;
  }
  try {
    if (!module) throw new Error("this browser cannot run pixvet's WebAssembly");
    host ??= new Host(module);
    const call = host.callsFor(question.subject)[question.call] as (...all: unknown[]) => unknown;
    reply({ answer: call(...question.values) }, host.parts);
    if (host.isBloated) host = undefined;
  } catch (error) {
    host = undefined; // After a trap, its heap may be in any state.
    reply({ failure: error instanceof Error ? error.message : String(error) });
  }
}

self.addEventListener("message", (event: MessageEvent<Question>) => {
  turn = turn.then(() => answer(event.data));
});
