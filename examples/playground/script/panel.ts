// The words and numbers beside the map. All that comes from a file is set as text.
import type { ObserverStatus, Status } from "./core.js";
import { colourOf } from "./paint.js";

export function element<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

function say(id: string, text: string): void {
  const place = element(id, HTMLElement);
  if (place.textContent !== text) place.textContent = text;
}

function figure(value: number | null, digits: number): string {
  return value === null ? "∞" : value.toLocaleString("en", { maximumSignificantDigits: digits });
}

function duration(microseconds: number): string {
  if (microseconds === 0) return "< 0.1 ms";
  return microseconds < 1000 ? `${figure(microseconds, 2)} µs` : `${figure(microseconds / 1000, 2)} ms`;
}

function showObserver(row: HTMLElement, observer: ObserverStatus, i: number, isSelected: boolean): void {
  row.style.setProperty("--own", colourOf(i));
  row.setAttribute("aria-pressed", String(isSelected));
  row.dataset.index = String(i);
  const texts = [observer.isSegment ? "Segment" : "Point", figure(observer.area, 6), figure(observer.corners, 9)];
  texts.forEach((text, column) => {
    const cell = row.children[column] ?? row.appendChild(document.createElement("span"));
    if (cell.textContent !== text) cell.textContent = text;
  });
}

function diagonalOf({ home: [left, bottom, right, top] }: Status): number {
  return Math.hypot(right - left, top - bottom);
}

/** The range that its slider stands at. The far end is no limit. */
export function chosenRange(status: Status): number {
  const share = element("range", HTMLInputElement).valueAsNumber / 100;
  return share >= 1 ? Infinity : share * share * diagonalOf(status);
}

function showSensor(status: Status): void {
  const observer = status.observers[status.selected];
  element("sensor", HTMLElement).hidden = !observer || observer.isSegment;
  if (!observer) return;
  const share = observer.range === null ? 1 : Math.sqrt(observer.range / diagonalOf(status));
  element("range", HTMLInputElement).valueAsNumber = 100 * share;
  element("width", HTMLInputElement).valueAsNumber = observer.width;
  element("heading", HTMLInputElement).valueAsNumber = observer.heading;
  element("heading", HTMLInputElement).disabled = observer.width >= 360;
  say("range-value", figure(observer.range, 3));
  say("width-value", `${figure(observer.width, 3)}°`);
  say("heading-value", `${figure(observer.heading, 3)}°`);
}

/** An error takes the place of the hint, and so does a note. */
export function showMessage(hint: string, note: string, error: string): void {
  say("message", error || note || hint);
  element("message", HTMLElement).classList.toggle("error", error !== "");
}

export function showStatus(status: Status): void {
  const { edit, observers } = status;
  say("kind", `${status.isScene ? "Scene" : "Polygon"}, ${figure(status.vertices, 9)} vertices`);
  element("undo", HTMLButtonElement).disabled = !status.canUndo;

  const list = element("observers", HTMLElement);
  while (list.children.length > observers.length) list.lastChild?.remove();
  observers.forEach((observer, i) => {
    const row = list.children[i] ?? list.appendChild(document.createElement("button"));
    if (row instanceof HTMLElement) showObserver(row, observer, i, i === status.selected);
  });
  showSensor(status);

  say("edit-name", edit?.name ?? "Last edit");
  say("removed", edit ? figure(edit.removed, 9) : "–");
  say("added", edit ? figure(edit.added, 9) : "–");
  say("update", edit ? duration(edit.update) : "–");
  say("query", edit && observers.length > 0 ? duration(edit.query) : "–");
  say("trees-note", status.treesNote);
  say("path-note", status.pathNote);
}
