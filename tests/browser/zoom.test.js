// A crowded map as HTML, with a mouse, a keyboard and fingers.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { emptyFolder, openPage, root, run, screenshot, serve } from "./support.js";

const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

async function openWorld(t, device) {
    const folder = emptyFolder(t);
    run(folder, "render", join(root, "assets/examples/world.wavicon.json"), "-o", "world.html");
    return openPage(t, `${await serve(t, folder)}/world.html`, device);
}

/** The boxes of the glyphs that can be seen, by their places' names. */
const glyphsOf = (page) =>
    page
        .locator("main > svg .tip")
        .evaluateAll((tips) =>
            Object.fromEntries(
                tips
                    .filter((tip) => tip.closest("[data-pin]") && !tip.closest("[display=none]"))
                    .map((tip) => [
                        tip.getAttribute("aria-label").split("\n")[0],
                        tip.getBoundingClientRect().toJSON(),
                    ]),
            ),
        );

const middleOf = (box) => [box.x + box.width / 2, box.y + box.height / 2];
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

test("zooming reveals glyphs, which keep their size, and dragging moves them", async (t) => {
    const page = await openWorld(t);
    const whole = await glyphsOf(page);
    assert.ok(whole.Germany && !whole.Slovakia);
    await page.mouse.move(...middleOf(whole.Germany));
    for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -300);
    await page.waitForFunction(() => document.querySelector("main.zoomed"));
    await page.evaluate(() => new Promise((done) => setTimeout(done, 200)));
    const near = await glyphsOf(page);
    await screenshot(page, "zoomed");
    assert.ok(near.Poland && near.Czechia && !near.Brazil, Object.keys(near).join());
    assert.ok(Math.abs(near.Germany.width - whole.Germany.width) < 0.5);
    const boxes = Object.values(near);
    for (const [i, box] of boxes.entries())
        for (const other of boxes.slice(0, i)) assert.ok(distance(box, other) > 0.8 * box.width);

    await page.mouse.down();
    await page.mouse.move(middleOf(whole.Germany)[0] + 60, middleOf(whole.Germany)[1] + 40);
    await page.mouse.up();
    const moved = (await glyphsOf(page)).Poland;
    assert.ok(distance(moved, { x: near.Poland.x + 60, y: near.Poland.y + 40 }) < 1.5);
    await page.mouse.move(...middleOf(moved));
    assert.match(await page.getByRole("tooltip").textContent(), /^Poland\n.*1\.39/);

    await page.locator("main > svg + * button").last().click();
    assert.deepEqual(await glyphsOf(page), whole);
});

test("the buttons and the arrow keys do the same", async (t) => {
    const page = await openWorld(t);
    await page.locator("main > svg + * button").first().focus();
    for (let step = 0; step < 3; step++) await page.keyboard.press("Enter");
    const before = await glyphsOf(page);
    assert.ok(before.Nigeria && before.Chad);
    await page.keyboard.press("ArrowRight");
    assert.ok((await glyphsOf(page)).Nigeria.x < before.Nigeria.x - 20);
});

test("a phone gets legible text, and zooms with two fingers", async (t) => {
    const page = await openWorld(t, PHONE);
    await screenshot(page, "world-phone");
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 390);
    const sizes = await page
        .locator("main > svg text")
        .evaluateAll((texts) =>
            texts.map((text) => parseFloat(getComputedStyle(text).fontSize) * text.getCTM().a),
        );
    assert.ok(Math.min(...sizes) >= 10);

    const whole = await glyphsOf(page);
    const [x, y] = middleOf(Object.values(whole).find((box) => Math.abs(box.x - 195) < 60));
    const fingers = await page.context().newCDPSession(page);
    const spread = (type, gap) =>
        fingers.send("Input.dispatchTouchEvent", {
            type,
            touchPoints: gap ? [-gap, gap].map((away, id) => ({ x: x + away, y, id })) : [],
        });
    await spread("touchStart", 15);
    for (const gap of [25, 40, 60, 90]) await spread("touchMove", gap);
    await spread("touchEnd");
    await page.waitForFunction(() => document.querySelector("main.zoomed"));
    await screenshot(page, "world-phone-zoomed");
    assert.ok(Object.keys(await glyphsOf(page)).some((name) => !whole[name]));
    assert.equal(await page.evaluate(() => visualViewport.scale), 1);
});
