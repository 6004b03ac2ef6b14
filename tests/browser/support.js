// Headless Chromium against the program, on loopback.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const program = resolve(process.env.WAVICON ?? join(root, "build/wavicon"));
const executablePath =
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser"])
        .toString()
        .trim();
const browser = await chromium.launch({
    executablePath,
    args: ["--disable-background-networking", "--enable-unsafe-swiftshader"],
});
after(() => browser.close());

export function emptyFolder(t) {
    const folder = mkdtempSync(join(tmpdir(), "wavicon-"));
    t.after(() => rmSync(folder, { recursive: true }));
    return folder;
}

export const run = (folder, ...words) =>
    execFileSync(program, words, { cwd: folder, stdio: "pipe" }).toString();

export async function serve(t, folder) {
    const server = createServer(({ url }, response) => {
        const path = join(folder, basename(url));
        response
            .writeHead(existsSync(path) ? 200 : 404)
            .end(existsSync(path) ? readFileSync(path) : "");
    }).listen(0, "127.0.0.1");
    t.after(() => server.close().closeAllConnections());
    await once(server, "listening");
    return `http://127.0.0.1:${server.address().port}`;
}

/** A page whose script errors fail the test. */
export async function openPage(t, address, device = {}) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...device });
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    t.after(async () => {
        await page.close();
        if (errors.length > 0) throw errors[0];
    });
    await page.goto(address);
    return page;
}

export async function startStudio(t, folder, ...words) {
    const server = spawn(program, ["studio", ...words], {
        cwd: folder,
        stdio: ["ignore", "pipe", "inherit"],
    });
    t.after(() => server.kill());
    return (await once(server.stdout, "data")).toString().trim();
}

/** Kept in build/screenshots, to be looked at. */
export async function screenshot(page, name) {
    mkdirSync(join(root, "build/screenshots"), { recursive: true });
    await page.screenshot({ path: join(root, "build/screenshots", `${name}.png`) });
}
