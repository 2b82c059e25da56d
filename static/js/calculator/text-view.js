// Line numbers beside the text box, and a mark on the line of a mistake.
import { h } from "../dom.js";

export class TextView {
  constructor(box) {
    this.box = box;
    this.numbers = h("div");
    this.editor = h("div", { class: "editor" }, h("div", { class: "gutter", "aria-hidden": "true" }, this.numbers));
    box.replaceWith(this.editor);
    this.editor.append(box);
    box.addEventListener("scroll", () => this.draw());
    box.addEventListener("input", () => this.refresh());
    new ResizeObserver(() => this.draw()).observe(box);
    this.refresh();
  }

  get lineHeight() {
    return parseFloat(getComputedStyle(this.box).lineHeight);
  }

  refresh() {
    this.lines = this.box.value.split("\n").length;
    this.editor.style.setProperty("--digits", Math.max(2, String(this.lines).length));
    this.draw();
  }

  /** Only the visible numbers exist, however long the text. */
  draw() {
    const { scrollTop, clientHeight } = this.box;
    const first = Math.floor(scrollTop / this.lineHeight) + 1;
    const length = Math.min(Math.ceil(clientHeight / this.lineHeight) + 1, this.lines - first + 1);
    this.numbers.style.marginTop = `calc(0.375rem - ${scrollTop % this.lineHeight}px)`;
    this.numbers.replaceChildren(
      ...Array.from({ length }, (_, i) => h("span", { class: first + i === this.wrong && "wrong" }, first + i)),
    );
  }

  mark(line) {
    this.wrong = line;
    this.box.classList.toggle("marked", Boolean(line));
    this.box.style.setProperty("--line", line - 1);
    this.draw();
  }

  goTo(line) {
    const lines = this.box.value.split("\n", line);
    const end = lines.join("\n").length;
    this.box.focus();
    this.box.setSelectionRange(end - lines.at(-1).length, end);
    this.box.scrollTop = (line - 3) * this.lineHeight;
  }
}
