// Shows only the cells with one assessment or cause.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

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
  scope.classList.toggle("filtering", Boolean(wanted));
  scope.dispatchEvent(new Event("filtered", { bubbles: true }));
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
