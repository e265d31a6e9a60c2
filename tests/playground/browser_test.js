// Uses the playground in headless Chromium, and compares the areas that it shows with those of the program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const folder = "/any/folder/";
const server = createServer((request, response) => {
  const name = request.url.replace(folder, "") || "index.html";
  readFile(`site/${name}`).then(
    (bytes) => response.writeHead(200, { "content-type": types[extname(name)] ?? "application/octet-stream" }).end(bytes),
    () => response.writeHead(404).end(),
  );
});
await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
const address = `http://127.0.0.1:${server.address().port}${folder}`;
const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
after(async () => {
  await browser.close();
  server.close();
});

const desktop = { viewport: { width: 1280, height: 800 } };
const phone = { viewport: { width: 390, height: 780 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };

/** The page, in the coordinates of its map. */
class Visitor {
  constructor(page) {
    this.page = page;
  }

  async text(selector) {
    await this.page.waitForSelector("#map[aria-busy=false]");
    return this.page.textContent(selector);
  }

  async camera() {
    await this.text("#kind");
    return (await this.page.getAttribute("#map", "data-camera")).split(" ").map(Number);
  }

  async pixel([x, y]) {
    const [left, top, scale, yScale] = await this.camera();
    const box = await this.page.locator("#map").boundingBox();
    return { x: box.x + left + x * scale, y: box.y + top + y * yScale };
  }

  async drag(from, to, tool) {
    if (tool) await this.page.click(`#${tool}`);
    const [start, end] = [await this.pixel(from), await this.pixel(to)];
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(end.x, end.y, { steps: 3 });
    await this.page.mouse.up();
  }

  tap(at, tool) {
    return this.drag(at, at, tool);
  }

  /** Each finger goes from its first point to its second. */
  async touch(...fingers) {
    const session = await this.page.context().newCDPSession(this.page);
    const at = (i) => Promise.all(fingers.map(async (finger, id) => ({ id, ...(await this.pixel(finger[i])) })));
    const [starts, ends] = [await at(0), await at(1)];
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: starts });
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: ends });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  async areas() {
    await this.text("#kind");
    const cells = await this.page.locator("#observers button :nth-child(2)").allTextContents();
    return cells.map((cell) => Number(cell.replaceAll(",", "")));
  }

  async save(button, name) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(button)]);
    await download.saveAs(name);
    return readFile(name, "utf8");
  }

  async drop(name, text) {
    await this.page.evaluate(([fileName, contents]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([contents], fileName));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    }, [name, text]);
  }

  shows(selector, text) {
    return this.page.locator(selector, { hasText: text }).waitFor();
  }

  /** `extras` has more options for each observer. A segment among holes is saved without its ends. */
  async agreesWithProgram(extras = []) {
    await this.save("#save-map", "map.wkt");
    const { features } = JSON.parse(await this.save("#save-regions", "regions.geojson"));
    const areas = await this.areas();
    assert.equal(features.length, areas.length);
    features.forEach(({ properties }, i) => {
      const from = properties.observer ? [`--from=${properties.observer.flat()}`] : [];
      const options = ["view", "map.wkt", ...from, ...(extras[i] ?? []), "--format=geojson"];
      const answer = JSON.parse(execFileSync(process.env.SIGHTLINE, options, { encoding: "utf8", stdio: "pipe" }));
      const { area } = (answer.features?.[0] ?? answer).properties;
      const error = properties.observer ? 1e-5 : 1e-2;
      assert.ok(area > 0 && Math.abs(areas[i] - area) <= error * area, `observer ${i} shows ${areas[i]}, not ${area}`);
    });
    return areas;
  }
}

function visit(name, screen, play) {
  test(name, async () => {
    const page = await browser.newPage(screen);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith(address) || faults.push(request.url()));
    await page.goto(address);
    await page.waitForSelector("#map[aria-busy=false]");
    await play(new Visitor(page), page);
    assert.deepEqual(faults, []);
    await page.close();
  });
}

visit("vertices are dragged, inserted and erased, and each is undone", desktop, async (visitor, page) => {
  const history = [await visitor.agreesWithProgram()];
  for (const [name, vertices, edit] of [
    ["Move a vertex", 24, () => visitor.drag([16, 10.5], [15.5, 8])],
    ["Move a vertex", 25, () => visitor.drag([13, 0], [14, 3])],
    ["Erase a vertex", 24, () => visitor.tap([9, 12], "erase")],
  ]) {
    await edit();
    assert.equal(await visitor.text("#edit-name"), name);
    assert.equal(await visitor.text("#kind"), `Polygon, ${vertices} vertices`);
    assert.ok(Number(await visitor.text("#removed")) > 0 && Number(await visitor.text("#added")) > 0);
    for (const time of ["#update", "#query"]) assert.match(await visitor.text(time), /^[\d.]+ [µm]s$/);
    await page.screenshot({ path: `edit_${history.length}.png` });
    history.push(await visitor.agreesWithProgram());
    assert.notEqual(history.at(-1)[0], history.at(-2)[0]);
  }
  for (const areas of history.slice(0, -1).reverse()) {
    await page.click("#undo");
    assert.deepEqual(await visitor.areas(), areas);
  }
  assert.ok(await page.isDisabled("#undo"));
});

visit("a refused edit says why, and changes nothing", desktop, async (visitor, page) => {
  const before = await visitor.areas();
  await visitor.drag([12, 2], [20, 8], "obstacle");
  assert.match(await visitor.text("#message.error"), /^Refused: the new wall \(20, 8\)-\(20, 2\) would cross the wall /);
  await page.screenshot({ path: "refused.png" });
  assert.deepEqual(await visitor.agreesWithProgram(), before);
  assert.ok(await page.isDisabled("#undo"));
});

visit("observers are placed, moved and limited among new obstacles and walls", desktop, async (visitor, page) => {
  const segment = ["--from=19,13.5,22,10"];
  await visitor.drag([13, 6], [15, 8], "obstacle");
  await visitor.drag([14, 7], [14, 4], "move");
  assert.equal(await visitor.text("#edit-name"), "Move a ring");
  await visitor.tap([3, 3], "light");
  await visitor.drag([3, 3], [6, 4]);
  await page.fill("#width", "90");
  const [, , area] = await visitor.agreesWithProgram([[], segment, ["--fov=-45,45"]]);
  await page.fill("#range", "40");
  assert.ok((await visitor.areas())[2] < area);
  await visitor.tap([6, 4], "erase");
  await visitor.drag([9, 5], [10, 9], "wall");
  assert.match(await visitor.text("#kind"), /^Scene/);
  await visitor.drag([1, 9], [2, 12], "segment");
  assert.equal((await visitor.agreesWithProgram([[], segment, ["--from=1,9,2,12"]])).length, 3);
});

visit("a door closes and opens, and a crate slides", desktop, async (visitor, page) => {
  await page.selectOption("#sample", "level");
  await visitor.shows("#kind", "Scene");
  const sensors = [[], ["--range=6"], ["--range=14", "--fov=200,270"]];
  const open = await visitor.agreesWithProgram(sensors);
  await visitor.tap([12, 6]);
  assert.equal(await visitor.text("#edit-name"), "Close a door");
  assert.ok((await visitor.agreesWithProgram(sensors))[0] < open[0]);
  await visitor.tap([12, 6]);
  assert.deepEqual(await visitor.areas(), open);
  await visitor.drag([15.7, 8], [9, 9.5]);
  assert.notDeepEqual(await visitor.agreesWithProgram(sensors), open);
  await page.screenshot({ path: "level.png" });
  await page.click("#undo");
  assert.deepEqual(await visitor.areas(), open);
});

visit("each layer draws something", desktop, async (visitor, page) => {
  const picture = async () => {
    await visitor.text("#kind");
    return page.evaluate(() => document.querySelector("canvas").toDataURL());
  };
  for (const layer of ["windows", "trees", "hull", "path", "ray"]) {
    const before = await picture();
    await page.check(`#${layer}`);
    await page.waitForFunction((old) => document.querySelector("canvas").toDataURL() !== old, before);
  }
  await page.screenshot({ path: "layers.png" });
});

visit("Britain's coast is panned and zoomed", desktop, async (visitor, page) => {
  await page.selectOption("#sample", "britain");
  await visitor.shows("#kind", "Polygon, 3,697 vertices");
  await visitor.agreesWithProgram();
  await page.screenshot({ path: "britain.png" });
  const [left, , scale] = await visitor.camera();
  await visitor.drag([3, 57], [2, 57]);
  assert.ok(Math.abs((await visitor.camera())[0] - (left - scale)) < 2);
  await page.mouse.wheel(0, -500);
  await page.waitForFunction((old) => document.querySelector("canvas").dataset.camera.split(" ")[2] > 2 * old, scale);
});

visit("files are dropped, and a bad one gets the library's message as text", desktop, async (visitor, page) => {
  const before = await visitor.areas();
  await visitor.drop("<b>bad.wkt", "POLYGON((0 0, 4 0,\n4 four))");
  await visitor.shows("#message.error", /^<b>bad\.wkt:2:3: .*four/);
  assert.equal(await page.locator("#message b").count(), 0);
  await visitor.drop("cut.geojson", '{"type": "Polygon", "coordinates": [[[0, 0], [4');
  await visitor.shows("#message.error", /^cut\.geojson:1:/);
  assert.deepEqual(await visitor.agreesWithProgram(), before);

  const ring = (x, y, side) => [[x, y], [x + side, y], [x + side, y + side], [x, y + side], [x, y]];
  await visitor.drop("yard.geojson", JSON.stringify({ type: "Polygon", coordinates: [ring(5e5, 6e6, 90), ring(5e5 + 30, 6e6 + 30, 20)] }));
  await visitor.shows("#kind", "Polygon, 8 vertices");
  await visitor.agreesWithProgram();
  await visitor.drop("bow.wkt", "POLYGON((0 0,10 0,0 8,10 8,0 0))");
  await visitor.shows("#message", /crosses the wall.*as a scene/);
  await visitor.drop("map.wkt", await visitor.save("#save-map", "map.wkt"));
  await visitor.shows("#kind", "Polygon, 6 vertices");
});

visit("on a phone a finger drags a vertex, and two zoom", phone, async (visitor, page) => {
  const before = await visitor.areas();
  await visitor.touch([[16, 10.5], [14, 7]]);
  await visitor.shows("#edit-name", "Move a vertex");
  await page.screenshot({ path: "phone.png" });
  assert.notDeepEqual(await visitor.agreesWithProgram(), before);
  const [, , scale] = await visitor.camera();
  await visitor.touch([[10, -2.5], [6, -2.5]], [[14, -2.5], [18, -2.5]]);
  await page.waitForFunction((old) => document.querySelector("canvas").dataset.camera.split(" ")[2] > 2 * old, scale);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), phone.viewport.width);
});
