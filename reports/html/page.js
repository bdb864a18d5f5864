// Filters and pages the list of files. The report is complete without it.
"use strict";
const PAGE_SIZE = 200;
const OPEN_AT_FIRST = 10;

const byId = (id) => document.getElementById(id);
const ruleButtons = [...document.querySelectorAll("#rules button")];
const knownRules = new Set(ruleButtons.map((button) => button.textContent));
const files = [...byId("files").children].map((element) => ({
  element,
  text: element.firstElementChild.textContent.toLowerCase(),
  rules: element.firstElementChild.lastElementChild.textContent.split(" "),
  fails: "fails" in element.dataset,
}));
let matches = files;
let shown = 0;

function showMore() {
  const page = matches.slice(shown, shown + PAGE_SIZE);
  byId("files").append(...page.map((file) => file.element));
  shown += page.length;
  byId("more").hidden = shown === matches.length;
  byId("count").textContent = `${shown} of ${matches.length} shown`;
}

// A rule's whole id selects that rule alone, even if it is the start of another.
function filter() {
  const words = byId("search").value.toLowerCase().split(" ").filter(Boolean);
  const has = (file, word) =>
    knownRules.has(word) ? file.rules.includes(word) : file.text.includes(word);
  matches = files.filter(
    (file) => (file.fails || !byId("failing").checked) && words.every((word) => has(file, word)));
  for (const button of ruleButtons) {
    button.setAttribute("aria-pressed", words.includes(button.textContent));
  }
  byId("files").replaceChildren();
  shown = 0;
  showMore();
  // Failures are open from the start. Other files open when there is little else to see.
  const narrowed = words.length > 0 || !matches.some((file) => file.fails);
  if (narrowed && matches.length <= OPEN_AT_FIRST) setOpen(true);
}

function setOpen(open) {
  for (const element of byId("files").children) element.open = open;
}

for (const button of ruleButtons) {
  button.onclick = () => {
    byId("search").value = byId("search").value === button.textContent ? "" : button.textContent;
    filter();
    byId("controls").scrollIntoView();
  };
}
byId("search").oninput = filter;
byId("failing").onchange = filter;
byId("expand").onclick = () => setOpen(true);
byId("collapse").onclick = () => setOpen(false);
byId("more").onclick = showMore;
byId("controls").hidden = false;
filter();
