// Finds a printed number, a table or a finding. The index is read from the page itself.
const form = document.getElementById("search");
const input = form.querySelector("input");
const found = document.getElementById("found");
const [list, status] = found.children;
const MOST_SHOWN = 30;
const GREEK = { α: "alpha", β: "beta", γ: "gamma", η: "eta", λ: "lambda", μ: "mu", σ: "sigma", ρ: "rho" };
const NUMBER = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;

// "q-Weibull's Tab. 3" becomes q, weibull, table3.
function words(text) {
  return text
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/[αβγηλμσρ]/g, (letter) => ` ${GREEK[letter]} `)
    .replace(/['’]s\b/g, "")
    .replace(/\btab(?:le)?\.?\s*(\d+)/g, "table$1")
    .replace(/\bfig(?:ure)?\.?\s*(\d+)/g, "figure$1")
    .replace(/(?<=\d),(?=\d{3}\b)/g, "")
    .replace(/(?<=\d),(?=\d)/g, ".")
    .replace(/(?<!\d\.?e)(?<=\w)-/g, " ")
    .split(/[^\w.+-]+/)
    .map((word) => word.replace(/\.+$/, ""))
    .filter((word) => word && word !== "the");
}

function entry(element, title, context, badge, more = "") {
  const paper = element.closest(".view");
  const where = [paper.dataset.title, context].filter((part) => part && part !== title).join(", ");
  return { element, paper, title, where, badge, names: words(`${title} ${where}`), more: words(more) };
}

function readIndex() {
  const each = (selector, read) => [...document.querySelectorAll(selector)].map(read);
  const text = (element, part) => element.querySelector(part).textContent;
  const headings = (view) => [...view.querySelectorAll(".citation, :scope > h2")].map((e) => e.textContent).join(" ");
  const cells = each(".cell", (cell) => {
    const [printed, context] = [text(cell, ".printed"), `${text(cell, "b")}: ${text(cell, ".place")}`];
    return { ...entry(cell, printed, context, cell.querySelector(".badge")), digits: words(printed)[0] };
  });
  const parts = [
    ...each(".view[data-title]", (view) => entry(view, view.dataset.title, "", null, headings(view))),
    ...each(".item", (e) => entry(e, e.dataset.title, "", e.querySelector(".verdict .badge"), text(e, ".caption"))),
    ...each(".finding", (e) => entry(e, text(e, "h3"), "finding", null, text(e, "p"))),
    ...each(".cause-list > div", (e) => entry(e, text(e, "dt"), "cause", null, text(e, "p"))),
    ...each(".pane[id]", (pane) => entry(pane, pane.dataset.title)),
  ];
  return { cells, parts };
}

// How well typed digits fit printed ones: 0 for the same, up to 3 for the sign left off.
function misfit(typed, digits) {
  if (typed === digits) return 0;
  if (Number(typed) === Number(digits)) return 1;
  const decimals = typed.includes("e") ? 0 : (typed.split(".")[1] ?? "").length;
  if (decimals && (digits.startsWith(typed) || Number(digits).toFixed(decimals) === typed)) return 2;
  return Number(typed) === -Number(digits) ? 3 : Infinity;
}

// A word may be unfinished, but "table1" is not the start of "table10".
const has = (names, word) => names.some((name) => (/\d$/.test(word) ? name === word : name.startsWith(word)));

function cellRank(cell, typed) {
  const ranks = typed.map((word, i) =>
    NUMBER.test(word) && typed.every((other, j) => i === j || has(cell.names, other))
      ? misfit(word, cell.digits)
      : Infinity,
  );
  return Math.min(...ranks);
}

function partRank(part, typed) {
  if (typed.every((word) => has(part.names, word))) return typed.some((word) => NUMBER.test(word)) ? 4 : 0;
  return typed.every((word) => has(part.names, word) || has(part.more, word)) ? 5 : Infinity;
}

let index;
function search(query) {
  index ??= readIndex();
  const typed = words(query);
  if (!typed.length) return [];
  // Among equals, the paper that is open comes first.
  const here = document.querySelector(":target")?.closest(".view");
  return [
    ...index.cells.map((cell) => [cellRank(cell, typed), cell]),
    ...index.parts.map((part) => [partRank(part, typed), part]),
  ]
    .filter(([rank]) => rank < Infinity)
    .sort(([a, one], [b, other]) => a - b || (other.paper === here) - (one.paper === here))
    .map(([, hit]) => hit);
}

function row({ element, title, where, badge }) {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const [item, link] = [make("li"), make("a", { href: `#${element.id}` })];
  link.append(badge?.cloneNode(true) ?? "", make("b", { textContent: title }), make("small", { textContent: where }));
  item.append(link);
  return item;
}

function showHits() {
  const hits = search(input.value);
  found.hidden = !input.value.trim();
  list.replaceChildren(...hits.slice(0, MOST_SHOWN).map(row));
  status.textContent = !hits.length
    ? "Nothing found. Type a number as it is printed, or a name such as Table 3."
    : hits.length > MOST_SHOWN
      ? `The first ${MOST_SHOWN} of ${hits.length}. Add the paper's or the table's name.`
      : `${hits.length} found. Enter opens the first.`;
}

input.addEventListener("input", showHits);
input.addEventListener("focusin", (event) => list.contains(event.relatedTarget) || showHits());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  showHits();
  list.querySelector("a")?.click();
});
form.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    const stops = [input, ...list.querySelectorAll("a")];
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === "Escape") {
    input.focus();
    found.hidden = true;
  }
});
for (const type of ["click", "focusin"]) {
  document.addEventListener(type, ({ target }) => {
    if (!form.contains(target) || (type === "click" && target.closest("a"))) found.hidden = true;
  });
}
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("input, select")) return;
  event.preventDefault();
  input.focus();
  input.select();
});
