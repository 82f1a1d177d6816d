// Filters, arrow keys and the picture's pointer. Every cell's details can be read without this.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

// One tab stop a table: there are too many cells to tab through.
function makeTabStop(table, chosen) {
  for (const cell of all(".cell", table)) cell.tabIndex = cell === chosen ? 0 : -1;
}

// A filter governs its paper's tables or, with everything on one page, all of them.
function applyFilter(select, wanted) {
  const scope = select.closest(".pane, main");
  select.value = wanted;
  for (const cell of all(".cell", scope)) {
    cell.classList.toggle("match", !wanted || cell.classList.contains(wanted) || cell.dataset.cause === wanted);
  }
  for (const holder of all("article, .tables .item, .compared tbody tr", scope)) {
    holder.classList.toggle("unmatched", Boolean(wanted) && !holder.querySelector(".match"));
  }
  for (const table of all(".compared", scope)) makeTabStop(table, table.querySelector(".match"));
  scope.classList.toggle("filtering", Boolean(wanted));
  const count = all(".match", scope).length;
  select.closest(".filter").querySelector("output").value = wanted ? `${count} cell${count === 1 ? "" : "s"}` : "";
}

const filters = all(".filter select");
for (const select of filters) select.addEventListener("change", () => applyFilter(select, select.value));
applyFilter(filters[0], "");

// Going anywhere clears the filters, so that a link to what they hide still arrives.
function clearFilters() {
  for (const select of filters) if (select.value) applyFilter(select, "");
}
let asked = false; // whether the link being followed sets a filter of its own
addEventListener("popstate", () => {
  if (!asked) clearFilters();
  asked = false;
});
document.addEventListener("click", ({ target }) => {
  const link = target.closest("a[href^='#']");
  if (link) clearFilters();
  asked = Boolean(link?.dataset.show);
  if (asked) applyFilter(document.querySelector(`${link.hash} select`), link.dataset.show);
});

// One pair of controls moves to whichever cell is open.
const actions = Object.assign(document.createElement("div"), { className: "cell-actions" });
const permalink = Object.assign(document.createElement("a"), { textContent: "Link" });
const closer = Object.assign(document.createElement("button"), { textContent: "Close" });
actions.append(permalink, closer);
actions.addEventListener("mousedown", (event) => event.preventDefault()); // the cell keeps the focus
closer.addEventListener("click", () => document.activeElement.blur());

function open(cell) {
  if (!cell?.matches(".cell")) return;
  makeTabStop(cell.closest("table"), cell);
  permalink.href = `#${cell.id}`;
  cell.querySelector(".detail").prepend(actions);
}
document.addEventListener("focusin", ({ target }) => open(target));

// Not every browser gives the focus to a link's target.
function openTarget() {
  const cell = document.getElementById(location.hash.slice(1));
  if (!cell?.matches(".cell")) return;
  cell.focus({ preventScroll: true });
  open(cell);
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);

const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
document.addEventListener("keydown", (event) => {
  const cell = event.target.closest(".cell");
  if (!cell || event.altKey || event.metaKey) return; // with these, an arrow is back or forward
  if (event.key === "Escape") event.target.blur();
  if (!(event.key in MOVES)) return;
  event.preventDefault();
  const [down, right] = MOVES[event.key];
  const rows = [...cell.closest("tbody").rows].filter((row) => row.getClientRects().length);
  let [i, j, next] = [rows.indexOf(cell.parentElement), cell.cellIndex, null];
  do next = rows[(i += down)]?.cells[(j += right)];
  while (next && !next.matches(".cell"));
  next?.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "nearest", inline: "nearest" });
});

// The marks are smaller than a fingertip, so the nearest one is taken.
const REACH = 24; // pixels
function nearestMark(panel, { clientX, clientY }) {
  let [nearest, least] = [null, REACH];
  for (const mark of all(".dots a", panel)) {
    const box = mark.getBoundingClientRect();
    const distance = Math.hypot(box.x + box.width / 2 - clientX, box.y + box.height / 2 - clientY);
    if (distance <= least) [nearest, least] = [mark, distance];
  }
  return nearest;
}

function pointAt(picture, mark) {
  const address = mark?.getAttribute("href");
  for (const other of all(".dots a", picture)) {
    other.classList.toggle("pointed", other.getAttribute("href") === address);
  }
  const text = (part) => document.querySelector(`${address} ${part}`).textContent;
  picture.querySelector(".readout").textContent = mark
    ? `${text("b")}: ${text(".place")}\nPrinted ${text(".printed")}\nOurs ${text(".ours")}`
    : "";
}

for (const panel of all(".panels > svg")) {
  const picture = panel.parentElement;
  panel.addEventListener("pointermove", (event) => pointAt(picture, nearestMark(panel, event)));
  panel.addEventListener("pointerleave", () => pointAt(picture, null));
  panel.addEventListener("click", (event) => {
    const mark = !event.target.closest("a text") && nearestMark(panel, event);
    if (!mark) return;
    event.preventDefault();
    location.hash = mark.getAttribute("href");
  });
}
