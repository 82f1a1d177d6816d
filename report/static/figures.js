// An enlarged figure is a step in the history, so that Back closes it and stays on the page.
const dialog = document.getElementById("enlarged");

function followHistory() {
  const item = document.getElementById(history.state?.enlarged);
  if (!item) {
    dialog.close();
  } else if (!dialog.open) {
    dialog.lastElementChild.replaceChildren(item.querySelector("img").cloneNode());
    dialog.showModal();
  }
}
addEventListener("popstate", followHistory);
followHistory();

dialog.addEventListener("close", () => {
  if (history.state?.enlarged) history.back();
});

document.addEventListener("click", ({ target }) => {
  if (target === dialog) dialog.close(); // its backdrop
  if (target.matches(".item img, .enlarge")) {
    history.pushState({ enlarged: target.closest(".item").id }, "");
    followHistory();
  }
});
