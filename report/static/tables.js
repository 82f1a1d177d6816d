// Tells items.css which tables fit sideways, and how much of the window the bars at its top take.
const masthead = document.querySelector(".masthead");

function barsAbove(box) {
  const tabs = box.closest(".view").querySelector(".tabs");
  const tabsStick = getComputedStyle(tabs).position === "sticky";
  return masthead.offsetHeight + (tabsStick ? tabs.offsetHeight : 0);
}

function measure(box) {
  if (!box.offsetWidth) return; // hidden, and measured again when it is shown
  box.style.setProperty("--bars", `${barsAbove(box)}px`);
  box.classList.toggle("fits", box.firstElementChild.offsetWidth <= box.offsetWidth);
}

const boxes = [...document.querySelectorAll(".table-box")];
// A measure may resize its table, which an observer must not do within its own call.
const observer = new ResizeObserver((resized) => {
  requestAnimationFrame(() => {
    for (const { target } of resized) measure(target);
    uncoverHeadings();
  });
});
for (const box of boxes) observer.observe(box);

// The head of a table's box may itself scroll behind the bars. Its headings then stop short of that.
function uncoverHeadings() {
  for (const box of boxes.filter((box) => box.offsetWidth && !box.matches(".fits"))) {
    const covered = barsAbove(box) - box.getBoundingClientRect().top;
    box.querySelector("thead").style.setProperty("--covered", `${Math.max(0, covered)}px`);
  }
}
addEventListener("scroll", uncoverHeadings, { passive: true });
