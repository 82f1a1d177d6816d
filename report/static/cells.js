// The selected cell: where its details go, its address, and the arrow keys. It is the one with the focus.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const selected = () => document.activeElement?.closest(".cell");

// One tab stop a table: there are too many cells to tab through.
function makeTabStop(table, chosen) {
  for (const cell of all(".cell", table)) cell.tabIndex = cell === chosen ? 0 : -1;
}
document.addEventListener("filtered", ({ target }) => {
  for (const table of all(".compared", target)) makeTabStop(table, table.querySelector(".match"));
});

// The details take the side of the cell that has more room, and never cover it.
function placeDetails() {
  const cell = selected();
  if (!cell) return;
  const { top, bottom } = cell.getBoundingClientRect();
  const roomBelow = innerHeight - bottom;
  const details = cell.querySelector(".detail");
  details.classList.toggle("above", top > roomBelow);
  details.style.setProperty("--room", `${Math.max(top, roomBelow)}px`);
}
addEventListener("scroll", placeDetails, { capture: true, passive: true });
addEventListener("resize", placeDetails);

// The address follows the selection, but adds nothing to the history.
function showAddress(element) {
  if (location.hash !== `#${element.id}`) history.replaceState(history.state, "", `#${element.id}`);
}

// One set of controls moves to whichever cell is open.
const actions = document.getElementById("cell-actions").content.firstElementChild;
const message = actions.querySelector("output");

function open(cell) {
  makeTabStop(cell.closest("table"), cell);
  message.value = "";
  cell.querySelector(".detail").prepend(actions);
  placeDetails();
  showAddress(cell);
}

function close() {
  const table = selected().closest(".item");
  document.activeElement.blur();
  showAddress(table);
}

async function copyLink() {
  try {
    await navigator.clipboard.writeText(location.href);
    message.value = "Copied";
  } catch {
    message.value = "Copy it from the address bar"; // a browser may refuse, as over plain HTTP
  }
}

actions.addEventListener("mousedown", (event) => event.preventDefault()); // the cell keeps the focus
actions.querySelector(".copy").addEventListener("click", copyLink);
actions.querySelector(".shut").addEventListener("click", close);
document.addEventListener("focusin", ({ target }) => {
  if (target.matches(".cell")) open(target);
});

// Not every browser gives the focus to a link's target.
function openTarget() {
  const cell = document.getElementById(location.hash.slice(1));
  if (!cell?.matches(".cell")) return;
  cell.scrollIntoView({ block: "nearest", inline: "nearest" }); // on Back, it may have moved
  cell.focus({ preventScroll: true });
  open(cell);
}
addEventListener("hashchange", openTarget);
addEventListener("load", openTarget);

const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

function neighbour(cell, [down, right]) {
  const rows = [...cell.closest("tbody").rows].filter((row) => row.getClientRects().length);
  let row = rows.indexOf(cell.parentElement);
  let column = cell.cellIndex;
  let next;
  do {
    row += down;
    column += right;
    next = rows[row]?.cells[column];
  } while (next && !next.matches(".cell"));
  return next;
}

document.addEventListener("keydown", (event) => {
  const cell = selected();
  if (!cell || event.altKey || event.metaKey) return; // with these, an arrow is back or forward
  if (event.key === "Escape") close();
  if (!(event.key in MOVES)) return;
  event.preventDefault();
  const next = neighbour(cell, MOVES[event.key]);
  next?.scrollIntoView({ block: "nearest", inline: "nearest" });
  next?.focus({ preventScroll: true });
});
