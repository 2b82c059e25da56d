// An option with its colour, as ratings/report/labels.py draws it on the server.
import { byId, h } from "./dom.js";

const colours = JSON.parse(byId("colours").textContent);

export function dot(option) {
  const mark = h("span", { class: "dot" });
  mark.style.background = colours[option % colours.length];
  return mark;
}

export const label = (option, name) => h("span", { class: "option" }, dot(option), h("bdi", {}, name));
