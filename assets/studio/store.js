// The design, its history, and the requests that change it.
import { complain } from "./dom.js";

/** @typedef {Record<string, any>} Json */
/** @typedef {{name: string, title: string, kind: string, distinct: number}} Column */

export const state = {
    /** @type {Json | null} */
    design: null,
    /** @type {Json | null} the server's picture of it */
    preview: null,
    /** @type {Json | null} */
    saved: null,
    /** @type {Column[]} */
    columns: [],
    rows: 0,
    page: 0,
    /** A node's pointer, or "page", "panel" or "layout". */
    selection: { panel: 0, target: "" },
    /** @type {Json} */
    schema: {},
    /** @type {string[]} */
    channels: [],
    /** @type {string[]} those that can be added */
    marks: [],
    /** @type {string[]} */
    icons: [],
    /** @type {(Json | null)[]} */
    past: [],
    /** @type {(Json | null)[]} */
    future: [],
};

/** @param {string} route @param {BodyInit} body */
export async function post(route, body) {
    const response = await fetch(route, { method: "POST", body }).catch(() => {
        throw new Error("The studio's program does not answer. Your design is still on this page.");
    });
    if (!response.ok) throw new Error(await response.text());
    return response;
}

/** @param {string} route @param {Json} body @returns {Promise<Json>} */
export const ask = async (route, body) => (await post(route, JSON.stringify(body))).json();

/** @param {Json | undefined} data */
export const holderOf = (data) => ({ wavicon: 1, data, panels: [{ layout: { type: "sheet" } }] });

/** Nothing changes unless the design can be drawn. @param {Json | null} design */
async function show(design) {
    const preview = design && (await ask("preview", { design, page: state.page }));
    if (JSON.stringify(design?.data) !== JSON.stringify(state.design?.data)) {
        const answer = await ask("columns", { design: holderOf(design?.data) });
        Object.assign(state, { columns: answer.columns, rows: answer.rows });
    }
    Object.assign(state, { design, preview });
}

let queue = Promise.resolve();

/** Runs changes one after another, and then redraws. @param {() => Promise<unknown>} work */
export function inTurn(work) {
    queue = queue
        .then(work)
        .catch(complain)
        .then(() => void dispatchEvent(new Event("design")));
    return queue;
}

let lastGesture = "";

/** Call it in turn. Steps of one gesture, such as a drag, undo as one. @param {Json} design */
export async function commit(design, gesture = "") {
    const before = state.design;
    await show(design);
    if (!gesture || gesture !== lastGesture) state.past.push(before);
    lastGesture = gesture;
    state.future = [];
}

export const endGesture = () => (lastGesture = "");

/** Call it in turn. @param {Json[]} operations */
export async function applyOperations(operations, gesture = "") {
    const design = state.design ?? { wavicon: 1, panels: [{ layout: { type: "single" } }] };
    const inPanel = operations.map((operation) => ({ panel: state.selection.panel, ...operation }));
    await commit((await ask("edit", { design, operations: inPanel })).design, gesture);
}

let newest = 0;

/** A step of a gesture is dropped if a newer one is waiting. @param {Json[]} operations */
export function edit(operations, gesture = "") {
    const own = gesture ? ++newest : 0;
    return inTurn(async () => (gesture && own !== newest) || applyOperations(operations, gesture));
}

/** @param {"past" | "future"} from */
export const travel = (from) =>
    inTurn(async () => {
        if (state[from].length === 0) return;
        const now = state.design;
        await show(state[from].at(-1) ?? null);
        state[from].pop();
        state[from === "past" ? "future" : "past"].push(now);
        endGesture();
    });

/** @param {number} page */
export function turnTo(page) {
    state.page = page;
    return inTurn(async () => state.page !== page || show(state.design));
}

/** @param {string} target @returns {Json | undefined} */
export function objectAt(target) {
    const panel = state.design?.panels[state.selection.panel];
    if (target === "page") return state.design ?? undefined;
    if (target === "panel" || target === "layout")
        return target === "panel" ? panel : panel?.layout;
    return nodesOf(panel?.glyph).find(
        ({ node, pointer }) => pointer === target || node.id === target,
    )?.node;
}

/** @param {Json | undefined} node @returns {{node: Json, pointer: string}[]} */
export function nodesOf(node, pointer = "") {
    if (!node) return [];
    /** @type {Json[]} */
    const children = node.children ?? [];
    return [
        { node, pointer },
        ...nodesOf(node.child, `${pointer}/child`),
        ...children.flatMap((child, i) => nodesOf(child, `${pointer}/children/${i}`)),
    ];
}
