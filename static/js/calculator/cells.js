// What the Grid and Matrix views share: cells that behave as in a spreadsheet.
import { h } from "../dom.js";

export const cell = (row, column, value, name, more) =>
  h("input", { class: "cell", value, inputmode: "decimal", enterkeyhint: "next", "aria-label": name, "data-focus": `cell:${row}:${column}`, onfocus: ({ target }) => target.select(), ...more });

const positionOf = (input) => input.dataset.focus?.split(":").slice(1).map(Number);
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** `onPaste` gets a block of cells, the row and column where it starts, and its raw text. */
export function cellTable(head, rows, onPaste) {
  function move(event) {
    const { target, key } = event;
    if (!STEPS[key] || !target.matches(".cell")) return;
    // Sideways, the caret first runs to the end of what is being typed.
    if (key === "ArrowLeft" && target.selectionStart > 0) return;
    if (key === "ArrowRight" && target.selectionEnd < target.value.length) return;
    const [down, right] = key === "Enter" && event.shiftKey ? [-1, 0] : STEPS[key];
    const [row, column] = positionOf(target);
    const at = (steps) => table.querySelector(`[data-focus="cell:${row + steps * down}:${column + steps * right}"]`);
    event.preventDefault();
    (at(1) ?? at(2))?.focus(); // two steps cross a matrix's diagonal
  }

  function paste(event) {
    const text = event.clipboardData.getData("text");
    const block = text.replace(/\r?\n$/, "").split(/\r?\n|\r/).map((line) => line.split("\t"));
    if (!event.target.matches(".cell") || (block.length === 1 && block[0].length === 1)) return;
    event.preventDefault();
    onPaste(block, ...positionOf(event.target), text);
  }

  const table = h("table", { class: "cells", onkeydown: move, onpaste: paste }, h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows));
  return h("div", { class: "frame" }, table);
}
