// The library, as a WebAssembly module. core/exports.cpp defines what is declared here.

export const tools = ["move", "erase", "light", "segment", "obstacle", "wall", "door"] as const;
export type Tool = (typeof tools)[number];

/** Layer i is bit i. */
export const layers = ["windows", "trees", "hull", "ray", "path"] as const;

export interface ObserverStatus {
  isSegment: boolean;
  /** Null if it has no bound, as is `range`. */
  area: number | null;
  corners: number;
  range: number | null;
  width: number;
  heading: number;
}

export interface EditStatus {
  name: string;
  removed: number;
  added: number;
  /** Microseconds, as is `query`. */
  update: number;
  query: number;
}

export type Box = [left: number, bottom: number, right: number, top: number];

export interface Status {
  home: Box;
  yRunsDown: boolean;
  isScene: boolean;
  vertices: number;
  observers: ObserverStatus[];
  selected: number;
  edit: EditStatus | null;
  refusal: string;
  note: string;
  treesNote: string;
  pathNote: string;
  canUndo: boolean;
}

export interface Frame {
  status: Status;
  /** For each list of points: its look, its colour, its length, and then x and y of each. */
  drawing: Float64Array;
}

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  make_room(size: number): number;
  open_file(nameSize: number): void;
  open_hall(): void;
  open_level(): void;
  save_map(): number;
  save_regions(): number;
  can_take(x: number, y: number, reach: number): number;
  press(tool: number, x: number, y: number, reach: number): number;
  drag(x: number, y: number): void;
  release(keeps: boolean): void;
  choose(observer: number): void;
  set_sensor(range: number, width: number, heading: number, isFirst: boolean): void;
  undo(): void;
  draw(layers: number, rayDegrees: number): number;
  drawing_start(): number;
  drawing_size(): number;
}

/** One instance of the module, which holds one world. */
export class Core {
  private constructor(readonly calls: Exports, private readonly printed: number[]) {}

  /** It gets a clock and a place for its messages, and nothing else of WASI. */
  static async start(module: WebAssembly.Module): Promise<Core> {
    const printed: number[] = [];
    const memory = (): DataView => new DataView((instance.exports.memory as WebAssembly.Memory).buffer);
    const notSupported = 52;
    const system: WebAssembly.ModuleImports = {};
    for (const { name } of WebAssembly.Module.imports(module)) system[name] = (): number => notSupported;
    system.clock_time_get = (_clock: number, _precision: bigint, result: number): number => {
      memory().setBigUint64(result, BigInt(Math.round(performance.now() * 1e6)), true);
      return 0;
    };
    system.environ_sizes_get = (count: number, size: number): number => {
      for (const address of [count, size]) memory().setUint32(address, 0, true);
      return 0;
    };
    system.fd_write = (_file: number, parts: number, count: number, result: number): number => {
      const before = printed.length;
      for (let part = parts; part < parts + 8 * count; part += 8) {
        const bytes = new Uint8Array(memory().buffer, memory().getUint32(part, true), memory().getUint32(part + 4, true));
        for (const byte of bytes) printed.push(byte);
      }
      memory().setUint32(result, printed.length - before, true);
      return 0;
    };
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: system });
    const calls = instance.exports as unknown as Exports;
    calls._initialize();
    return new Core(calls, printed);
  }

  /** Why the module has stopped with `error`: the library's message, if it has printed one. */
  explain(error: unknown): string {
    const message = new TextDecoder().decode(new Uint8Array(this.printed)).replace(/^sightline: /, "").trim();
    return message || String(error);
  }

  /** A bad file stops this instance for good. */
  openFile(name: string, bytes: Uint8Array): void {
    const label = new TextEncoder().encode(name);
    const start = this.calls.make_room(label.length + bytes.length) >>> 0;
    const room = new Uint8Array(this.calls.memory.buffer, start);
    room.set(label);
    room.set(bytes, label.length);
    this.calls.open_file(label.length);
  }

  draw(shownLayers: number, rayDegrees: number): Frame {
    const status = JSON.parse(this.text(this.calls.draw(shownLayers, rayDegrees))) as Status;
    const drawing = new Float64Array(this.calls.memory.buffer, this.calls.drawing_start() >>> 0, this.calls.drawing_size());
    return { status, drawing: drawing.slice() };
  }

  /** What a call has returned. */
  text(address: number): string {
    const bytes = new Uint8Array(this.calls.memory.buffer, address >>> 0);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  }
}
