/** One checked file that is on show, and the questions that its views put to the module. */
import type { Calls, Checked, NamedFile, NoPicture, Picture } from "./engine/answers";
import { Engine } from "./engine/engine";

/** Not the batch's, so that a file can be looked at while others are still checked. */
const engine = new Engine();
const MOST_PICTURE_BYTES = 256 << 20;

export class Inspection {
  private readonly pictures = new Map<number, Promise<Picture | NoPicture>>();

  constructor(
    readonly subject: NamedFile,
    readonly checked: Checked,
  ) {}

  ask<Call extends keyof Calls>(call: Call, ...values: Parameters<Calls[Call]>) {
    return engine.ask(this.subject, call, ...values);
  }

  cancel(): void {
    engine.cancel();
  }

  picture(frame: number): Promise<Picture | NoPicture> {
    const known = this.pictures.get(frame);
    if (known) return known;
    const { width, height, pixels } = this.checked.record;
    if ((this.pictures.size + 1) * 4 * (width ?? 0) * (height ?? 0) > MOST_PICTURE_BYTES) {
      this.pictures.clear();
    }
    const picture = this.ask("picture", frame, pixels !== "intact");
    this.pictures.set(frame, picture);
    picture.catch(() => this.pictures.delete(frame));
    return picture;
  }
}
