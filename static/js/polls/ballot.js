// The ranking control takes the place of the menus, which still carry the ballot.
import { byId, h } from "../dom.js";
import { Ranking } from "../ranking.js";

const form = byId("ballot");
const names = JSON.parse(byId("names").textContent);
const menuOf = (option) => form.elements[`rank-${option}`];
const complain = (message) => Object.assign(byId("problem"), { textContent: message, hidden: !message });
const control = h("div");

function draw() {
  control.replaceChildren(new Ranking({
    names,
    ranks: names.map((_, x) => Number(menuOf(x).value)),
    order: [...form.querySelectorAll("select")].map((menu) => Number(menu.name.split("-")[1])),
    ties: form.dataset.ties === "true",
    onChange: (ranks) => {
      ranks.forEach((rank, x) => (menuOf(x).value = rank || ""));
      complain("");
    },
  }).element);
}

byId("menus").hidden = true;
byId("menus").after(control);
draw();
// Going back restores the menus after this script has run.
addEventListener("pageshow", draw);

form.addEventListener("submit", (event) => {
  let problem = "";
  if (!names.some((_, x) => menuOf(x).value)) problem = gettext("Nothing is ranked yet. Tap at least one option.");
  else if (!navigator.onLine) problem = gettext("Not sent: you are offline. Your ranking is still here; try again.");
  if (problem) event.preventDefault();
  complain(problem);
});
