import assert from "node:assert/strict";
import {
    existsSync,
    mkdirSync,
    readFileSync,
    readdirSync,
    symlinkSync,
    writeFileSync,
} from "node:fs";
import { request } from "node:http";
import { basename, join } from "node:path";
import { test } from "node:test";
import { emptyFolder, openPage, root, run, screenshot, startStudio } from "./support.js";

const TABLE = join(root, "assets/demo/covid-2021-11-30.csv");
const REGIONS = join(root, "assets/demo/germany-states.geojson");

async function drop(page, ...paths) {
    await page.locator("#tree li").first().waitFor({ state: "attached" });
    const files = paths.map((path) => [basename(path), [...readFileSync(path)]]);
    const dataTransfer = await page.evaluateHandle((all) => {
        const transfer = new DataTransfer();
        for (const [name, bytes] of all)
            transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
    }, files);
    await page.dispatchEvent("body", "drop", { dataTransfer });
}

async function say(page, sentence) {
    await page.getByLabel("Say what to change").fill(sentence);
    await page.keyboard.press("Enter");
    await page.waitForFunction(() => document.querySelector("#say input").value === "");
}

async function saved(page, folder) {
    await page.evaluate(() => document.querySelector("#notice").replaceChildren());
    await page.keyboard.press("Control+s");
    await page.getByText("Saved design-1").waitFor();
    return JSON.parse(readFileSync(join(folder, "design-1.wavicon.json")));
}

const cardsLoaded = (page, count) =>
    page.waitForFunction((wanted) => {
        const images = [...document.querySelectorAll("main:not([hidden]) .card img")];
        return images.length === wanted && images.every((image) => image.naturalWidth > 0);
    }, count);

test("from dropped files to an exported map that equals the command's", async (t) => {
    const [folder, elsewhere] = [emptyFolder(t), emptyFolder(t)];
    run(elsewhere, "glyph", "heart", "--color", "#8a1c2b", "--padding", "0", "-o", "mine.png");
    const page = await openPage(t, await startStudio(t, folder));
    await page.getByText("Drop a table here").waitFor();
    await screenshot(page, "empty");
    await drop(page, REGIONS, join(elsewhere, "mine.png"), TABLE);
    await page.getByText("Joined by").waitFor();
    await page.getByLabel("amplitude column", { exact: true }).selectOption("deaths_per_100k");
    await page.locator("#preview text", { hasText: "deaths_per_100k" }).waitFor();
    await page.getByLabel("amplitude breaks", { exact: true }).fill("100, 200");
    await page.keyboard.press("Enter");
    await say(page, 'make the inner colour show icu covid and set the title to "<b>Germany</b>"');
    assert.match(
        await page.locator("#preview .tip").first().textContent(),
        /Schleswig-Holstein\ndeaths_per_100k: 61.70/,
    );
    await screenshot(page, "map");

    for (const format of ["png", "svg", "pdf", "html"]) {
        await page.getByLabel("Format").selectOption(format);
        const [download] = await Promise.all([
            page.waitForEvent("download"),
            page.getByRole("button", { name: "Export" }).click(),
        ]);
        await page.getByRole("button", { name: "Copy command" }).click();
        const command = await page.locator("#notice", { hasText: `.${format}` }).textContent();
        run(folder, ...command.slice(command.indexOf("render")).split(" "));
        assert.ok(
            readFileSync(await download.path()).equals(
                readFileSync(join(folder, `design-1.${format}`)),
            ),
            format,
        );
    }
    const { glyph, layout } = (await saved(page, folder)).panels[0];
    assert.deepEqual(
        [glyph.icon, glyph.amplitude.scale.domain, layout.type],
        ["mine.png", [100, 200], "map"],
    );
});

test("sentences, open values, sliders, undo and a drawn path", async (t) => {
    const folder = emptyFolder(t);
    const page = await openPage(t, await startStudio(t, folder));
    await page.locator("#tree li").waitFor();
    await say(page, "add a pink petal and repeat it around the centre");
    await page.locator("#open-values").getByLabel("count", { exact: true }).focus();
    await page.keyboard.press("ArrowRight");
    assert.equal((await saved(page, folder)).panels[0].glyph.count, 7);
    await page.keyboard.press("Control+z");
    assert.equal((await saved(page, folder)).panels[0].glyph.count, 6);
    await page.keyboard.press("Control+Shift+z");
    assert.equal((await saved(page, folder)).panels[0].glyph.count, 7);

    await page.getByRole("button", { name: "Draw its path" }).click();
    await page.mouse.move(350, 400);
    await page.mouse.down();
    for (let x = 350; x < 1050; x += 20)
        await page.mouse.move(x, 400 - 150 * Math.sin((x - 350) / 110));
    await page.mouse.up();
    assert.match((await saved(page, folder)).panels[0].glyph.d, /^M0 0(Q[-\d. ]+){10,}$/);
    await screenshot(page, "path");
    await page.getByLabel("Say what to change").fill("make it sing");
    await page.keyboard.press("Enter");
    await page.locator("#notice.error", { hasText: "Try" }).waitFor();
});

test("ideas, the gallery, and glyphs over a picture", async (t) => {
    const folder = emptyFolder(t);
    const page = await openPage(t, await startStudio(t, folder));
    await page.getByRole("button", { name: "Start from the gallery" }).click();
    await cardsLoaded(page, readdirSync(join(root, "assets/examples")).length);
    await screenshot(page, "gallery");
    await drop(page, TABLE);
    await page.locator("#preview svg").waitFor();
    await page.getByRole("button", { name: "Ideas", exact: true }).click();
    await cardsLoaded(page, 12);
    await screenshot(page, "ideas");
    await page.getByLabel("Discard idea 2", { exact: true }).click();
    await page.getByLabel("Mutate idea 1", { exact: true }).click();
    await page.getByLabel("Browse as").selectOption("permutables");
    await cardsLoaded(page, 15);
    await page.getByLabel("Browse as").selectOption("multiples");
    await cardsLoaded(page, 1);
    await page.getByLabel("Open idea 13").click();
    await page.getByLabel("scaffold layer").waitFor();

    await drop(page, join(root, "icons/pepper.svg"));
    await page.getByLabel("Background: pepper.svg").click();
    await page.locator("#preview .movable").first().hover();
    await page.mouse.down();
    await page.mouse.move(680, 430, { steps: 4 });
    await page.mouse.up();
    const [x, y] = (await saved(page, folder)).panels[0].layout.places["Schleswig-Holstein"];
    assert.ok(Math.abs(x - 0.5) < 0.1 && y > 0.4, `${x}, ${y}`);
});

function send(address, { body, headers } = {}) {
    return new Promise((done, fail) => {
        const call = request(
            address,
            { method: body === undefined ? "GET" : "POST", headers },
            async (response) => {
                done([response.statusCode, Buffer.concat(await response.toArray()).toString()]);
            },
        );
        call.on("error", fail).end(typeof body === "object" ? JSON.stringify(body) : body);
    });
}

test("remedies are worded for the studio, and name no flag", async (t) => {
    const folder = emptyFolder(t);
    writeFileSync(join(folder, "t.csv"), 'n,v\na,"1,234"\nb,"2,345"\n');
    const glyph = { type: "circle", size: { field: "v" } };
    const design = {
        wavicon: 1,
        data: { file: "t.csv" },
        panels: [{ layout: { type: "sheet" }, glyph }],
    };
    const [status, said] = await send(`${await startStudio(t, folder)}export`, {
        body: { design, format: "png" },
    });
    assert.equal(status, 400);
    assert.match(said, /is ambiguous.*save the table with a decimal point/);
    assert.doesNotMatch(said, /--/);
});

test("the server's guards", async (t) => {
    const outside = emptyFolder(t);
    const folder = join(outside, "inside");
    mkdirSync(folder);
    writeFileSync(join(outside, "private.csv"), "a,b\n1,2\n");
    symlinkSync(outside, join(folder, "link"));
    const address = await startStudio(t, folder);
    assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
    assert.equal((await send(address))[0], 200);
    assert.equal((await send(new URL("/", address)))[0], 403);
    assert.equal((await send(new URL(`/${"0".repeat(32)}/`, address)))[0], 403);
    assert.equal((await send(address, { headers: { Host: "other.invalid" } }))[0], 403);
    assert.equal(
        (
            await send(`${address}start`, { body: {}, headers: { Origin: "http://other.invalid" } })
        )[0],
        403,
    );
    assert.equal(
        (
            await send(`${address}upload?name=a.csv`, {
                body: "",
                headers: { "Content-Length": 1e9 },
            })
        )[0],
        413,
    );
    assert.equal((await send(`${address}upload?name=../a.csv`, { body: "x" }))[0], 400);

    const design = (file) => ({
        wavicon: 1,
        data: file && { file },
        panels: [{ layout: { type: "sheet" }, glyph: { type: "circle" } }],
    });
    for (const file of ["../private.csv", "link/private.csv", join(outside, "private.csv")]) {
        assert.match(
            (await send(`${address}preview`, { body: { design: design(file) } }))[1],
            /outside the studio's folder/,
        );
    }
    for (const name of ["../a.json", "link/a.json"])
        assert.equal((await send(`${address}save`, { body: { design: design(), name } }))[0], 400);
    assert.ok(!existsSync(join(outside, "a.json")) && !existsSync(join(outside, "a.csv")));

    // Neither an upload nor a failed save replaces a file.
    writeFileSync(join(folder, "old.json"), "old");
    assert.match((await send(`${address}upload?name=old.json`, { body: "[]" }))[1], /old-2\.json/);
    assert.match(
        (await send(`${address}save`, { body: { design: design(), name: "old.json" } }))[1],
        /"exists":true/,
    );
    assert.equal(
        (
            await send(`${address}save`, {
                body: { design: { wavicon: 1 }, name: "old.json", replace: true },
            })
        )[0],
        400,
    );
    assert.equal(readFileSync(join(folder, "old.json"), "utf8"), "old");
});
