// The picture of a paper's numbers: a pointer reads out the nearest mark, and a click goes to its cell.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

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
