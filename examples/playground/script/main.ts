// Joins the page to the library.
import { Camera } from "./camera.js";
import { Core, layers, tools, type Frame, type Tool } from "./core.js";
import { listen } from "./gestures.js";
import { paint } from "./paint.js";
import { chosenRange, element, showMessage, showStatus } from "./panel.js";

const hints: Record<Tool, string> = {
  move: "Drag a vertex, a light or an obstacle. Pull at a wall for a new vertex. Tap a door.",
  erase: "Tap a vertex, a light, a door or a whole shape.",
  light: "Tap to place a point that sees.",
  segment: "Drag out a segment. It sees what any of its points sees.",
  obstacle: "Drag out a box, then shape it with Move.",
  wall: "Drag out a thin wall. A polygon then becomes a scene.",
  door: "Drag out a door, then tap it with Move to open it.",
};

async function fetched(name: string): Promise<ArrayBuffer> {
  const response = await fetch(name);
  if (!response.ok) throw new Error(`${name} could not be loaded`);
  return response.arrayBuffer();
}

class Playground {
  private readonly canvas = element("map", HTMLCanvasElement);
  private readonly camera = new Camera();
  private frame?: Frame;
  private tool: Tool = "move";
  private error = "";
  private isStale = true;
  private isFitted = false;
  private isDue = false;

  constructor(private readonly module: WebAssembly.Module, private core: Core) {
    this.listenToMap();
    this.listenToPanel();
    this.listenForFiles();
  }

  /** Each world gets a new instance, so the old one is whole if that fails. */
  async open(fill: (core: Core) => Promise<void> | void, sample = ""): Promise<void> {
    const core = await Core.start(this.module);
    try {
      await fill(core);
      this.core = core;
      this.isFitted = false;
      this.error = "";
      element("sample", HTMLSelectElement).value = sample;
    } catch (error) {
      this.error = core.explain(error);
    }
    this.changed();
  }

  openSample(name: string): Promise<void> {
    return this.open(async (core) => {
      if (name === "britain") core.openFile("britain.wkt", new Uint8Array(await fetched("britain.wkt")));
      else if (name === "level") core.calls.open_level();
      else core.calls.open_hall();
    }, name);
  }

  private changed(): void {
    this.isStale = true;
    this.repaint();
  }

  private repaint(): void {
    if (this.isDue) return;
    this.isDue = true;
    this.canvas.setAttribute("aria-busy", "true");
    requestAnimationFrame((time) => {
      this.isDue = false;
      this.show(time);
    });
  }

  private show(time: number): void {
    const isShown = (layer: string): boolean => element(layer, HTMLInputElement).checked;
    if (this.isStale || !this.frame) {
      const bits = layers.reduce((sum, layer, i) => sum + (isShown(layer) ? 1 << i : 0), 0);
      this.frame = this.core.draw(bits, (time / 50) % 360);
      this.isStale = false;
    }
    const { status, drawing } = this.frame;
    const { canvas, camera } = this;
    showStatus(status);
    showMessage(hints[this.tool], status.note, this.error || (status.refusal && `Refused: ${status.refusal}.`));
    if (!this.isFitted) camera.fit(status.home, canvas.clientWidth, canvas.clientHeight, status.yRunsDown);
    this.isFitted = true;
    paint(canvas, drawing, camera);
    canvas.dataset.camera = [camera.origin.x, camera.origin.y, camera.scale, camera.yScale].join(" ");
    if (isShown("ray")) this.changed();
    canvas.setAttribute("aria-busy", "false");
  }

  private choose(tool: Tool): void {
    this.tool = tool;
    this.error = "";
    for (const name of tools) element(name, HTMLButtonElement).setAttribute("aria-pressed", String(name === tool));
    this.repaint();
  }

  private listenToMap(): void {
    const refit = (): void => {
      this.isFitted = false;
      this.repaint();
    };
    new ResizeObserver(refit).observe(this.canvas);
    element("fit", HTMLButtonElement).addEventListener("click", refit);
    listen(this.canvas, this.camera, {
      press: ({ x, y }, reach) => {
        this.error = "";
        this.changed();
        return Boolean(this.core.calls.press(tools.indexOf(this.tool), x, y, reach));
      },
      drag: ({ x, y }) => {
        this.core.calls.drag(x, y);
        this.changed();
      },
      release: (keeps) => {
        this.core.calls.release(keeps);
        if (this.tool === "light" || this.tool === "segment") this.choose("move");
        this.changed();
      },
      hover: ({ x, y }, reach) => {
        const draws = this.tool !== "move" && this.tool !== "erase";
        this.canvas.style.cursor = draws ? "crosshair" : this.core.calls.can_take(x, y, reach) ? "pointer" : "grab";
      },
      look: () => {
        this.repaint();
      },
    });
  }

  private listenToPanel(): void {
    const on = (id: string, type: string, act: (event: Event) => void): void => {
      element(id, HTMLElement).addEventListener(type, (event) => {
        act(event);
        this.changed();
      });
    };
    for (const tool of tools) on(tool, "click", () => { this.choose(tool); });
    for (const layer of layers) on(layer, "change", () => undefined);
    on("undo", "click", () => { this.core.calls.undo(); });
    addEventListener("keydown", (event) => {
      if (event.key === "z" && (event.ctrlKey || event.metaKey)) element("undo", HTMLButtonElement).click();
      if (event.key === "Escape") this.choose("move");
    });
    on("observers", "click", ({ target }) => {
      const index = target instanceof Element ? target.closest("button")?.dataset.index : undefined;
      if (index) this.core.calls.choose(Number(index));
    });
    let isSliding = false;
    on("sensor", "input", () => {
      const degrees = (id: string): number => element(id, HTMLInputElement).valueAsNumber;
      if (this.frame) this.core.calls.set_sensor(chosenRange(this.frame.status), degrees("width"), degrees("heading"), !isSliding);
      isSliding = true;
    });
    on("sensor", "change", () => { isSliding = false; });
  }

  private listenForFiles(): void {
    const open = (file: File | undefined): void => {
      if (file) void this.open(async (core) => { core.openFile(file.name, new Uint8Array(await file.arrayBuffer())); });
    };
    const sample = element("sample", HTMLSelectElement);
    sample.addEventListener("change", () => void this.openSample(sample.value));
    const chooser = element("file", HTMLInputElement);
    element("open", HTMLButtonElement).addEventListener("click", () => { chooser.click(); });
    chooser.addEventListener("change", () => {
      open(chooser.files?.[0]);
      chooser.value = "";
    });
    addEventListener("dragover", (event) => { event.preventDefault(); });
    addEventListener("drop", (event) => {
      event.preventDefault();
      open(event.dataTransfer?.files[0]);
    });
    const saveOn = (id: string, name: string, write: () => number): void => {
      element(id, HTMLButtonElement).addEventListener("click", () => {
        const link = document.createElement("a");
        link.href = URL.createObjectURL(new Blob([this.core.text(write())]));
        link.download = name;
        link.click();
        setTimeout(() => { URL.revokeObjectURL(link.href); }, 60_000);
      });
    };
    saveOn("save-map", "map.wkt", () => this.core.calls.save_map());
    saveOn("save-regions", "regions.geojson", () => this.core.calls.save_regions());
    addEventListener("error", ({ error }) => {
      showMessage("", "", `${this.core.explain(error)}. Choose a map to start again.`);
    });
  }
}

async function start(): Promise<void> {
  const module = await WebAssembly.compile(await fetched("sightline.wasm"));
  const core = await Core.start(module);
  core.calls.open_hall();
  const playground = new Playground(module, core);
  // A browser may restore the choice of map after a reload.
  const { value } = element("sample", HTMLSelectElement);
  if (value !== "hall") await playground.openSample(value || "hall");
}

start().catch((error: unknown) => {
  showMessage("", "", `${String(error)}. This page must come from a web server.`);
});
