// Starts the page, and runs its top bar and its sentence box.
import { control } from "./controls.js";
import { complain, find, make, notify, showView } from "./dom.js";
import { startFiles } from "./files.js";
import { startIdeas } from "./ideas.js";
import { refill, startSidebars } from "./sidebars.js";
import { startStage } from "./stage.js";
import { ask, commit, inTurn, objectAt, post, state, travel } from "./store.js";

let savedName = "";

async function save() {
    const name = find("#name").value;
    const { design } = state;
    if (!design) throw new Error("There is nothing to save yet.");
    if ((await ask("save", { design, name, replace: name === savedName })).exists) {
        if (!confirm(`${name} exists. Replace it?`)) throw new Error("Not saved.");
        await ask("save", { design, name, replace: true });
    }
    savedName = name;
    state.saved = design;
    notify(`Saved ${name}.`);
}

const stem = () => find("#name").value.replace(/(\.wavicon)?\.json$/, "");

async function download() {
    const format = find("#format").value;
    const file = await (
        await post("export", JSON.stringify({ design: state.design, format, page: state.page }))
    ).blob();
    const link = make("a", { href: URL.createObjectURL(file), download: `${stem()}.${format}` });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** @param {string} word */
const forShell = (word) => (/^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** The command reads the file, so that is saved first. */
async function copyCommand() {
    await save();
    const format = find("#format").value;
    const page =
        state.design?.each && !["pdf", "html"].includes(format) ? `-{${state.design.each}}` : "";
    const command = `wavicon render ${forShell(find("#name").value)} -o ${forShell(`${stem()}${page}.${format}`)}`;
    notify(command);
    await navigator.clipboard.writeText(command).catch(() => notify(`Copy this: ${command}`));
}

/** What the last sentence left open. @type {{target: string, key: string}[]} */
let openValues = [];

async function say() {
    const input = find("#say input");
    const design = state.design ?? { wavicon: 1, panels: [{ layout: { type: "single" } }] };
    const answer = await ask("say", { design, sentence: input.value });
    await commit(answer.design);
    input.value = "";
    /** @type {import("./store.js").Json[]} */
    const operations = answer.operations;
    openValues = operations.flatMap((own) =>
        /** @type {string[]} */ (own.open ?? []).map((key) => ({
            target: own.id ?? own.target,
            key,
        })),
    );
    notify(`Done: ${operations.map((own) => `${own.op} ${own.id ?? own.target}`).join(", ")}.`);
}

function showStatus() {
    find("#undo").disabled = state.past.length === 0;
    find("#redo").disabled = state.future.length === 0;
    for (const id of ["#save", "#export", "#copy-command"]) find(id).disabled = !state.design;
    refill(
        find("#open-values"),
        openValues
            .filter(({ target }) => objectAt(target))
            .flatMap(({ target, key }) => control(target, key)),
    );
}

/** @param {KeyboardEvent} event */
function onShortcut(event) {
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const isTyping =
        event.target instanceof HTMLInputElement &&
        event.target.type === "text" &&
        event.target.value !== "";
    if (key === "s") inTurn(save);
    else if ((key === "z" || key === "y") && !isTyping)
        travel(key === "z" && !event.shiftKey ? "past" : "future");
    else return;
    event.preventDefault();
}

async function start() {
    const { name, exists, examples, icons, schema, channels, marks } = await ask("start", {});
    Object.assign(state, { icons, schema, channels, marks });
    find("#name").value = name;
    startSidebars();
    startStage();
    startFiles();
    startIdeas(examples);
    for (const button of document.querySelectorAll("[data-view]"))
        button.addEventListener("click", () => showView(button.getAttribute("data-view") ?? ""));
    find("#undo").onclick = () => travel("past");
    find("#redo").onclick = () => travel("future");
    find("#save").onclick = () => inTurn(save);
    find("#export").onclick = () => inTurn(download);
    find("#copy-command").onclick = () => inTurn(copyCommand);
    find("#say").onsubmit = (event) => {
        event.preventDefault();
        inTurn(say);
    };
    addEventListener("design", showStatus);
    addEventListener("keydown", onShortcut);
    addEventListener(
        "beforeunload",
        (event) => state.design !== state.saved && event.preventDefault(),
    );
    showView("design");
    await inTurn(async () => {
        if (!exists) return;
        await commit((await ask("open", { name })).design);
        Object.assign(state, { saved: state.design, past: [] });
    });
}

start().catch(complain);
