// The live preview, and what the pointer and the arrow keys do on it.
import { find, make, notify } from "./dom.js";
import { edit, state, turnTo } from "./store.js";

const SVG = "http://www.w3.org/2000/svg";
const POINT_SPACING = 1.5; // millimetres
const ARROW_STEP = 0.01; // of the picture

/** The repeat whose path is about to be drawn. @type {string | null} */
let pathTarget = null;

/** @param {string} target */
export function drawPath(target) {
    pathTarget = target;
    find("#preview").classList.add("drawing");
    notify("Draw the path on the picture with the mouse.");
}

/** In millimetres on the page. @param {SVGSVGElement} svg @param {PointerEvent} event */
const pointOf = (svg, event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());

/** @param {SVGSVGElement} svg @param {PointerEvent} start @param {(point: DOMPoint) => void} move @param {() => void} end */
function follow(svg, start, move, end) {
    svg.setPointerCapture(start.pointerId);
    svg.onpointermove = (event) => move(pointOf(svg, event));
    svg.onpointerup = () => {
        svg.onpointermove = svg.onpointerup = null;
        end();
    };
}

/** Curves through the middles of the strokes, which smooths a shaky hand. @param {DOMPoint[]} points */
function pathData(points) {
    /** @param {number} x @param {number} y */
    const at = (x, y) => `${(x - points[0].x).toFixed(1)} ${(y - points[0].y).toFixed(1)}`;
    const curves = points.slice(1).map((point, i) => {
        const next = points[i + 2] ?? point;
        return `Q${at(point.x, point.y)} ${at((point.x + next.x) / 2, (point.y + next.y) / 2)}`;
    });
    return `M0 0${curves.join("")}`;
}

/** @param {SVGSVGElement} svg @param {PointerEvent} start @param {string} target */
function sketch(svg, start, target) {
    const points = [pointOf(svg, start)];
    const line = svg.appendChild(document.createElementNS(SVG, "polyline"));
    for (const [name, value] of Object.entries({
        fill: "none",
        stroke: "#0b6aa8",
        "stroke-width": "0.4",
    }))
        line.setAttribute(name, value);
    follow(
        svg,
        start,
        (point) => {
            const last = points[points.length - 1];
            if (Math.hypot(point.x - last.x, point.y - last.y) > POINT_SPACING) points.push(point);
            line.setAttribute("points", points.map(({ x, y }) => `${x},${y}`).join(" "));
        },
        () => {
            pathTarget = null;
            find("#preview").classList.remove("drawing");
            if (points.length > 1)
                edit([
                    {
                        op: "modify",
                        target,
                        params: { path: "svg", d: pathData(points), spacing: null },
                    },
                ]);
        },
    );
}

/** Lets the glyphs over a picture be dragged, or moved by the arrow keys. @param {SVGSVGElement} svg */
function makeMovable(svg) {
    if (state.design?.panels.length !== 1 || state.design.panels[0].layout.type !== "picture")
        return;
    const [left, top, right, bottom] = state.preview?.boxes[0] ?? [];
    svg.querySelectorAll("rect.tip").forEach((element, index) => {
        const tip = /** @type {SVGRectElement} */ (element);
        const { x, y, width, height } = tip.getBBox();
        /** @param {number} toX @param {number} toY */
        const place = (toX, toY) => {
            const shares = [(toX - left) / (right - left), (toY - top) / (bottom - top)].map(
                (share) => Math.round(1000 * Math.min(1, Math.max(0, share))) / 1000,
            );
            edit([
                {
                    op: "modify",
                    target: "layout",
                    params: {
                        places: {
                            ...state.design?.panels[0].layout.places,
                            [state.preview?.keys[index]]: shares,
                        },
                    },
                },
            ]);
        };
        tip.classList.add("movable");
        tip.tabIndex = 0;
        tip.onkeydown = ({ key }) => {
            const step = ARROW_STEP * (right - left);
            if (key.startsWith("Arrow"))
                place(
                    x +
                        width / 2 +
                        step * (Number(key === "ArrowRight") - Number(key === "ArrowLeft")),
                    y +
                        height / 2 +
                        step * (Number(key === "ArrowDown") - Number(key === "ArrowUp")),
                );
        };
        tip.onpointerdown = (start) => {
            const from = pointOf(svg, start);
            let shift = [0, 0];
            tip.setAttribute("stroke", "#0b6aa8");
            follow(
                svg,
                start,
                (point) => {
                    shift = [point.x - from.x, point.y - from.y];
                    tip.setAttribute("transform", `translate(${shift})`);
                },
                () => place(x + width / 2 + shift[0], y + height / 2 + shift[1]),
            );
        };
    });
}

/** @type {unknown} */
let shown = null;

function showPreview() {
    const stage = find("#preview");
    const { preview } = state;
    find("#empty").hidden = !(stage.hidden = !preview);
    /** @type {string[]} */
    const warnings = preview?.warnings ?? [];
    find("#warnings").replaceChildren(...warnings.map((warning) => make("li", {}, warning)));
    find("#pager").hidden = !(preview?.pages.length > 1);
    if (!preview || preview === shown) return;
    shown = preview;
    const focused = [...stage.querySelectorAll(".tip")].findIndex(
        (tip) => tip === document.activeElement,
    );
    stage.replaceChildren(
        new DOMParser().parseFromString(preview.svg, "image/svg+xml").documentElement,
    );
    const svg = /** @type {SVGSVGElement} */ (stage.querySelector("svg"));
    svg.addEventListener(
        "pointerdown",
        (event) => pathTarget !== null && sketch(svg, event, pathTarget),
    );
    makeMovable(svg);
    /** @type {SVGElement | undefined} */ (svg.querySelectorAll(".tip")[focused])?.focus();
    find("#pager input").max = String(preview.pages.length - 1);
    find("#pager output").textContent = preview.pages[state.page] ?? "";
}

export function startStage() {
    addEventListener("design", showPreview);
    find("#pager input").oninput = () => turnTo(find("#pager input").valueAsNumber);
}
