/** The picture as pixvet decodes it, with the faulty places, zoom, and an animation's frames. */
import { button, download, el } from "../dom";
import type { NoPicture, Picture } from "../engine/answers";
import type { Inspection } from "../inspection";
import { Viewer } from "../picture/viewer";
import { derivedName } from "../words";
import { FrameChooser } from "./frames";
import { Waiting } from "./waiting";

/** Browsers play a frame that asks for next to no time at this pace. */
const USUAL_MILLISECONDS = 100;

/** The browser encodes it, and may round the colours of pixels that are partly transparent. */
function encode({ width, height, rgba }: Picture): Promise<Blob> {
  const canvas = new OffscreenCanvas(width, height);
  const pixels = new ImageData(new Uint8ClampedArray(rgba.buffer), width, height);
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
  return canvas.convertToBlob();
}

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

  function save(): void {
    const name = derivedName(inspection.subject.path, "picture", ".png");
    const work = async () => encode((await inspection.picture(frames.frame)) as Picture);
    setPlaying(false);
    waiting.run("Encoding", work, (png) => download(name, png, png.type));
  }

  marks.addEventListener("change", load);
  frames.element.prepend(play);
  viewer.toolbar.append(marksChoice, button("Save as PNG", save));
  load();
  return el("div", { class: "stack" }, frames.element, caption, viewer.element, waiting.element);
}
