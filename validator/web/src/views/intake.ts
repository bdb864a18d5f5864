/** Every way to give files: buttons, dropping, pasting and the examples. */
import { assets, fromBase64, type Example } from "../assets";
import { button, byId, el, fill } from "../dom";
import type { NamedFile } from "../engine/answers";
import { Harvest } from "../harvest";

type Accept = (files: NamedFile[]) => void;

function deliver(harvest: Harvest, accept: Accept): void {
  byId("notice").textContent = harvest.notice;
  if (harvest.files.length > 0) accept(harvest.files);
}

const holdsFiles = (transfer: DataTransfer | null): transfer is DataTransfer =>
  transfer?.types.includes("Files") ?? false;

function listenForTransfers(accept: Accept): void {
  const highlight = (on: boolean) => document.body.classList.toggle("dropping", on);
  const take = (event: Event, transfer: DataTransfer | null) => {
    highlight(false);
    if (!holdsFiles(transfer)) return;
    event.preventDefault();
    const harvest = new Harvest();
    void harvest.addTransfer(transfer).then(() => deliver(harvest, accept));
  };
  addEventListener("dragover", (event) => {
    if (highlight(holdsFiles(event.dataTransfer))) event.preventDefault();
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  addEventListener("paste", (event) => take(event, event.clipboardData));
}

function picker(id: string, folder: boolean, accept: Accept): HTMLInputElement {
  const input = el("input", {
    id,
    type: "file",
    multiple: true,
    webkitdirectory: folder,
    hidden: true,
  });
  input.addEventListener("change", () => {
    const harvest = new Harvest();
    for (const file of input.files ?? []) harvest.addFile(file);
    input.value = "";
    deliver(harvest, accept);
  });
  document.body.append(input);
  return input;
}

function exampleCard(example: Example, open: (example: Example) => void): HTMLElement {
  const card = button(el("b", {}, example.title), () => open(example));
  card.append(el("span", {}, example.text));
  return el("li", {}, card);
}

function exampleMenu(open: (example: Example) => void): HTMLElement {
  const titles = ["Examples", ...assets.examples.map((example) => example.title)];
  const options = titles.map((title) => el("option", {}, title));
  const menu = el("select", { "aria-label": "Open an example" }, ...options);
  menu.addEventListener("change", () => {
    const example = assets.examples[menu.selectedIndex - 1];
    if (example) open(example);
  });
  menu.addEventListener("blur", () => (menu.selectedIndex = 0));
  return menu;
}

export function setUpIntake(accept: Accept): void {
  const files = picker("pick-files", false, accept);
  const folder = picker("pick-folder", true, accept);
  const buttons = () => [
    button("Choose files", () => files.click(), { class: "primary" }),
    button("Choose a folder", () => folder.click()),
  ];
  const open = (example: Example) => {
    const harvest = new Harvest();
    harvest.addFile(new File([fromBase64(example.content)], example.name, { lastModified: 0 }));
    deliver(harvest, accept);
  };
  fill(byId("intake"), ...buttons());
  fill(byId("intake-bar"), ...buttons(), exampleMenu(open));
  fill(byId("examples"), ...assets.examples.map((example) => exampleCard(example, open)));
  listenForTransfers(accept);
}
