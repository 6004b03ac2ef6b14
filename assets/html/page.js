// The slider, the tooltips and the phone layout of a page saved as HTML.
"use strict";
{
    /** @param {string} selector */
    const element = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
    const PHONE = matchMedia("(max-width: 700px)");
    const tooltip = element("#tooltip");

    /** Moves each glyph's title into its label, since the browser's own tooltip is slow to come. */
    const adoptTitles = () => {
        for (const tip of element("#layer").querySelectorAll(".tip, .area")) {
            if (!tip.firstChild) continue;
            tip.setAttribute("aria-label", tip.textContent ?? "");
            if (tip.matches(".tip")) tip.setAttribute("tabindex", "0");
            tip.replaceChildren();
        }
        element("main").dispatchEvent(new Event("redrawn"));
    };

    /** @param {Event} event */
    const showTooltip = (event) => {
        const tip = /** @type {Element} */ (event.target).closest(".tip, .area");
        tooltip.hidden = !tip;
        if (!tip) return;
        tooltip.textContent = tip.getAttribute("aria-label");
        const isAtPointer = event instanceof MouseEvent && tip.matches(".area");
        const box = isAtPointer
            ? new DOMRect(event.clientX - 8, event.clientY, 16)
            : tip.getBoundingClientRect();
        const fitsRight = box.right + tooltip.offsetWidth < innerWidth - 16;
        tooltip.style.left = `${Math.max(0, fitsRight ? box.right + 4 : box.left - tooltip.offsetWidth - 4)}px`;
        tooltip.style.top = `${Math.max(0, Math.min(box.top, innerHeight - tooltip.offsetHeight))}px`;
    };

    const slider = document.querySelector("input");
    const pages = /** @type {NodeListOf<HTMLTemplateElement>} */ (
        document.querySelectorAll("template[data-value]")
    );
    if (slider) {
        const showPage = () => {
            const page = pages[slider.valueAsNumber];
            const [picture, tables] = document.importNode(page.content, true).children;
            element("#layer").replaceChildren(...picture.childNodes);
            element("#tables").replaceChildren(...tables.childNodes);
            element("output").textContent = page.dataset.value ?? "";
            slider.setAttribute("aria-valuetext", page.dataset.value ?? "");
            tooltip.hidden = true;
            adoptTitles();
        };
        slider.addEventListener("input", showPage);
        showPage();
    } else {
        adoptTitles();
    }
    const phone = /** @type {HTMLTemplateElement | null} */ (document.querySelector("#phone"));
    if (phone) {
        const pictures = [
            element("main > svg"),
            document.importNode(phone.content, true).children[0],
        ];
        const chooseLayout = () => {
            element("main > svg").replaceWith(pictures[Number(PHONE.matches)]);
            adoptTitles();
        };
        PHONE.addEventListener("change", chooseLayout);
        chooseLayout();
    }
    document.addEventListener("pointerover", showTooltip);
    document.addEventListener("focusin", showTooltip);
}
