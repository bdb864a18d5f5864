/** Building elements. A string always becomes a text node, so no file can add markup. */

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean>;

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** Replaces an element's children. Those that are false, empty or missing are left out. */
export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function button(label: Child, act: () => void, attributes: Attributes = {}) {
  const element = el("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", act);
  return element;
}

/** A link to a specification. It opens a new tab, so that the results stay. */
export function clauseLink(clause: { text: string; url: string }): HTMLElement {
  return el("a", { href: clause.url, target: "_blank", rel: "noreferrer" }, clause.text);
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

export function download(name: string, content: BlobPart, type: string): void {
  const url = URL.createObjectURL(new Blob([content], { type }));
  el("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** Makes one element the container's only stop for the Tab key. */
export function makeTabStop(container: Element, stop: HTMLElement): void {
  for (const other of container.querySelectorAll<HTMLElement>("[tabindex='0']")) {
    other.tabIndex = -1;
  }
  stop.tabIndex = 0;
}

/** Lets two arrow keys, Home and End move the focus among the visible elements of a selector. */
export function moveWithKeys(
  container: HTMLElement,
  selector: string,
  axis: "across" | "down",
  arrive?: (element: HTMLElement) => void,
): void {
  const back = axis === "across" ? "ArrowLeft" : "ArrowUp";
  const forward = axis === "across" ? "ArrowRight" : "ArrowDown";
  container.addEventListener("keydown", (event) => {
    if (![back, forward, "Home", "End"].includes(event.key)) return;
    const stops = [...container.querySelectorAll<HTMLElement>(selector)].filter(
      (stop) => stop.offsetParent !== null,
    );
    const at = stops.findIndex((stop) => stop === event.target);
    const goals = { [back]: at - 1, [forward]: at + 1, Home: 0, End: stops.length - 1 };
    const goal = stops[goals[event.key] ?? at];
    if (at < 0) return;
    event.preventDefault();
    if (!goal) return;
    makeTabStop(container, goal);
    goal.focus();
    arrive?.(goal);
  });
}
