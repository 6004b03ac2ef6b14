// Small helpers for the page. Users' text only ever becomes text nodes and attribute values.

/** @param {string} selector */
export const find = (selector) =>
    /** @type {HTMLInputElement} */ (document.querySelector(selector));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown>} [properties]
 * @param {(Node | string)[]} children
 */
export function make(tag, properties, ...children) {
    const element = document.createElement(tag);
    Object.assign(element, properties);
    element.append(...children);
    return element;
}

/**
 * @param {[string, string][]} options values and their texts
 * @param {string} value
 * @param {string} label
 * @param {(value: string) => void} choose
 */
export function picker(options, value, label, choose) {
    const select = make(
        "select",
        { ariaLabel: label },
        ...options.map(([own, text]) => make("option", { value: own }, text)),
    );
    select.value = value;
    select.onchange = () => choose(select.value);
    return select;
}

let noticeTimer = 0;

/** @param {string} text */
export function notify(text, isError = false) {
    const notice = find("#notice");
    notice.textContent = text;
    notice.className = isError ? "error" : "";
    clearTimeout(noticeTimer);
    noticeTimer = window.setTimeout(() => notice.replaceChildren(), isError ? 14000 : 5000);
}

/** @param {unknown} error */
export const complain = (error) =>
    notify(error instanceof Error ? error.message : String(error), true);

/** @param {string} name */
export function showView(name) {
    for (const view of document.querySelectorAll("main")) view.hidden = view.id !== name;
    for (const button of document.querySelectorAll("nav button")) {
        button.ariaCurrent = String(button.getAttribute("data-view") === name);
    }
    dispatchEvent(new Event(`view-${name}`));
}
