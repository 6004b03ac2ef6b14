// The slider and the tooltips of a page saved as HTML.
"use strict";
{
    /** @param {string} selector */
    const element = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
    const layer = element("#layer");
    const tooltip = element("#tooltip");

    /** Moves each glyph's title into its label, since the browser's own tooltip is slow to come. */
    const adoptTitles = () => {
        for (const tip of layer.querySelectorAll(".tip")) {
            tip.setAttribute("aria-label", tip.textContent ?? "");
            tip.setAttribute("tabindex", "0");
            tip.replaceChildren();
        }
    };

    /** @param {Event} event */
    const showTooltip = (event) => {
        const tip = /** @type {Element} */ (event.target).closest(".tip");
        tooltip.hidden = !tip;
        if (!tip) return;
        tooltip.textContent = tip.getAttribute("aria-label");
        const box = tip.getBoundingClientRect();
        const fitsRight = box.right + tooltip.offsetWidth < innerWidth - 16;
        tooltip.style.left = `${Math.max(0, fitsRight ? box.right + 4 : box.left - tooltip.offsetWidth - 4)}px`;
        tooltip.style.top = `${Math.max(0, Math.min(box.top, innerHeight - tooltip.offsetHeight))}px`;
    };

    const slider = document.querySelector("input");
    const pages = document.querySelectorAll("template");
    if (slider) {
        const showPage = () => {
            const page = pages[slider.valueAsNumber];
            const [picture, tables] = document.importNode(page.content, true).children;
            layer.replaceChildren(...picture.childNodes);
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
    document.addEventListener("pointerover", showTooltip);
    document.addEventListener("focusin", showTooltip);
}
