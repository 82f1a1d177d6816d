// Tells items.css which tables fit sideways, and how much of the window the bars at its top take.
const masthead = document.querySelector(".masthead");

function barsAbove(grid) {
  const tabs = grid.closest(".view").querySelector(".tabs");
  const tabsStick = getComputedStyle(tabs).position === "sticky";
  return masthead.offsetHeight + (tabsStick ? tabs.offsetHeight : 0);
}

function measure(grid) {
  if (!grid.offsetWidth) return; // hidden, and measured again when it is shown
  grid.style.setProperty("--bars", `${barsAbove(grid)}px`);
  grid.classList.toggle("fits", grid.firstElementChild.offsetWidth <= grid.offsetWidth);
}

const grids = [...document.querySelectorAll(".grid.scroll")];
// A measure may resize its table, which an observer must not do within its own call.
const observer = new ResizeObserver((resized) => {
  requestAnimationFrame(() => {
    for (const { target } of resized) measure(target);
    uncoverHeadings();
  });
});
for (const grid of grids) observer.observe(grid);

// The head of a table's box may itself scroll behind the bars. Its headings then stop short of that.
function uncoverHeadings() {
  for (const grid of grids.filter((grid) => grid.offsetWidth && !grid.matches(".fits"))) {
    const covered = barsAbove(grid) - grid.getBoundingClientRect().top;
    grid.querySelector("thead").style.setProperty("--covered", `${Math.max(0, covered)}px`);
  }
}
addEventListener("scroll", uncoverHeadings, { passive: true });
