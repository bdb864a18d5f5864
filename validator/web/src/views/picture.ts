/** The picture as pixvet decodes it, with the faulty places, zoom, and an animation's frames. */
import { button, el } from "../dom";
import type { NoPicture, Picture } from "../engine/answers";
import type { Inspection } from "../inspection";
import { Viewer } from "../picture/viewer";
import { FrameChooser } from "./frames";
import { Waiting } from "./waiting";

/** Browsers play a frame that asks for next to no time at this pace. */
const USUAL_MILLISECONDS = 100;

export function pictureView(inspection: Inspection): HTMLElement {
  const viewer = new Viewer("The decoded picture");
  const waiting = new Waiting(inspection);
  const caption = el("p", { class: "caption faint" });
  const marks = el("input", { id: "marks", type: "checkbox", checked: true });
  const marksChoice = el("label", { hidden: true }, marks, " Outline faults");
  const frames = new FrameChooser(inspection.checked, load);
  const play = button("Play", () => setPlaying(!playing), { id: "play" });
  let playing = false;
  let timer = 0;

  function setPlaying(on: boolean): void {
    playing = on;
    play.textContent = on ? "Pause" : "Play";
    clearTimeout(timer);
    if (on) frames.advance();
  }

  function scheduleNext(milliseconds: number): void {
    const next = () => setPlaying(play.offsetParent !== null);
    clearTimeout(timer);
    if (playing) timer = setTimeout(next, milliseconds > 10 ? milliseconds : USUAL_MILLISECONDS);
  }

  function show(picture: Picture | NoPicture): void {
    const decoded = "rgba" in picture;
    caption.textContent = picture.caption;
    viewer.element.hidden = !decoded;
    marksChoice.hidden = !decoded || picture.marks.length === 0;
    if (decoded) viewer.show({ picture, marks: marks.checked ? picture.marks : [] });
    scheduleNext(decoded ? picture.milliseconds : 0);
  }

  function load(): void {
    waiting.run("Decoding", () => inspection.picture(frames.frame), show);
  }

  marks.addEventListener("change", load);
  frames.element.prepend(play);
  viewer.toolbar.append(marksChoice);
  load();
  return el("div", { class: "stack" }, frames.element, viewer.element, caption, waiting.element);
}
