// What views.css cannot do: the title, the current links, the reader's place, and what is folded.
const reportTitle = document.title;

function markPlace() {
  const target = document.getElementById(location.hash.slice(1));
  const view = target?.closest(".view");
  const pane = target?.closest(".pane") ?? view?.querySelector(".opening");
  for (const link of document.querySelectorAll("nav [aria-current]")) link.ariaCurrent = null;
  const links = [
    view && document.querySelector(`.masthead nav [href="#${view.id}"]`),
    pane && view.querySelector(`.tabs [href="#${pane.id || view.id}"]`),
  ];
  for (const link of links) if (link) link.ariaCurrent = "true";
  if (links[0]) links[0].parentElement.scrollLeft = links[0].offsetLeft - 60;
  const titles = [target?.closest("[data-title]"), view].map((part) => part?.dataset.title);
  document.title = [...new Set([...titles, reportTitle])].filter(Boolean).join(" · ");
}

addEventListener("hashchange", markPlace);
markPlace();

// On back and forward a browser may go to the anchor, not to where the reader had got to.
const SETTLED = 200; // milliseconds without scrolling
let timer;
const remember = () => history.replaceState({ ...history.state, top: scrollY }, "");
addEventListener("click", remember, { capture: true });
addEventListener("scroll", () => {
  clearTimeout(timer);
  timer = setTimeout(remember, SETTLED);
});
addEventListener("hashchange", () => history.state?.top >= 0 && scrollTo({ top: history.state.top }));

// On a phone long lists are folded, so that the answers come first.
if (matchMedia("(max-width: 800px)").matches) {
  for (const list of document.querySelectorAll("details.long")) list.open = false;
}

// Not every browser prints what is folded away.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.open = true;
});
addEventListener("afterprint", () => {
  for (const part of folded) part.open = false;
});

document.addEventListener("click", ({ target }) => {
  if (target.matches(".print")) print();
});
