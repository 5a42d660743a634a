// Makes elements. A child that is a string becomes a text node, so users' text is never read as markup.

export const byId = id => document.getElementById(id);

function fill(element, attributes, children) {
    for (const [name, value] of Object.entries(attributes))
        element.setAttribute(name, value);
    element.append(...children);
    return element;
}

export function html(tag, attributes, ...children) {
    return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
    return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function tableRow(heading, ...cells) {
    return html("tr", {}, html("th", { scope: "row" }, heading), ...cells.map(cell => html("td", {}, cell)));
}

export const number = value => value.toLocaleString("en");

export function counted(count, one, many = `${one}s`) {
    return `${number(count)} ${count === 1 ? one : many}`;
}

// A button that is disabled would lose the focus, so it is only said to be.
export function setUsable(button, isUsable) {
    button.setAttribute("aria-disabled", !isUsable);
}

// Scrolls a box so that it shows an element, and leaves the page where it is.
export function reveal(box, element) {
    const outer = box.getBoundingClientRect();
    const inner = element.getClientRects()[0] || element.getBoundingClientRect();
    if (inner.top < outer.top || inner.bottom > outer.bottom)
        box.scrollTop += inner.top - outer.top - (outer.height - inner.height) / 2;
    if (inner.left < outer.left || inner.right > outer.right)
        box.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
}
