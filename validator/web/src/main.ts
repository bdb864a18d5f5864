/** The page's entry point: it joins the intake, the batch, the list and the chosen file's views. */
import { Batch, type Item } from "./batch";
import { byId } from "./dom";
import { Detail } from "./views/detail";
import { FileList } from "./views/file-list";
import { setUpIntake } from "./views/intake";

/** Thousands of results a second must not each redraw the list. */
const REDRAW_MILLISECONDS = 100;

let chosen: Item | undefined;
let shown: Item | undefined;
let redrawIsDue = false;

const batch = new Batch(() => {
  if (!redrawIsDue) setTimeout(redraw, REDRAW_MILLISECONDS);
  redrawIsDue = true;
});
const detail = new Detail(byId("detail"));
const list = new FileList(byId("list"), batch, (item) => {
  chosen = item;
  redraw();
});

function redraw(): void {
  redrawIsDue = false;
  const empty = batch.items.length === 0;
  if (empty) chosen = undefined;
  byId("welcome").hidden = !empty;
  byId("workspace").hidden = byId("intake-bar").hidden = empty;
  // Until the user chooses, the gravest file so far is on show.
  shown = list.draw(chosen);
  detail.show(shown, batch.current !== undefined);
}

// Working with a file chooses it, so that a later failure does not take its place.
for (const event of ["pointerdown", "keydown"]) {
  byId("detail").addEventListener(event, () => (chosen = shown));
}

setUpIntake((files) => {
  const items = batch.add(files);
  chosen = items.length === 1 ? items[0] : undefined;
  redraw();
});
redraw();
