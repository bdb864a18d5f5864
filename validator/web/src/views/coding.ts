/** How the image is coded, drawn over the picture. */
import { button, el, fill } from "../dom";
import type { Layer, LayerKind, NoPicture, Picture } from "../engine/answers";
import type { Inspection } from "../inspection";
import { LAYER_TEXTS, overlayOf, type Overlay } from "../picture/layers";
import { Viewer } from "../picture/viewer";
import { FrameChooser } from "./frames";
import { Waiting } from "./waiting";

/** The passes are no layer: they change how the picture itself is drawn. */
type Topic = LayerKind | "passes";
const TOPIC_TEXTS = {
  ...LAYER_TEXTS,
  passes: {
    title: "Adam7 passes",
    text: "An interlaced PNG sends its pixels in seven passes. This is what has come after each.",
  },
};

function legendOf(overlay: Overlay): HTMLElement[] {
  return overlay.legend.map(({ color, label, share }) => {
    const swatch = el("i");
    if (color) swatch.style.background = `rgb(${color.join(" ")})`;
    return el("li", {}, color && swatch, label, share && el("small", {}, share));
  });
}

class Coding {
  readonly element: HTMLElement;
  private readonly viewer = new Viewer("The picture, with its coding drawn over it");
  private readonly waiting: Waiting;
  private readonly frames: FrameChooser;
  private readonly topics = el("div", { id: "topics", class: "row", role: "group" });
  private readonly explanation = el("p", { class: "caption faint" });
  private readonly legend = el("ul", { id: "legend", "aria-label": "Legend" });
  private readonly pass = el("input", { id: "pass", type: "range", min: 1, max: 7, value: 1 });
  private readonly passNumber = el("output");
  private readonly passChoice = el("label", {}, "Pass ", this.pass, this.passNumber);
  private readonly opacity = el("input", { type: "range", min: 0, max: 100, value: 65 });
  private readonly opacityChoice = el("label", {}, "Overlay ", this.opacity);
  private picture: Picture | undefined;
  private layers: Layer[] = [];
  private topic: Topic | undefined;

  constructor(private readonly inspection: Inspection) {
    this.waiting = new Waiting(inspection);
    this.frames = new FrameChooser(inspection.checked, () => this.load());
    this.topics.setAttribute("aria-label", "What to draw");
    this.pass.addEventListener("input", () => this.draw());
    this.opacity.addEventListener("input", () => this.draw());
    this.viewer.toolbar.append(this.passChoice, this.opacityChoice);
    this.element = el(
      "div",
      { class: "stack" },
      this.frames.element,
      this.topics,
      this.explanation,
      el("div", { class: "with-legend" }, this.viewer.element, this.legend),
      this.waiting.element,
    );
    this.load();
  }

  private load(): void {
    const { frame } = this.frames;
    const work = () =>
      Promise.all([this.inspection.picture(frame), this.inspection.ask("coding", frame)]);
    this.waiting.run("Reading every symbol", work, (both) => this.take(...both));
  }

  private take(picture: Picture | NoPicture, layers: Layer[]): void {
    this.picture = "rgba" in picture ? picture : undefined;
    this.layers = this.picture ? layers : [];
    const topics: Topic[] = [...new Set(this.layers.map((layer) => layer.kind))];
    if (this.layers.some((layer) => layer.pass > 0)) topics.unshift("passes");
    if (!this.topic || !topics.includes(this.topic)) this.topic = topics[0];
    fill(this.topics, ...topics.map((topic) => this.topicButton(topic)));
    this.viewer.element.hidden = this.legend.hidden = topics.length === 0;
    this.explanation.textContent = this.picture ? "No coded data could be read." : picture.caption;
    this.draw();
  }

  private topicButton(topic: Topic): HTMLElement {
    const choose = () => {
      this.topic = topic;
      this.draw();
    };
    return button(TOPIC_TEXTS[topic].title, choose, { "data-topic": topic });
  }

  private draw(): void {
    const { picture, topic, layers } = this;
    if (!picture || !topic) return;
    for (const element of this.topics.querySelectorAll("button")) {
      element.setAttribute("aria-pressed", String(element.dataset.topic === topic));
    }
    const interlaced = layers.find((layer) => layer.pass > 0);
    const pass = interlaced && topic !== "bits" ? this.pass.valueAsNumber : 0;
    const layer = layers.find((each) => each.kind === topic && each.pass === pass);
    const overlay = layer && overlayOf(layer);
    const isEmpty = pass > 0 && !layers.some((each) => each.pass === pass);
    this.passChoice.hidden = pass === 0;
    this.passNumber.textContent = `${pass} of 7${isEmpty ? ", which has no pixels" : ""}`;
    this.opacityChoice.hidden = !overlay;
    this.explanation.textContent = TOPIC_TEXTS[topic].text;
    fill(this.legend, ...(overlay ? legendOf(overlay) : []));
    this.viewer.show({
      picture,
      marks: [],
      overlay,
      opacity: this.opacity.valueAsNumber / 100,
      interlacing: interlaced && pass > 0 ? { area: interlaced, pass } : undefined,
    });
  }
}

export function codingView(inspection: Inspection): HTMLElement {
  return new Coding(inspection).element;
}
