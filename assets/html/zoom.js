// Zooms and pans the maps of a page saved as HTML. The land grows, while glyphs keep their size, and
// more of them appear. src/media/canvas/svg.c writes the groups that this reads.
"use strict";
{
    const LEAST_MOST_ZOOM = 8;
    const BUTTON_STEP = 1.5; // as between the zooms for which glyphs were placed
    const WHEEL_PIXELS = 350; // that double the zoom
    const LINE_PIXELS = 30; // for a wheel that counts in lines
    const KEY_STEP = 0.15; // of the view
    const SLACK = 1e-3; // zooms are written with three decimals
    const SVG = "http://www.w3.org/2000/svg";

    const main = /** @type {HTMLElement} */ (document.querySelector("main"));
    const picture = () => /** @type {SVGSVGElement} */ (main.querySelector(":scope > svg"));

    /** @param {Element} element @param {string} name */
    const numbersOf = (element, name) => (element.getAttribute(name) ?? "").split(" ").map(Number);

    /** @param {number} value @param {number} low @param {number} high */
    const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

    class View {
        zoom = 1;
        /** Of the part that is shown, from the view's corner. */
        shift = { x: 0, y: 0 };
        /** @type {SVGElement[]} */
        grounds = [];
        /** @type {{group: Element, x: number, y: number, from: number}[]} */
        pins = [];
        /** Round the pins, which would otherwise reach over the page's titles. @type {Element[]} */
        screens = [];
        mostZoom = LEAST_MOST_ZOOM;

        /** @param {string} box @param {number} index */
        constructor(box, index) {
            this.box = box;
            const [x, y, width, height] = box.split(" ").map(Number);
            this.x = x;
            this.y = y;
            this.width = width;
            this.height = height;
            this.clip = document.createElementNS(SVG, "clipPath");
            this.clip.id = `view${index}`;
            this.window = this.clip.appendChild(document.createElementNS(SVG, "rect"));
            this.edge = /** @type {Element} */ (this.clip.cloneNode(true));
            this.edge.id = `edge${index}`;
            for (const [name, value] of Object.entries({ x, y, width, height }))
                this.edge.firstElementChild?.setAttribute(name, String(value));
            const template = /** @type {HTMLElement} */ (document.querySelector("#zoom-buttons"));
            this.buttons = /** @type {HTMLElement} */ (template.cloneNode(true));
            this.buttons.removeAttribute("id");
            this.buttons.hidden = false;
            const factors = [BUTTON_STEP, 1 / BUTTON_STEP, 0];
            for (const [i, button] of this.buttons.querySelectorAll("button").entries())
                button.addEventListener("click", () => this.zoomBy(factors[i], this.middle()));
            this.buttons.addEventListener("keydown", (event) => this.press(event));
        }

        middle() {
            return { x: this.x + this.width / 2, y: this.y + this.height / 2 };
        }

        /** @param {{x: number, y: number}} point */
        holds({ x, y }) {
            const [across, down] = [x - this.x + SLACK, y - this.y + SLACK];
            return across >= 0 && down >= 0 && across <= this.width && down <= this.height;
        }

        /** Finds its groups anew, as after the slider has replaced them. */
        adopt() {
            const svg = picture();
            svg.append(this.clip, this.edge);
            svg.after(this.buttons);
            const page = svg.viewBox.baseVal;
            this.buttons.style.right = `${100 * (1 - (this.x + this.width) / page.width)}%`;
            this.buttons.style.marginTop = `${(100 * (this.y - page.height)) / page.width}%`;
            this.grounds = [...svg.querySelectorAll("g")].filter(
                (g) => g.dataset.view === this.box,
            );
            for (const line of this.grounds.flatMap((g) => [...g.querySelectorAll("path")]))
                line.style.strokeWidth = `calc(${line.getAttribute("stroke-width") ?? 0}px * var(--thin, 1))`;
            this.pins = [...svg.querySelectorAll("[data-pin]")]
                .map((group) => {
                    const [x, y, from] = numbersOf(group, "data-pin");
                    return { group, x, y, from };
                })
                .filter((pin) => this.holds(pin));
            this.screens = [];
            for (const { group } of this.pins) {
                if (group.previousElementSibling !== this.screens.at(-1)) {
                    this.screens.push(document.createElementNS(SVG, "g"));
                    group.before(this.screens[this.screens.length - 1]);
                }
                this.screens.at(-1)?.append(group);
            }
            this.mostZoom = this.pins.reduce(
                (most, pin) => Math.max(most, pin.from),
                LEAST_MOST_ZOOM,
            );
            this.show();
        }

        show() {
            const { zoom, shift } = this;
            shift.x = clamp(shift.x, 0, this.width * (1 - 1 / zoom));
            shift.y = clamp(shift.y, 0, this.height * (1 - 1 / zoom));
            const left = this.x + shift.x;
            const top = this.y + shift.y;
            const part = { x: left, y: top, width: this.width / zoom, height: this.height / zoom };
            for (const [name, value] of Object.entries(part))
                this.window.setAttribute(name, String(value));
            for (const ground of this.grounds) {
                const move = `${this.x - zoom * left} ${this.y - zoom * top}`;
                ground.setAttribute("transform", `translate(${move}) scale(${zoom})`);
                ground.setAttribute("clip-path", zoom > 1 ? `url(#${this.clip.id})` : "none");
                ground.style.setProperty("--thin", String(1 / zoom));
            }
            for (const screen of this.screens)
                screen.setAttribute("clip-path", zoom > 1 ? `url(#${this.edge.id})` : "none");
            for (const { group, x, y, from } of this.pins) {
                const at = { x: this.x + zoom * (x - left), y: this.y + zoom * (y - top) };
                const isShown = zoom + SLACK >= from && this.holds(at);
                group.setAttribute("display", isShown ? "inline" : "none");
                if (isShown) group.setAttribute("transform", `translate(${at.x - x} ${at.y - y})`);
            }
            main.classList.toggle(
                "zoomed",
                views.some((view) => view.zoom > 1),
            );
        }

        /** Keeps `point` where it is. False at either end. @param {number} factor @param {{x: number, y: number}} point */
        zoomBy(factor, point) {
            const before = this.zoom;
            this.zoom = clamp(before * factor, 1, this.mostZoom);
            this.zoom = this.zoom < 1 + 10 * SLACK ? 1 : this.zoom;
            this.shift.x += (point.x - this.x) * (1 / before - 1 / this.zoom);
            this.shift.y += (point.y - this.y) * (1 / before - 1 / this.zoom);
            this.show();
            return this.zoom !== before;
        }

        /** @param {number} x @param {number} y */
        dragBy(x, y) {
            this.shift.x -= x / this.zoom;
            this.shift.y -= y / this.zoom;
            this.show();
        }

        /** @param {KeyboardEvent} event */
        press(event) {
            const turn = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"].indexOf(event.key);
            if (turn < 0 || this.zoom === 1) return;
            const step = (turn % 2 ? -KEY_STEP : KEY_STEP) * this.height;
            this.dragBy(turn < 2 ? step : 0, turn < 2 ? 0 : step);
            event.preventDefault();
        }
    }

    /** @type {View[]} */
    let views = [];

    const adoptViews = () => {
        const boxes = new Set(
            [...picture().querySelectorAll("g")].flatMap((g) => g.dataset.view ?? []),
        );
        for (const view of views) view.buttons.remove();
        views = [...boxes].map(
            (box, i) => views.find((view) => view.box === box) ?? new View(box, i),
        );
        for (const view of views) view.adopt();
    };

    /** In the page's millimetres. @param {MouseEvent} event */
    const pointOf = (event) =>
        new DOMPoint(event.clientX, event.clientY).matrixTransform(
            picture().getScreenCTM()?.inverse(),
        );

    /** @param {MouseEvent} event */
    const viewAt = (event) =>
        picture().contains(/** @type {Node} */ (event.target))
            ? views.find((view) => view.holds(pointOf(event)))
            : undefined;

    /** The fingers, or the mouse, that are down on one view. @type {Map<number, DOMPoint>} */
    const pointers = new Map();
    /** @type {View | undefined} */
    let held;

    main.addEventListener("pointerdown", (event) => {
        held = pointers.size > 0 ? held : viewAt(event);
        if (held) pointers.set(event.pointerId, pointOf(event));
    });
    addEventListener("pointermove", (event) => {
        const before = pointers.get(event.pointerId);
        if (!held || !before) return;
        const now = pointOf(event);
        const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
        pointers.set(event.pointerId, now);
        if (!other) return held.dragBy(now.x - before.x, now.y - before.y);
        const [from, to] = [before, now].map(({ x, y }) => Math.hypot(x - other.x, y - other.y));
        if (from > 0) held.zoomBy(to / from, other);
    });
    for (const name of /** @type {const} */ (["pointerup", "pointercancel"]))
        addEventListener(name, (event) => pointers.delete(event.pointerId));
    main.addEventListener("dblclick", (event) =>
        viewAt(event)?.zoomBy(BUTTON_STEP ** 2, pointOf(event)),
    );
    main.addEventListener(
        "wheel",
        (event) => {
            const pixels = event.deltaY * (event.deltaMode ? LINE_PIXELS : 1);
            if (viewAt(event)?.zoomBy(2 ** (-pixels / WHEEL_PIXELS), pointOf(event)))
                event.preventDefault();
        },
        { passive: false },
    );
    main.addEventListener("redrawn", adoptViews);
    adoptViews();
}
