// Which part of the plane is on the canvas.
import type { Box } from "./core.js";

export interface Xy {
  x: number;
  y: number;
}

/** A point p is at the pixel `origin + p * scale`, with y turned over unless it runs down. */
export class Camera {
  origin: Xy = { x: 0, y: 0 };
  scale = 1;
  yScale = -1;
  private homeScale = 1;

  fit([left, bottom, right, top]: Box, width: number, height: number, yRunsDown: boolean): void {
    const margin = Math.min(48, width / 16);
    const scale = Math.min((width - 2 * margin) / (right - left), (height - 2 * margin - 32) / (top - bottom));
    this.scale = this.homeScale = scale > 0 && Number.isFinite(scale) ? scale : 1;
    this.yScale = yRunsDown ? this.scale : -this.scale;
    this.origin = { x: (width - (left + right) * this.scale) / 2, y: (height + 24 - (bottom + top) * this.yScale) / 2 };
  }

  toMap({ x, y }: Xy): Xy {
    return { x: (x - this.origin.x) / this.scale, y: (y - this.origin.y) / this.yScale };
  }

  pan(from: Xy, to: Xy): void {
    this.origin = { x: this.origin.x + to.x - from.x, y: this.origin.y + to.y - from.y };
  }

  /** The point at the pixel `fixed` stays there. */
  zoom(fixed: Xy, wanted: number): void {
    const factor = Math.min(Math.max(this.scale * wanted, this.homeScale / 4), this.homeScale * 2000) / this.scale;
    this.scale *= factor;
    this.yScale *= factor;
    this.origin = { x: fixed.x + (this.origin.x - fixed.x) * factor, y: fixed.y + (this.origin.y - fixed.y) * factor };
  }
}
