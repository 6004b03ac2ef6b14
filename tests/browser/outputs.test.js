// HTML pages, and sprites in the real MapLibre.
import { validateStyleMin } from "@maplibre/maplibre-gl-style-spec";
import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { emptyFolder, openPage, root, run, screenshot, serve } from "./support.js";

function openMapPage(t, folder, address) {
    copyFileSync(
        join(root, "node_modules/maplibre-gl/dist/maplibre-gl.js"),
        join(folder, "maplibre-gl.js"),
    );
    writeFileSync(
        join(folder, "map.html"),
        '<!doctype html><div id="map" style="width: 800px; height: 200px"></div><script src="maplibre-gl.js"></script>',
    );
    return openPage(t, `${address}/map.html`);
}

test("one HTML file has tooltips, a table and a date slider", async (t) => {
    const folder = emptyFolder(t);
    writeFileSync(
        join(folder, "t.csv"),
        "day,name,v\n2021-01-01,<script>alert(1)</script>,1\n2021-01-01,a&b,5\n2021-01-02,<script>alert(1)</script>,9\n2021-01-02,a&b,\n",
    );
    run(
        folder,
        "sheet",
        "t.csv",
        "--icon",
        "virus",
        "--encode",
        "amplitude=v:3,7",
        "--label",
        "name",
        "--each",
        "day",
        "-o",
        "page.html",
    );
    const page = await openPage(t, `${await serve(t, folder)}/page.html`);
    assert.equal(await page.locator("output").textContent(), "2021-01-02");
    assert.match(await page.locator("svg desc").textContent(), /wave height shows v/);
    await page.getByLabel("day").fill("0");
    await page.locator(".tip").first().hover();
    assert.equal(await page.getByRole("tooltip").textContent(), "<script>alert(1)</script>\nv: 1");
    await page.getByText("Data table").click();
    assert.deepEqual(await page.locator("#tables td").allTextContents(), ["1", "5"]);
    assert.equal(await page.evaluate(() => performance.getEntriesByType("resource").length), 0);
    await screenshot(page, "html");
});

test("a map, its legend and its slider are seen at once, in legible text", async (t) => {
    const folder = emptyFolder(t);
    const [header, ...rows] = readFileSync(join(root, "assets/demo/covid-2021-11-30.csv"), "utf8")
        .trim()
        .split("\n");
    const days = [1, 2].flatMap((day) => rows.map((row) => `${day},${row}`));
    writeFileSync(join(folder, "t.csv"), [`day,${header}`, ...days].join("\n"));
    const map = ["map", "t.csv", "--regions", join(root, "assets/demo/germany-states.geojson")];
    map.push("--join", "ags=ags", "--icon", "heart", "--encode", "amplitude=cases_7d_per_100k");
    const address = await serve(t, folder);
    for (const [name, width, height, ...words] of [
        ["day", 1440, 900, ...map, "--where", "day=1"],
        ["days", 1440, 900, ...map, "--each", "day"],
        ["phone", 390, 844, ...map, "--each", "day", "--for", "phone"],
        ["demo", 1440, 900, "render", join(root, "assets/demo/covid.wavicon.json")],
    ]) {
        run(folder, ...words, "-o", `${name}.html`);
        const page = await openPage(t, `${address}/${name}.html`);
        await page.setViewportSize({ width, height });
        const box = await page.locator("main > svg").boundingBox();
        assert.ok(box.x + box.width <= width + 0.5 && box.y + box.height <= height + 0.5, name);
        assert.ok(Math.max(box.width / width, box.height / height) > 0.9, name);
        const sizes = await page
            .locator("main > svg text")
            .evaluateAll((texts) =>
                texts.map((text) => text.getAttribute("font-size") * text.getScreenCTM().a),
            );
        assert.ok(sizes.length > 16 && Math.min(...sizes) >= 10, `${name}: ${Math.min(...sizes)}`);
        await screenshot(page, `html-${name}`);
    }
});

test("MapLibre takes the sprites and their layer", async (t) => {
    const folder = emptyFolder(t);
    run(
        folder,
        "sprites",
        "--icon",
        "heart",
        "--encode",
        "inner-color=deaths:100,200",
        "--encode",
        "frequency=free:15,10",
        "--channels",
        "amplitude",
        "-o",
        "glyphs",
    );
    const read = (name) => JSON.parse(readFileSync(join(folder, name)));
    const [index, doubled] = [read("glyphs.json"), read("glyphs@2x.json")];
    assert.equal(Object.keys(index).length, 28);
    assert.deepEqual(
        doubled.missing,
        Object.fromEntries(Object.entries(index.missing).map(([key, value]) => [key, 2 * value])),
    );

    const cases = [
        [
            { deaths: 99.9, free: 15.1, amplitude: 1 },
            "amplitude-1_frequency-1_inner-color-1",
            [252, 237, 149],
        ],
        [
            { deaths: 100, free: 15, amplitude: 2 },
            "amplitude-2_frequency-2_inner-color-2",
            [238, 145, 56],
        ],
        [
            { deaths: "200", free: 10, amplitude: 3 },
            "amplitude-3_frequency-3_inner-color-3",
            [197, 41, 61],
        ],
        [{ deaths: null, free: 10, amplitude: 3 }, "missing"],
        [{ deaths: "NA", free: 10, amplitude: 3 }, "missing"],
    ];
    const features = cases.map(([properties], id) => ({
        type: "Feature",
        id,
        properties,
        geometry: { type: "Point", coordinates: [10 * id - 20, 0] },
    }));
    const address = await serve(t, folder);
    const style = {
        version: 8,
        sprite: `${address}/glyphs`,
        sources: { data: { type: "geojson", data: { type: "FeatureCollection", features } } },
        layers: [read("glyphs-layer.json")],
    };
    assert.deepEqual(validateStyleMin(style), []);

    const page = await openMapPage(t, folder, address);
    const drawn = await page.evaluate(async (own) => {
        const map = new window.maplibregl.Map({
            container: "map",
            style: own,
            zoom: 3,
            canvasContextAttributes: { preserveDrawingBuffer: true },
        });
        await map.once("idle");
        const copy = new OffscreenCanvas(800, 200).getContext("2d");
        copy.drawImage(map.getCanvas(), 0, 0);
        return map
            .queryRenderedFeatures()
            .sort((a, b) => a.id - b.id)
            .map((feature) => {
                const { x, y } = map.project(feature.geometry.coordinates);
                return [
                    feature.layer.layout["icon-image"].name,
                    [...copy.getImageData(x, y, 1, 1).data].slice(0, 3),
                ];
            });
    }, style);
    assert.deepEqual(
        drawn.map(([name]) => name),
        cases.map(([, name]) => name),
    );
    assert.deepEqual(
        drawn.slice(0, 3).map(([, color]) => color),
        cases.slice(0, 3).map(([, , color]) => color),
    );
    await screenshot(page, "maplibre");
});

test("the manual's recipe for MapLibre keeps the style's own icons", async (t) => {
    const folder = emptyFolder(t);
    const manual = readFileSync(join(root, "docs/web-maps.md"), "utf8");
    const [command, recipe] = ["sh", "js"].map(
        (language) => manual.split("```" + language)[1].split("```")[0],
    );
    run(folder, ...command.trim().replace("web/", "").split(" ").slice(1));
    run(folder, "sprites", "--icon", "heart", "--channels", "amplitude", "-o", "base");
    const point = (longitude, properties) => ({
        type: "Feature",
        properties,
        geometry: { type: "Point", coordinates: [longitude, 0] },
    });
    writeFileSync(join(folder, "places.geojson"), JSON.stringify(point(10, { cases: 1, beds: 5 })));
    const address = await serve(t, folder);
    const style = {
        version: 8,
        sprite: `${address}/base`,
        sources: { own: { type: "geojson", data: point(-10, {}) } },
        layers: [
            { id: "own", type: "symbol", source: "own", layout: { "icon-image": "amplitude-1" } },
        ],
    };
    const page = await openMapPage(t, folder, address);
    await page.evaluate(async (own) => {
        window.map = new window.maplibregl.Map({ container: "map", style: own, zoom: 3 });
        await window.map.once("idle");
    }, style);
    await page.evaluate(`(async () => {${recipe}})()`);
    await page.waitForFunction(() => window.map.queryRenderedFeatures().length === 2);
    const drawn = await page.evaluate(() =>
        window.map
            .queryRenderedFeatures()
            .map((feature) => feature.layer.layout["icon-image"])
            .map((image) => image.name ?? image)
            .filter((name) => window.map.hasImage(name)),
    );
    assert.deepEqual(drawn.sort(), ["amplitude-1", "virus:amplitude-2_frequency-1"]);
    const sprites = await page.evaluate(() => window.map.getSprite().map(({ id }) => id));
    assert.deepEqual(sprites, ["default", "virus"]);
    await screenshot(page, "maplibre-recipe");
});
