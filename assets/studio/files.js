// Files that come in by dropping or choosing, and what each can become.
import { find, make, notify, showView } from "./dom.js";
import { applyOperations, ask, commit, holderOf, inTurn, nodesOf, post, state } from "./store.js";

/** @typedef {import("./store.js").Json} Json */

/** Two columns of numbers on the waves of an icon: something to look at straight away. @param {Json} data */
async function firstDesign(data) {
    /** @type {import("./store.js").Column[]} */
    const columns = (await ask("columns", { design: holderOf(data) })).columns;
    const encodings = columns
        .filter(({ kind }) => kind === "number")
        .slice(0, 2)
        .map(({ name }, i) => ({
            op: "encode",
            target: "icon",
            parameter: i ? "frequency" : "amplitude",
            field: name,
        }));
    const icon = state.icons.findLast((name) => name.includes(".")) ?? "virus";
    const operations = [{ op: "create-mark", type: "icon", params: { icon } }, ...encodings];
    return (await ask("edit", { design: holderOf(data), operations })).design;
}

/** The design keeps its glyph if the new table has the columns for it. @param {string} file */
async function useTable(file) {
    const keepsGlyph = JSON.stringify(state.design)?.includes('"field"');
    const start = async () => commit(await firstDesign({ file }));
    if (keepsGlyph)
        return applyOperations([
            { op: "modify", target: "data", params: { file, rows: null } },
        ]).catch(start);
    if (!state.design?.panels[0].layout.frame) return start();
    return applyOperations([
        { op: "modify", target: "data", params: { file } },
        { op: "modify", target: "layout", params: { type: "sheet" } },
        { op: "modify", target: "page", params: { margin: null } },
    ]);
}

/** @param {string} icon */
async function useIcon(icon) {
    state.icons = [...new Set([...state.icons, icon])];
    const old = nodesOf(state.design?.panels[state.selection.panel].glyph).find(
        ({ node }) => node.type === "icon",
    );
    await applyOperations([
        old
            ? { op: "modify", target: old.pointer, params: { icon } }
            : { op: "create-mark", type: "icon", params: { icon, size: 16 } },
    ]);
}

/** @param {string} name */
async function useRegions(name) {
    if (!state.design?.data)
        throw new Error(`Drop a table too, and then choose “Map” beside ${name}.`);
    const { join } = await ask("join", { design: state.design, name });
    await applyOperations([
        { op: "modify", target: "layout", params: { type: "map", regions: name, join } },
    ]);
    notify(`Joined by ${join}.`);
}

/** @param {string} route @returns {(name: string) => Promise<void>} */
const openBy = (route) => async (name) => {
    const { design, warnings } = await ask(route, { name });
    await commit(design);
    if (warnings.length > 0) notify(`Not carried over: ${warnings.join("; ")}.`);
};

/** @param {string} file */
const useBackground = (file) =>
    applyOperations([{ op: "modify", target: "layout", params: { type: "picture", file } }]);

/** The first use of each is made at once. Kinds are taken in this order. @type {Record<string, Record<string, (name: string) => Promise<unknown>>>} */
const USES = {
    design: { Open: openBy("open") },
    table: { Data: useTable },
    picture: { Icon: useIcon, Background: useBackground },
    drawing: { Icon: useIcon, Import: openBy("import"), Background: useBackground },
    regions: { Map: useRegions },
};

/** @type {Map<string, string>} each file's kind */
const known = new Map();

function listFiles() {
    const items = [...known].map(([name, kind]) =>
        make(
            "li",
            {},
            name,
            make("br"),
            ...Object.entries(USES[kind]).map(([use, run]) =>
                make(
                    "button",
                    { ariaLabel: `${use}: ${name}`, onclick: () => inTurn(() => run(name)) },
                    use,
                ),
            ),
        ),
    );
    find("#file-list").replaceChildren(
        ...(items.length > 0
            ? items
            : [
                  make(
                      "li",
                      { className: "hint" },
                      "Dropped files are copied into the studio's folder.",
                  ),
              ]),
    );
}

/** @param {File[]} files */
const receive = (files) =>
    inTurn(async () => {
        /** @type {{name: string, kind: string}[]} */
        const stored = [];
        for (const file of files)
            stored.push(
                await (await post(`upload?name=${encodeURIComponent(file.name)}`, file)).json(),
            );
        for (const { name, kind } of stored) known.set(name, kind);
        listFiles();
        showView("design");
        for (const [kind, uses] of Object.entries(USES)) {
            const isImport = kind === "drawing" && !state.design?.data;
            for (const file of stored.filter((own) => own.kind === kind))
                await (isImport ? uses.Import : Object.values(uses)[0])(file.name);
        }
    });

export function startFiles() {
    const chooser = find("#files");
    listFiles();
    find("#add-files").onclick = find("#choose").onclick = () => chooser.click();
    chooser.onchange = () => receive([...(chooser.files ?? [])]).then(() => (chooser.value = ""));
    addEventListener("dragover", (event) => {
        event.preventDefault();
        document.body.classList.add("dropping");
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
        event.preventDefault();
        document.body.classList.remove("dropping");
        receive([...(event.dataTransfer?.files ?? [])]);
    });
}
