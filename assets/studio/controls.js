// One control for a parameter, chosen from what the schema allows it.
import { make, picker } from "./dom.js";
import { edit, endGesture, inTurn, nodesOf, objectAt, state } from "./store.js";

/** @typedef {import("./store.js").Json} Json */

/** @type {Record<string, [number, number, number]>} a slider's ends, and where it rests */
const SLIDERS = {
    x: [-40, 40, 0],
    y: [-40, 40, 0],
    x2: [-40, 40, 0],
    y2: [-40, 40, 0],
    rotation: [-180, 180, 0],
    start: [-180, 180, 0],
    direction: [-180, 180, 90],
    angle: [0, 360, 360],
    bend: [-1, 1, 0],
    opacity: [0, 1, 1],
    inner: [0, 1, 0.45],
    at: [0, 1, 0],
    scale: [0.1, 4, 1],
    "scale-x": [0.1, 4, 1],
    "scale-y": [0.1, 4, 1],
    "stroke-width": [0, 3, 0.3],
    "min-amplitude": [0, 0.6, 0],
    count: [1, 36, 1],
    sides: [3, 12, 6],
    points: [3, 16, 5],
    cycles: [1, 12, 3],
    turns: [1, 8, 3],
    parts: [1, 8, 2],
    across: [1, 16, 1],
    size: [1, 60, 8],
    columns: [1, 16, 1],
    span: [1, 4, 1],
    dpi: [72, 600, 300],
    limit: [1, 100, 1],
};
const WHOLE = [
    "count",
    "sides",
    "points",
    "parts",
    "across",
    "columns",
    "span",
    "dpi",
    "limit",
    "skip",
];
const COLUMN_KEYS = ["label", "sort", "by", "each", "group-by", "lon", "lat"];

/** @param {Json} schema @returns {Json[]} every form that a value may take */
export function formsOf(schema) {
    if (schema.$ref)
        return formsOf(state.schema.$defs[schema.$ref.split("/").at(-1)]).map((form) => ({
            ...form,
            name: form.name ?? schema.$ref,
        }));
    return schema.anyOf ? schema.anyOf.flatMap(formsOf) : [schema];
}

/** @param {Json} schema @returns {Json} an object's keys, its own first */
export const keysOf = (schema) =>
    Object.assign(
        {},
        schema.properties,
        ...(schema.allOf ?? []).flatMap(formsOf).toReversed().map(keysOf),
    );

/** @param {string} target */
export function schemaAt(target) {
    if (target === "page" || target === "panel")
        return target === "page" ? state.schema : state.schema.$defs.panel;
    const type = objectAt(target)?.type;
    return (
        formsOf(state.schema.$defs[target === "layout" ? "layout" : "node"]).find((form) =>
            form.properties.type.enum.includes(type),
        ) ?? {}
    );
}

/** @typedef {(value: unknown, gesture?: string) => unknown} Setter */

/** @param {string} key @param {Json} form @param {number | undefined} value @param {Setter} set */
function slider(key, form, value, set) {
    const isLevel = form.minimum === 1 && form.maximum === 32;
    const [low, high, rest] = isLevel
        ? [1, 5, 1]
        : form.minimum === 10 && key !== "dpi"
          ? [60, 600, 180]
          : (SLIDERS[key] ?? [0, 40, 0]);
    const step =
        isLevel || WHOLE.includes(key) || high - low > 100 ? "1" : high - low > 10 ? "0.1" : "0.01";
    const range = make("input", {
        type: "range",
        min: String(low),
        max: String(Math.max(high, value ?? high)),
        step,
        ariaLabel: key,
    });
    const number = make("input", {
        type: "number",
        step: "any",
        value: String(value ?? ""),
        ariaLabel: `${key} value`,
    });
    range.value = String(value ?? rest);
    range.oninput = () => set(Number((number.value = range.value)), key);
    range.onchange = () => inTurn(async () => endGesture());
    number.onchange = () => set(number.value === "" ? null : Number(number.value));
    return [range, number];
}

/** @param {string} key @param {string | undefined} value @param {Setter} set */
function textField(key, value, set) {
    const input = make("input", { value: value ?? "", ariaLabel: key });
    input.onchange = () => set(input.value || null);
    return input;
}

/** @param {string} key @param {string | undefined} value @param {Setter} set */
function colorField(key, value, set) {
    const context = /** @type {CanvasRenderingContext2D} */ (make("canvas").getContext("2d"));
    context.fillStyle = value ?? "#ffffff";
    const swatch = make("input", {
        type: "color",
        value: context.fillStyle,
        ariaLabel: `${key} picker`,
    });
    swatch.oninput = () => set(swatch.value, key);
    return [swatch, textField(key, value, set)];
}

/** @param {string} key @param {Json} value @param {Setter} set */
function scaleField(key, value, set) {
    const type = value.scale?.type ?? value.scale ?? "";
    const names = [
        "linear",
        "log",
        "sqrt",
        "threshold",
        "quantize",
        "quantile",
        "natural",
        "ordinal",
    ];
    const scale = picker(
        [["", "auto"], ...pairs(names)],
        Array.isArray(type) ? "" : type,
        `${key} scale`,
        (name) => set({ ...value, scale: name ? { type: name } : undefined }),
    );
    const breaks = textField(
        `${key} breaks`,
        type === "threshold" ? value.scale.domain?.join(", ") : "",
        (text) => {
            const domain = String(text ?? "")
                .split(/[,; ]+/)
                .filter(Boolean)
                .map(Number);
            set({ ...value, scale: { type: "threshold", domain } });
        },
    );
    breaks.placeholder = "breaks";
    return [scale, breaks];
}

/** @param {string[]} names @returns {[string, string][]} */
const pairs = (names) => names.map((name) => [name, name]);
const columnNames = () => state.columns.map((column) => column.name);

/** @param {string} key @param {Json[]} forms @param {any} value @param {Setter} set @returns {HTMLElement[]} */
function inputsFor(key, forms, value, set) {
    const [form] = forms;
    /** @param {string[]} names */
    const choice = (names) => [
        picker([["", "–"], ...pairs(names)], typeof value === "string" ? value : "", key, (name) =>
            set(name || null),
        ),
    ];
    if (value?.field) return scaleField(key, value, set);
    if (value?.expr) return [textField(key, value.expr, (expr) => set(expr && { expr }))];
    if (typeof value === "object") return [make("span", { className: "hint" }, "set in the file")];
    if (form.enum) return choice(form.enum);
    if (COLUMN_KEYS.includes(key)) return choice(columnNames());
    if (key === "icon") return choice([...new Set([...state.icons, value])]);
    if (["fill", "stroke", "inner-color"].includes(key)) return colorField(key, value, set);
    if (form.type === "number" || form.type === "integer") return slider(key, form, value, set);
    if (form.type !== "boolean") return form.type === "string" ? [textField(key, value, set)] : [];
    const box = make("input", {
        type: "checkbox",
        checked: value ?? ["legend", "halo"].includes(key),
        ariaLabel: key,
    });
    box.onchange = () => set(box.checked);
    return [box];
}

/** @param {string} target */
function fieldsAt(target) {
    const glyph = state.design?.panels[state.selection.panel].glyph;
    const own = objectAt(target);
    const isRepeated = nodesOf(glyph).some(
        ({ node }) => node.columns && nodesOf(node.child).some((below) => below.node === own),
    );
    return [...(isRepeated ? ["value", "column"] : []), ...columnNames()];
}

/** @param {string} target @param {string} key @returns {HTMLElement[]} none for a key without a control */
export function control(target, key) {
    const schema = keysOf(schemaAt(target))[key];
    if (!schema) return [];
    const forms = formsOf(schema);
    const value = objectAt(target)?.[key];
    /** @type {Setter} */
    const set = (changed, gesture) =>
        edit(
            [{ op: "modify", target, params: { [key]: changed } }],
            gesture && `${target} ${gesture}`,
        );
    const inputs =
        forms[0].type === "array" || (forms[0].type === "object" && !value?.field)
            ? []
            : inputsFor(key, forms, value, set);
    const row = make(
        "div",
        {
            className: value === undefined ? "control" : "control set",
            title: schema.description ?? "",
        },
        make("span", {}, key),
        make("div", { className: "row" }, ...inputs),
    );
    if (forms.some((form) => form.properties?.field) && state.columns.length > 0) {
        row.append(
            picker(
                [["", "no column"], ...pairs(fieldsAt(target))],
                value?.field ?? "",
                `${key} column`,
                (field) => {
                    const isText =
                        state.columns.find((column) => column.name === field)?.kind === "text" &&
                        key !== "text";
                    if (!field) set(null);
                    else if (target === "layout") set({ field });
                    else
                        edit([
                            {
                                op: "encode",
                                target,
                                parameter: key,
                                field,
                                scale: isText ? "ordinal" : undefined,
                            },
                        ]);
                },
            ),
        );
    }
    return inputs.length > 0 ? [row] : [];
}
