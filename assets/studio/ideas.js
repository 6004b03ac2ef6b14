// Suggested designs, and the gallery.
import { complain, find, make, notify, picker, showView } from "./dom.js";
import { ask, commit, holderOf, inTurn, state } from "./store.js";

/** @typedef {import("./store.js").Json} Json */

const BATCH = 12;
const POLYGONS = "circle,square,triangle,diamond,hexagon,star,drop,houndstooth,wave";

/** @type {{design: Json, number: number, ticked: boolean}[]} */
let ideas = [];
/** The chosen columns, each with the set that it is in, or "". @type {Map<string, string>} */
let chosen = new Map();
let source = "";
let seed = 0;
let made = 0;

/** @param {Json} design */
const adopt = (design) =>
    inTurn(async () => {
        await commit(design);
        state.selection = { panel: 0, target: "" };
        showView("design");
    });

/** @param {Json} shown @param {string} name @param {() => void} open @param {HTMLElement[]} row */
function card(shown, name, open, row) {
    const image = make("img", { alt: "" });
    ask("preview", { design: shown }).then(({ svg }) => {
        image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
        image.onload = () => URL.revokeObjectURL(image.src);
    }, complain);
    return make(
        "div",
        { className: "card" },
        make("button", { ariaLabel: `Open ${name}`, onclick: open }, image),
        make("div", { className: "row" }, ...row),
    );
}

/** A map stays a map, and the page keeps its texts. @param {Json} idea */
function inCurrentPage(idea) {
    const [panel, ...others] = state.design?.panels ?? [];
    return {
        ...state.design,
        suggestion: idea.suggestion,
        panels: [{ ...panel, glyph: idea.panels[0].glyph }, ...others],
    };
}

/** @param {(typeof ideas)[number]} idea @param {Json} layout @param {boolean} legend */
function ideaCard(idea, layout, legend) {
    const shown = {
        ...idea.design,
        margin: 4,
        panels: [{ ...idea.design.panels[0], legend, layout: { type: "sheet", ...layout } }],
    };
    const tick = make("input", {
        type: "checkbox",
        checked: idea.ticked,
        onchange: () => (idea.ticked = tick.checked),
    });
    const discard = () => {
        ideas = ideas.filter((other) => other !== idea);
        showIdeas();
    };
    return card(shown, `idea ${idea.number}`, () => adopt(inCurrentPage(idea.design)), [
        make("label", {}, tick, ` ${idea.number}`),
        make(
            "button",
            { ariaLabel: `Mutate idea ${idea.number}`, onclick: () => sample(4, [idea.design]) },
            "Mutate",
        ),
        make("button", { ariaLabel: `Discard idea ${idea.number}`, onclick: discard }, "Discard"),
    ]);
}

function showIdeas() {
    const mode = find("#browse").value;
    const slider = find("#step-through input");
    slider.max = String((mode === "multiples" ? ideas.length : state.rows) - 1);
    find("#step-through").className = mode === "both" ? "" : "active";
    find("#step-through span").textContent = mode === "multiples" ? "Design" : "Row";
    const at = slider.valueAsNumber;
    const cards =
        mode === "multiples"
            ? ideas.slice(at, at + 1).map((idea) => ideaCard(idea, { limit: 300 }, true))
            : ideas.map((idea) =>
                  ideaCard(
                      idea,
                      mode === "both" ? { limit: 6, columns: 3 } : { skip: at, limit: 1 },
                      false,
                  ),
              );
    const hint =
        state.columns.length === 0
            ? "Drop a table onto this page, and designs for it will appear here."
            : "Tick the columns to show, then ask for ideas.";
    find("#idea-cards").className =
        `cards ${mode === "multiples" ? "single" : mode === "permutables" ? "small" : ""}`;
    find("#idea-cards").replaceChildren(
        ...(cards.length > 0 ? cards : [make("p", { className: "hint" }, hint)]),
    );
}

/** @param {number} count @param {Json[]} liked */
async function sample(count, liked = []) {
    const sets = Map.groupBy(chosen.keys(), (name) => chosen.get(name) || name);
    const own = state.icons.filter((icon) => icon.includes(".") && !icon.includes(","));
    try {
        const { designs } = await ask("suggest", {
            design: holderOf(state.design?.data),
            count,
            liked,
            seed: ++seed,
            sets: [...sets].map(([set, names]) => names.join(set.slice(-1))),
            marks:
                own.length > 0 ? [POLYGONS, ...own.map((icon) => `${icon}:8`)].join() : undefined,
        });
        ideas.unshift(
            .../** @type {Json[]} */ (designs).map((design) => ({
                design,
                number: ++made,
                ticked: false,
            })),
        );
    } catch (error) {
        complain(error);
    }
    showIdeas();
}

function startAfresh() {
    ideas = [];
    if (chosen.size > 0) sample(BATCH);
    else showIdeas();
}

/** @param {import("./store.js").Column} column */
function columnChoice({ name }) {
    const sets = picker(
        [
            ["", "own"],
            ...["A+", "B+", "A~", "B~"].map((set) => /** @type {[string, string]} */ ([set, set])),
        ],
        "",
        `${name} set`,
        choose,
    );
    const box = make("input", { type: "checkbox", checked: chosen.has(name), onchange: choose });
    function choose() {
        if (box.checked) chosen.set(name, sets.value);
        else chosen.delete(name);
        startAfresh();
    }
    return make("div", { className: "row" }, make("label", { title: name }, box, ` ${name}`), sets);
}

function openIdeas() {
    const now = JSON.stringify([state.design?.data, state.icons]);
    if (now === source) return;
    source = now;
    const usable = state.columns.filter(
        ({ kind, distinct }) =>
            kind === "number" || (kind === "text" && distinct > 0 && distinct <= 8),
    );
    chosen = new Map(
        usable
            .filter(({ kind }) => kind === "number")
            .slice(0, 3)
            .map(({ name }) => [name, ""]),
    );
    find("#column-choices").replaceChildren(...usable.map(columnChoice));
    startAfresh();
}

/** @param {Record<string, Json>} examples */
export function startIdeas(examples) {
    addEventListener("view-ideas", openIdeas);
    addEventListener(
        "view-gallery",
        () => {
            find("#example-cards").replaceChildren(
                ...Object.values(examples).map((design) =>
                    card(design, design.title, () => adopt(design), [
                        make("span", {}, design.title),
                    ]),
                ),
            );
        },
        { once: true },
    );
    find("#browse").onchange = find("#step-through input").onchange = showIdeas;
    find("#more").onclick = () => sample(BATCH);
    find("#cross").onclick = () => {
        const liked = ideas.filter((idea) => idea.ticked).map((idea) => idea.design);
        if (liked.length > 1) sample(4, liked);
        else notify("Tick two or more ideas to cross them.");
    };
}
