// Paints the library's drawing on the canvas.
import type { Camera } from "./camera.js";

const palette = ["#ffd75e", "#4cc9f0", "#f78fc2", "#8ce99a", "#b79cff", "#ff9f68"];

export function colourOf(observer: number): string {
  return palette[observer % palette.length] ?? "#fff";
}

interface Look {
  /** A ring is closed, a line is not, and the others mark each point. */
  form: "ring" | "line" | "disc" | "square" | "cross";
  /** "own" is the observer's colour. */
  fill?: string;
  stroke?: string;
  width?: number;
  radius?: number;
  dashes?: number[];
  opacity?: number;
}

function named<Name extends string>(table: Record<Name, Look>): Record<Name, Look> {
  return table;
}

/** From the back to the front. core/drawing.hpp has the same list. */
const looks = named({
  floor: { form: "ring", fill: "#232c3d" },
  obstacle: { form: "ring", fill: "#4a5570" },
  pocket: { form: "ring", fill: "#3d2f5c" },
  region: { form: "ring", fill: "own", opacity: 0.6 },
  nearTree: { form: "line", stroke: "#fff", width: 1.2 },
  farTree: { form: "line", stroke: "#e0359b", width: 1.5, dashes: [5, 3] },
  outline: { form: "ring", stroke: "#c3cde0", width: 1.5 },
  thinWall: { form: "line", stroke: "#c3cde0", width: 3 },
  openDoor: { form: "line", stroke: "#ff9f68", width: 3, dashes: [1, 7] },
  closedDoor: { form: "line", stroke: "#ff9f68", width: 6 },
  window: { form: "line", stroke: "own", width: 1.8, dashes: [6, 5] },
  hull: { form: "ring", stroke: "#b79cff", width: 2, dashes: [1, 6] },
  ray: { form: "line", stroke: "#fff", width: 2 },
  path: { form: "line", stroke: "#5eead4", width: 3 },
  draft: { form: "line", stroke: "#fff", width: 1.5, dashes: [4, 5] },
  fault: { form: "line", stroke: "#ff5d6c", width: 4 },
  vertex: { form: "disc", fill: "#11161f", stroke: "#c3cde0", width: 1.5, radius: 4 },
  removed: { form: "cross", stroke: "#ff5d6c", width: 2.5, radius: 5 },
  added: { form: "disc", fill: "#51e08a", radius: 4.5 },
  turnedTo: { form: "disc", stroke: "#fff", width: 2, radius: 8 },
  segment: { form: "line", stroke: "own", width: 5 },
  observer: { form: "disc", fill: "own", stroke: "#11161f", width: 2, radius: 8 },
  pathEnd: { form: "square", fill: "#5eead4", stroke: "#11161f", width: 2, radius: 7 },
  selected: { form: "disc", stroke: "own", width: 1.5, radius: 13 },
});
const lookList: Look[] = Object.values(looks);

/** More vertices than this are not marked until the view is closer. */
const mostMarks = 300;

interface Stroke {
  look: Look;
  colour: number;
  path: Path2D;
  marks: number;
}

function addMark(path: Path2D, { form, radius = 0 }: Look, x: number, y: number): void {
  if (form === "square") {
    path.rect(x - radius, y - radius, 2 * radius, 2 * radius);
  } else if (form === "disc") {
    path.moveTo(x + radius, y);
    path.arc(x, y, radius, 0, 2 * Math.PI);
  } else {
    for (const slant of [radius, -radius]) {
      path.moveTo(x - radius, y - slant);
      path.lineTo(x + radius, y + slant);
    }
  }
}

/** One path for each look and colour, in the order in which they are painted. */
function trace(drawing: Float64Array, camera: Camera, width: number, height: number): Stroke[] {
  const strokes = new Map<number, Stroke>();
  const at = (i: number): number => drawing[i] ?? 0;
  for (let start = 0; start < drawing.length; start += 3 + 2 * at(start + 2)) {
    const look = lookList[at(start)];
    if (!look) continue;
    const key = at(start) * 1e6 + at(start + 1);
    const stroke = strokes.get(key) ?? { look, colour: at(start + 1), path: new Path2D(), marks: 0 };
    strokes.set(key, stroke);
    const last = at(start + 2) - 1;
    let [lastX, lastY] = [0, 0];
    for (let i = 0; i <= last; ++i) {
      const x = camera.origin.x + at(start + 3 + 2 * i) * camera.scale;
      const y = camera.origin.y + at(start + 4 + 2 * i) * camera.yScale;
      if (look.radius) {
        if (x > -20 && y > -20 && x < width + 20 && y < height + 20 && ++stroke.marks <= mostMarks) addMark(stroke.path, look, x, y);
      } else if (i === 0 || i === last || Math.abs(x - lastX) + Math.abs(y - lastY) > 1) {
        stroke.path[i === 0 ? "moveTo" : "lineTo"](x, y);
        [lastX, lastY] = [x, y];
      }
    }
    if (look.form === "ring") stroke.path.closePath();
  }
  return [...strokes].sort(([a], [b]) => a - b).map(([, stroke]) => stroke);
}

export function paint(canvas: HTMLCanvasElement, drawing: Float64Array, camera: Camera): void {
  const context = canvas.getContext("2d");
  if (!context) return;
  const { clientWidth: width, clientHeight: height } = canvas;
  const [columns, rows] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== columns || canvas.height !== rows) [canvas.width, canvas.height] = [columns, rows];
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.lineCap = "round";
  context.lineJoin = "bevel";
  const strokes = trace(drawing, camera, width, height);
  const floor = strokes.find(({ look }) => look === looks.floor);
  const isCrowded = strokes.some(({ look, marks }) => look === looks.vertex && marks > mostMarks);
  for (const { look, colour, path } of strokes) {
    if (look === looks.vertex && isCrowded) continue;
    const paintOf = (name: string): string => (name === "own" ? colourOf(colour) : name);
    // The pockets are the floor, less the region.
    if (look === looks.pocket && floor) path.addPath(floor.path);
    context.globalAlpha = look.opacity ?? 1;
    if (look.fill) {
      context.fillStyle = paintOf(look.fill);
      context.fill(path, look === looks.pocket ? "evenodd" : "nonzero");
    }
    if (look.stroke) {
      context.strokeStyle = paintOf(look.stroke);
      // A hairline is much quicker to paint, and suits a crowded outline.
      context.lineWidth = isCrowded && (look.width ?? 0) < 2 ? 1 / devicePixelRatio : look.width ?? 1;
      context.setLineDash(look.dashes ?? []);
      context.stroke(path);
    }
  }
}
