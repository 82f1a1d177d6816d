// Filters and arrow keys. Every value, and every cell's details, can be read without this.
const body = document.body;
const form = document.getElementById("filters");
const verdict = document.getElementById("verdict-filter");
const cause = document.getElementById("cause-filter");
const cells = [...document.querySelectorAll(".cell")];
const tables = [...document.querySelectorAll("table.compared")];
body.classList.add("js");

// One tab stop a table: there are too many cells to tab through.
function makeTabStop(table, chosen) {
  for (const cell of table.querySelectorAll(".cell")) cell.tabIndex = cell === chosen ? 0 : -1;
}

function applyFilters() {
  const active = Boolean(verdict.value || cause.value);
  let count = 0;
  for (const cell of cells) {
    const match =
      (!verdict.value || cell.dataset.verdict === verdict.value) &&
      (!cause.value || cell.dataset.cause === cause.value);
    cell.classList.toggle("match", match);
    count += match;
  }
  for (const holder of document.querySelectorAll("article, .tables .item, .compared tbody tr")) {
    holder.classList.toggle("unmatched", !holder.querySelector(".match"));
  }
  for (const table of tables) makeTabStop(table, table.querySelector(".match"));
  body.classList.toggle("filtering", active);
  document.getElementById("match-count").textContent = active ? `${count} cells` : "";
  document.getElementById("no-match").hidden = !active || count > 0;
}

function filter(verdictValue, causeValue) {
  verdict.value = verdictValue;
  cause.value = causeValue;
  applyFilters();
}

form.addEventListener("change", () => {
  applyFilters();
  scrollTo(0, 0);
});

let origin = null; // the button that set the filter, to return to on Clear
form.addEventListener("reset", (event) => {
  event.preventDefault();
  filter("", "");
  origin?.scrollIntoView({ block: "center" });
  origin = null;
});

document.addEventListener("click", ({ target }) => {
  if (target.dataset.show) {
    origin = target;
    filter("", target.dataset.show);
    scrollTo(0, 0);
  }
  // A link to something that the filter hides must still arrive.
  const link = target.closest("a[href^='#']");
  const goal = link && document.getElementById(link.hash.slice(1));
  if (goal && !goal.getClientRects().length) filter("", "");
});

const MOVES = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };
document.addEventListener("keydown", (event) => {
  const cell = event.target.closest(".cell");
  if (!cell) return;
  if (event.key === "Escape") event.target.blur();
  if (!(event.key in MOVES)) return;
  event.preventDefault();
  const [down, right] = MOVES[event.key];
  const rows = [...cell.closest("tbody").rows].filter((row) => row.getClientRects().length);
  let [i, j, next] = [rows.indexOf(cell.parentElement), cell.cellIndex, null];
  do next = rows[(i += down)]?.cells[(j += right)];
  while (next && !next.matches(".cell"));
  if (next) {
    makeTabStop(cell.closest("table"), next);
    next.focus();
  }
});

applyFilters();
