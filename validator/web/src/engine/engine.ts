/** The page's handle on a worker. */
import { assets, fromBase64 } from "../assets";
import type { Calls, NamedFile, Question, Reply } from "./answers";

export class Cancelled extends Error {}

const workerUrl = URL.createObjectURL(new Blob([assets.worker], { type: "text/javascript" }));
const packedModule = fromBase64(assets.module);

export class Engine {
  private worker: Worker | undefined;
  private waiting: { resolve: (answer: unknown) => void; reject: (error: Error) => void }[] = [];

  ask<Call extends keyof Calls>(
    subject: NamedFile,
    call: Call,
    ...values: Parameters<Calls[Call]>
  ): Promise<ReturnType<Calls[Call]>> {
    return new Promise((resolve, reject) => {
      this.worker ??= this.start();
      this.waiting.push({ resolve: resolve as (answer: unknown) => void, reject });
      const { path, file } = subject;
      this.worker.postMessage({ subject: { path, file }, call, values } satisfies Question);
    });
  }

  /** A busy worker reads no messages, and file:// allows no shared memory: so it is replaced. */
  cancel(reason: Error = new Cancelled()): void {
    if (this.waiting.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(workerUrl);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      const asker = worker === this.worker ? this.waiting.shift() : undefined;
      if ("failure" in data) asker?.reject(new Error(data.failure));
      else asker?.resolve(data.answer);
    });
    worker.addEventListener("error", () => this.cancel(new Error("the worker has stopped")));
    worker.postMessage({ module: packedModule } satisfies Question);
    return worker;
  }
}
