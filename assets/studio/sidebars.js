// The tree of layers, and the parameters of the one that is selected.
import { control, keysOf, schemaAt } from "./controls.js";
import { find, make, picker } from "./dom.js";
import { drawPath } from "./stage.js";
import { applyOperations, edit, inTurn, objectAt, state } from "./store.js";

/** @typedef {import("./store.js").Json} Json */

const HIDDEN = ["type", "wavicon", "$schema", "name", "d"];
const MAIN = [
    "title",
    "subtitle",
    "credit",
    "theme",
    "each",
    "label",
    "legend",
    "counts",
    "sort",
    "columns",
    "icon",
    "size",
    "width",
    "height",
    "length",
    "radius",
    "count",
    "path",
    "fill",
    "rotation",
    "text",
];

/** @param {number} panel @param {string} target @param {string} name @param {HTMLElement[]} below */
function layer(panel, target, name, kind = "", below = []) {
    const isCurrent = state.selection.panel === panel && state.selection.target === target;
    const button = make(
        "button",
        { ariaCurrent: String(isCurrent), ariaLabel: `${name} layer` },
        name,
        make("small", {}, kind === name ? "" : kind),
    );
    button.onclick = () => {
        state.selection = { panel, target };
        dispatchEvent(new Event("design"));
    };
    return make("li", {}, button, make("ul", {}, ...below));
}

/** @param {number} panel @param {Json} node @returns {HTMLElement} */
function nodeLayer(panel, node, pointer = "") {
    /** @type {Json[]} */
    const children = node.children?.slice(0, 200) ?? [];
    const below = node.child
        ? [nodeLayer(panel, node.child, `${pointer}/child`)]
        : children.map((child, i) => nodeLayer(panel, child, `${pointer}/children/${i}`));
    return layer(panel, pointer, node.id ?? node.type, node.type, below);
}

function layers() {
    /** @type {Json[]} */
    const panels = state.design?.panels ?? [];
    const below = panels.map((panel, i) =>
        layer(i, "panel", panel.title ?? "Panel", "", [
            layer(i, "layout", "Layout", panel.layout.type),
            ...(panel.glyph ? [nodeLayer(i, panel.glyph)] : []),
        ]),
    );
    return panels.length > 0
        ? [layer(0, "page", "Page", "", below)]
        : [make("li", { className: "hint" }, "Nothing yet. Drop a table, or add a mark.")];
}

/** @param {string} type */
function changeLayout(type) {
    const [x, y] = state.columns
        .filter((column) => column.kind === "number")
        .map((column) => ({ field: column.name }));
    edit([
        { op: "modify", target: "layout", params: type === "scatter" ? { type, x, y } : { type } },
    ]);
}

let showsAll = false;

function parameters() {
    const { target } = state.selection;
    const own = objectAt(target);
    if (!own)
        return [
            make("h2", {}, "Parameters"),
            make("p", { className: "hint" }, "Select a layer to change it."),
        ];
    const keys = Object.keys(keysOf(schemaAt(target))).filter((key) => !HIDDEN.includes(key));
    /** @param {string} key */
    const isMain = (key) =>
        key !== "id" &&
        (key in own || MAIN.includes(key) || (own.type === "icon" && state.channels.includes(key)));
    const more = make(
        "details",
        { open: showsAll },
        make("summary", {}, "More"),
        ...keys.filter((key) => !isMain(key)).flatMap((key) => control(target, key)),
    );
    more.ontoggle = () => (showsAll = more.open);
    /** @type {HTMLElement[]} */
    const extras = [];
    if (target === "layout")
        extras.push(
            picker(
                [...new Set([own.type, "sheet", "scatter", "single"])].map((type) => [type, type]),
                own.type,
                "layout",
                changeLayout,
            ),
        );
    if (own.type === "repeat")
        extras.push(make("button", { onclick: () => drawPath(target) }, "Draw its path"));
    return [
        make("h2", {}, own.id ?? own.type ?? target),
        ...extras,
        ...keys.filter(isMain).flatMap((key) => control(target, key)),
        more,
    ];
}

let isHeld = false;
addEventListener("pointerdown", (event) => (isHeld = event.target instanceof HTMLInputElement));
addEventListener("pointerup", () => (isHeld = false));

/** Keeps the keyboard's place, and leaves alone a control that is in use. @param {HTMLElement} parent @param {HTMLElement[]} children */
export function refill(parent, children) {
    const active = document.activeElement;
    const hasFocus = parent.contains(active);
    if (hasFocus && (isHeld || active?.getAttribute("type") === "color")) return;
    parent.replaceChildren(...children);
    const same = [...parent.querySelectorAll("[aria-label]")].find(
        (element) => element.ariaLabel === active?.ariaLabel,
    );
    if (hasFocus && same instanceof HTMLElement) same.focus();
}

const isNode = () =>
    ["", "/"].includes(state.selection.target.slice(0, 1)) &&
    Boolean(objectAt(state.selection.target));

/** @param {string} type */
const addMark = (type) =>
    inTurn(async () => {
        const params =
            type === "icon" ? { icon: "heart" } : type === "text" ? { text: "Text" } : {};
        const isGroup = objectAt(state.selection.target)?.type === "group";
        await applyOperations([
            {
                op: "create-mark",
                type,
                params,
                parent: isGroup ? state.selection.target : undefined,
            },
        ]);
        const parent = isGroup ? state.selection.target : "";
        const count = objectAt(parent)?.children?.length;
        state.selection.target = count ? `${parent}/children/${count - 1}` : "";
    });

export function startSidebars() {
    const adder = find("#add-mark");
    adder.append(
        make("option", { value: "" }, "Add…"),
        ...state.marks.map((type) => make("option", {}, type)),
    );
    adder.onchange = () => {
        addMark(adder.value);
        adder.value = "";
    };
    find("#repeat").onclick = () =>
        edit([
            {
                op: "create-repeat",
                target: state.selection.target,
                params: { count: 6, path: "ring", radius: 2, envelope: "above" },
            },
        ]);
    find("#remove").onclick = () =>
        edit([{ op: "modify", target: state.selection.target, params: null }]);
    addEventListener("design", () => {
        if (!objectAt(state.selection.target)) state.selection = { panel: 0, target: "" };
        refill(find("#tree"), layers());
        refill(find("#inspector"), parameters());
        find("#repeat").disabled = !isNode();
        find("#remove").disabled = !isNode() || state.selection.target === "";
    });
}
