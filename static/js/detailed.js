import { byId } from "./dom.js";
import { explainStored } from "./explainer.js";

const explainer = explainStored();
byId("picker").addEventListener("submit", (event) => {
  event.preventDefault();
  const { table, row, column } = event.target.elements;
  explainer.select([table.value, row.value, column.value].join("-"));
});
