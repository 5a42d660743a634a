// The chosen match: its place and cost, its alignment with the pattern, its edits and its groups.

import { byId, counted, html, number, tableRow } from "./dom.mjs";
import { Runner } from "./runner.mjs";
import { encode, shorten, sliceSymbols, visible } from "./unicode.mjs";

const MOST_COLUMNS = 200; // runs of unedited symbols count as one
const MOST_GROUPS = 200;
const LONGEST_RUN = 60;

const quoted = string => html("code", {}, visible(string));

const EDITS = {
    ins: ({ to }) => ["Insertion: an extra ", quoted(to)],
    del: ({ from }) => ["Deletion: ", quoted(from), " is missing"],
    sub: ({ from, to }) => ["Substitution: ", quoted(to), " for ", quoted(from)],
    swap: ({ from, to }) => ["Swap: ", quoted(to), " for ", quoted(from)],
    rule: ({ from, to }) => ["Rule: ", to ? quoted(to) : "nothing", " for ", from ? quoted(from) : "nothing"],
};

function cell(kind, from, to, cost = "") {
    return html("span", { class: `column ${kind}` },
        html("span", { class: "from" }, from), html("span", { class: "to" }, to), html("small", {}, cost));
}

function cellsOf({ kind, from, to, cost }) {
    if (kind !== "same")
        return [cell(kind, visible(from) || "–", visible(to) || "–", `+${cost}`)];
    const cells = run => [...run].map(visible).map(symbol => cell(kind, symbol, symbol));
    if (to.length <= LONGEST_RUN)
        return cells(to);
    return [...cells(sliceSymbols(to, 0, LONGEST_RUN / 3)), cell("skipped", "…", "…"),
        ...cells(sliceSymbols(to, to.length - LONGEST_RUN / 3, to.length))];
}

// Where limits are nested, what one alignment corrects the text to is what the next starts from.
function alignment(columns, depth, all) {
    const shown = columns.slice(0, MOST_COLUMNS);
    const edits = shown.filter(column => column.kind !== "same");
    const isCut = columns.length > shown.length;
    return [
        html("div", { class: "alignment", "aria-hidden": true },
            cell("legend", depth === all.length - 1 ? "pattern" : `layer ${depth + 1}`,
                depth === 0 ? "text" : `layer ${depth}`),
            ...shown.flatMap(cellsOf)),
        html("ul", { class: "edits" },
            ...edits.map(edit => html("li", { class: edit.kind }, ...EDITS[edit.kind](edit), `, cost ${edit.cost}`)),
            ...isCut ? [html("li", {}, "The rest of the alignment is too long to show.")] : []),
    ];
}

function groupTable(groups, offset) {
    const rows = groups.slice(0, MOST_GROUPS + 1).map(({ name, text, span }, group) => tableRow(
        name ? `${group} ${name}` : `${group}`,
        span ? html("code", {}, shorten(text, 200)) : "not set",
        span ? span.map(at => number(offset + at)).join("–") : "")).slice(1);
    if (groups.length > MOST_GROUPS + 1)
        rows.push(tableRow("…", `and ${number(groups.length - 1 - MOST_GROUPS)} more`, ""));
    const headings = ["Group", "Text", "Bytes"].map(name => html("th", { scope: "col" }, name));
    return html("table", { id: "groups" }, html("thead", {}, html("tr", {}, ...headings)), html("tbody", {}, ...rows));
}

function describe({ error, alignments, operatorCost, groups }, offset) {
    if (error)
        return [html("p", { class: "error" }, `The alignment could not be found: ${error.message}.`)];
    return [
        ...alignments.flatMap(alignment),
        ...operatorCost ? [html("p", { class: "note" },
            `Edits inside named operators cost ${operatorCost}, and are not shown.`)] : [],
        ...groups.length > 1 ? [groupTable(groups, offset)] : [],
    ];
}

function lineOf(text, index) {
    let line = 1;
    for (let at = text.indexOf("\n"); at >= 0 && at < index; at = text.indexOf("\n", at + 1))
        line++;
    return line;
}

export class DetailsView {
    constructor() {
        this.runner = new Runner("describeMatch", byId("details"));
    }

    show({ text, ...request }, match) {
        byId("details").hidden = match === null;
        if (!match) {
            this.runner.cancel();
            byId("inside").replaceChildren();
            return;
        }
        const { start, end, cost, offset } = match;
        const matched = text.slice(start, end);
        const length = encode(matched).length;

        byId("cost").textContent = `Cost ${number(cost)}`;
        byId("place").textContent = `line ${number(lineOf(text, start))}, ` +
            `${counted(length, "byte")} at offset ${number(offset)}`;
        const [before, after] = [sliceSymbols(text, start - 1, start), sliceSymbols(text, end, end + 1)];
        this.runner.run({ ...request, before, matched, after, cost },
            answer => byId("inside").replaceChildren(...describe(answer, offset)));
    }
}
