// Mouse, pen and touch on the canvas. What they take hold of is the library's to say; all else pans and zooms.
import type { Camera, Xy } from "./camera.js";

/** Points are on the map, and `reach` is how far off one may be. */
export interface Hands {
  /** Returns whether there is anything to do there. */
  press(at: Xy, reach: number): boolean;
  drag(to: Xy): void;
  release(keeps: boolean): void;
  hover(at: Xy, reach: number): void;
  /** The camera has moved. */
  look(): void;
}

export function listen(canvas: HTMLCanvasElement, camera: Camera, hands: Hands): void {
  const pointers = new Map<number, Xy>();
  let mode: "pan" | "pressed" | "drag" = "pan";
  let pressedAt: Xy = { x: 0, y: 0 };

  const pixelOf = (event: MouseEvent): Xy => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  };
  const reachOf = (event: PointerEvent): number => (event.pointerType === "touch" ? 20 : 10) / camera.scale;
  const gap = (a: Xy, b: Xy): number => Math.hypot(a.x - b.x, a.y - b.y);
  const letGo = (keeps: boolean): void => {
    if (mode !== "pan") hands.release(keeps);
    mode = "pan";
  };

  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pressedAt = pixelOf(event);
    pointers.set(event.pointerId, pressedAt);
    letGo(false);
    if (pointers.size === 1 && event.button === 0 && hands.press(camera.toMap(pressedAt), reachOf(event))) mode = "pressed";
  });

  canvas.addEventListener("pointermove", (event) => {
    const to = pixelOf(event);
    const from = pointers.get(event.pointerId);
    if (!from) {
      hands.hover(camera.toMap(to), reachOf(event));
      return;
    }
    pointers.set(event.pointerId, to);
    if (mode === "pressed" && gap(pressedAt, to) > 3) mode = "drag";
    if (mode === "drag") hands.drag(camera.toMap(to));
    if (mode !== "pan") return;
    const other = [...pointers.values()].find((pointer) => pointer !== to);
    if (other && gap(from, other) > 0) {
      const middle = (p: Xy): Xy => ({ x: (p.x + other.x) / 2, y: (p.y + other.y) / 2 });
      camera.pan(middle(from), middle(to));
      camera.zoom(middle(to), gap(to, other) / gap(from, other));
    } else {
      camera.pan(from, to);
    }
    hands.look();
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    canvas.addEventListener(type, (event) => {
      pointers.delete(event.pointerId);
      letGo(type === "pointerup");
    });
  }

  const zoom = (event: WheelEvent): void => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 20 * event.deltaY;
    camera.zoom(pixelOf(event), Math.exp(-pixels / (event.ctrlKey ? 100 : 500)));
    hands.look();
  };
  canvas.addEventListener("wheel", zoom, { passive: false });
}
