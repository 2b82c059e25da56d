// The ranking control: tap options in order or drag them, with buttons for every move.
// Ranks count from 1, equal ranks tie, and 0 leaves an option out.
import { announce, fill, h, redraw } from "./dom.js";
import { label } from "./labels.js";

export class Ranking {
  /** `order` is how the unranked options are offered. `onChange` gets the new ranks. */
  constructor({ names, ranks, order = names.map((_, x) => x), ties = true, onChange }) {
    Object.assign(this, { names, order, ties, onChange });
    this.element = h("div", { class: "ranking" });
    const ranked = order.filter((x) => ranks[x] > 0).sort((a, b) => ranks[a] - ranks[b]);
    this.groups = [...new Set(ranked.map((x) => ranks[x]))].map((rank) => ranked.filter((x) => ranks[x] === rank));
    this.draw();
  }

  placeOf(option) {
    return this.groups.findIndex((group) => group.includes(option));
  }

  /** Put an option into the group at `place`, or before it, or with no place out of the ranking. */
  move(option, place, joins, focus) {
    const groups = this.groups.map((group) => group.filter((x) => x !== option));
    if (joins) groups[place].push(option);
    else if (place !== undefined) groups.splice(place, 0, [option]);
    this.commit(groups, option, focus);
  }

  /** Join an option's group to the one above, or part it from the options listed before it. */
  toggleTie(option) {
    const groups = this.groups.map((group) => [...group]);
    const place = this.placeOf(option);
    const within = groups[place].indexOf(option);
    if (within) groups.splice(place + 1, 0, groups[place].splice(within));
    else groups[place - 1].push(...groups[place].splice(0));
    this.commit(groups, option);
  }

  step(option, direction) {
    const place = this.placeOf(option);
    const leavesTie = this.groups[place].length > 1;
    const target = direction < 0 ? place - !leavesTie : place + 1 + !leavesTie;
    this.move(option, target, false, [`${direction}:${option}`, `${-direction}:${option}`]);
  }

  commit(groups, option, focus) {
    this.groups = groups.filter((group) => group.length);
    this.draw(focus);
    const place = this.placeOf(option) + 1;
    let message = gettext("{name} is not ranked.");
    if (place) {
      message = this.groups[place - 1].length > 1 ? gettext("{name} ties at rank {place}.") : gettext("{name} has rank {place}.");
    }
    announce(fill(message, { name: this.names[option], place }));
    this.onChange(this.names.map((_, x) => this.placeOf(x) + 1));
  }

  draw(focus) {
    const waiting = this.order.filter((x) => this.placeOf(x) < 0);
    const rows = this.groups.flatMap((group, place) => group.map((x, within) => this.row(x, place, within)));
    const prompt = rows.length ? gettext("Not ranked. Tap to add:") : gettext("Tap the options in order, the best first:");
    redraw(this.element, [
      h("ol", { class: "ranked", "aria-label": gettext("Ranking, the best first"), hidden: !rows.length }, rows),
      h("div", { class: "waiting", hidden: !waiting.length }, h("p", {}, prompt), waiting.map((x, i) => this.chip(x, waiting[i + 1] ?? waiting[i - 1]))),
      this.ties && rows.length > 1 && h("p", { class: "ranking-hint" }, gettext("= ties an option with the one above. × leaves it out.")),
    ], focus);
  }

  chip(option, next) {
    const add = () => this.move(option, this.groups.length, false, [`add:${next}`, `out:${option}`]);
    return h("button", {
      type: "button", class: "chip", "data-focus": `add:${option}`,
      onclick: () => this.dragged || add(),
      onpointerdown: (event) => this.drag(event, option),
    }, label(option, this.names[option]));
  }

  row(option, place, within) {
    const name = this.names[option];
    const alone = this.groups[place].length === 1;
    const button = (sign, key, message, onclick, more) =>
      h("button", { type: "button", class: "icon-button", "data-focus": `${key}:${option}`, "aria-label": fill(message, { name }), title: fill(message, { name }), onclick, ...more }, sign);
    return h("li", { class: within ? "tied" : null, "data-place": place, "data-long": name.length > 28 },
      h("span", { class: "grip", onpointerdown: (event) => this.drag(event, option) }, h("span", { class: "place" }, place + 1)),
      h("span", { class: "name", onpointerdown: (event) => event.pointerType === "touch" || this.drag(event, option) }, label(option, name)),
      this.ties && button("=", "tie", gettext("Tie {name} with the one above"), () => this.toggleTie(option), { "aria-pressed": String(within > 0), disabled: !place && !within }),
      button("↑", -1, gettext("Move {name} up"), () => this.step(option, -1), { disabled: alone && !place }),
      button("↓", 1, gettext("Move {name} down"), () => this.step(option, 1), { disabled: alone && place === this.groups.length - 1 }),
      button("×", "out", gettext("Leave {name} out"), () => this.move(option, undefined, false, [`add:${option}`])),
    );
  }

  /** Where a drop at height `y` lands: on a row to tie, between rows, or below to leave out. */
  target(y) {
    const rows = [...this.element.querySelectorAll(".ranked li")];
    const row = rows.find((each) => y < each.getBoundingClientRect().bottom) ?? rows.at(-1);
    if (!row) return { place: 0 };
    const { top, height } = row.getBoundingClientRect();
    const [depth, place] = [(y - top) / height, Number(row.dataset.place)];
    if (depth > 1.8) return {};
    if (this.ties && depth > 0.3 && depth < 0.7) return { row, place, kind: "onto" };
    const mates = rows.filter((each) => each.dataset.place === row.dataset.place);
    return depth < 0.5 ? { row: mates[0], place, kind: "before" } : { row: mates.at(-1), place: place + 1, kind: "after" };
  }

  drag(start, option) {
    if (start.button) return;
    const piece = start.currentTarget.closest("li, .chip");
    const rest = piece.getBoundingClientRect();
    const ghost = h("div", { class: "chip ghost" }, label(option, this.names[option]));
    const listening = new AbortController();
    const on = (type, handler) => addEventListener(type, handler, { signal: listening.signal });
    let target;
    const finish = () => {
      listening.abort();
      ghost.remove();
      piece.classList.remove("lifted");
      target?.row?.removeAttribute("data-drop");
      setTimeout(() => (this.dragged = false)); // after the click that ends a drag
    };
    on("pointermove", ({ clientX: x, clientY: y }) => {
      const onItself = x > rest.left && x < rest.right && y > rest.top && y < rest.bottom;
      if (!this.dragged && (Math.hypot(x - start.clientX, y - start.clientY) < 8 || (onItself && piece.matches(".chip")))) return;
      this.dragged = true;
      this.element.append(ghost);
      piece.classList.add("lifted");
      Object.assign(ghost.style, { left: `${x}px`, top: `${y}px` });
      target?.row?.removeAttribute("data-drop");
      target = this.target(y);
      target.row?.setAttribute("data-drop", target.kind);
    });
    on("pointercancel", finish);
    on("pointerup", () => {
      finish();
      if (target) this.move(option, target.place, target.kind === "onto");
    });
  }
}
