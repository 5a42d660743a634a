// The text with its matches marked, and the choice of one of them.
//
// What is put in the document stays small whatever the text. The matches are shown a page at a time,
// and in a long text each has only its line round it.

import { byId, counted, html, number, reveal, setUsable } from "./dom.mjs";
import { matchAt } from "./jobs.mjs";
import { sliceSymbols } from "./unicode.mjs";

const MOST_SHOWN_WHOLE = 100000;
const PAGE_OF_SHORT_TEXT = 5000;
const PAGE_OF_LONG_TEXT = 500;
const CONTEXT = 100;

const box = byId("marked");

// A stretch of a long text, with no more than the rest of a line at each end that is to be kept.
function abridged(stretch, keepsHead, keepsTail) {
    const { length } = stretch;
    const head = keepsHead ? sliceSymbols(stretch, 0, CONTEXT).split("\n")[0] : "";
    const tail = keepsTail ? sliceSymbols(stretch, length - CONTEXT, length).split("\n").pop() : "";
    const skipped = length - head.length - tail.length;
    if (skipped < CONTEXT)
        return [stretch];
    return [head, html("span", { class: "gap" }, `${number(skipped)} characters not shown`), tail];
}

function summary({ count, isCut, emptyCost }) {
    if (isCut)
        return `The first ${number(count)} matches; there are more`;
    if (count)
        return counted(count, "match", "matches");
    return emptyCost === null ? "No match" : `No match but an empty one, at cost ${emptyCost}, which cannot be marked`;
}

export class MatchesView {
    // `onChoose` is given the match that was chosen, or null.
    constructor(onChoose) {
        this.onChoose = onChoose;
        this.found = { count: 0 };
        this.chosen = 0;
        this.marks = [];

        byId("previous").onclick = () => this.choose(this.chosen - 1);
        byId("next").onclick = () => this.choose(this.chosen + 1);
        byId("chosen").onchange = ({ target }) => this.choose(Math.round(target.value) - 1);
        box.onclick = ({ target }) => {
            const place = this.marks.indexOf(target.closest("mark"));
            if (place >= 0)
                this.choose(this.first + place);
        };
        box.onkeydown = event => {
            const { chosen } = this;
            const wanted = {
                ArrowLeft: chosen - 1, ArrowUp: chosen - 1, ArrowRight: chosen + 1, ArrowDown: chosen + 1,
                Home: 0, End: Infinity,
            }[event.key];
            if (wanted === undefined || !this.found.count || event.altKey || event.metaKey)
                return;
            event.preventDefault();
            this.choose(wanted);
            this.marks[this.chosen - this.first].focus({ preventScroll: true });
        };
    }

    // `found` is the answer of findMatches.
    show(text, found, status = summary(found)) {
        this.text = text;
        this.found = found;
        this.isLong = text.length > MOST_SHOWN_WHOLE;
        this.pageSize = this.isLong ? PAGE_OF_LONG_TEXT : PAGE_OF_SHORT_TEXT;
        byId("status").textContent = status;
        byId("chooser").hidden = byId("key").hidden = found.count === 0;
        byId("chosen").max = found.count;
        box.tabIndex = found.count ? -1 : 0; // the chosen mark is otherwise the stop for Tab
        this.showPage(0);
        if (found.count)
            this.choose(0);
        else
            this.onChoose(null);
    }

    showNone(text, reason) {
        this.show(text, { count: 0 }, reason);
    }

    showPage(first) {
        const { text, found } = this;
        const last = Math.min(found.count, first + this.pageSize);
        const content = document.createDocumentFragment();
        const stretch = (start, end, keepsHead, keepsTail) => this.isLong || found.count > this.pageSize
            ? abridged(text.slice(start, end), keepsHead, keepsTail) : [text.slice(start, end)];
        let done = 0;

        this.first = first;
        this.marks = [];
        for (let i = first; i < last; i++) {
            const { start, end, cost } = matchAt(found, i);
            const mark = html("mark", { class: cost ? "edited" : "exact", title: `Cost ${cost}` },
                ...stretch(start, end, true, true));
            content.append(...stretch(done, start, i > first, true), mark);
            this.marks.push(mark);
            done = end;
        }
        content.append(...stretch(done, text.length, true, false));
        box.replaceChildren(content);
        byId("page-note").textContent = last - first === found.count ? ""
            : `Matches ${number(first + 1)} to ${number(last)} are shown. Choose another by its number.`;
    }

    choose(wanted) {
        const { count } = this.found;
        const former = box.querySelector("[aria-current]");
        if (former) {
            former.removeAttribute("aria-current");
            former.tabIndex = -1;
        }
        this.chosen = Math.max(0, Math.min(wanted, count - 1));
        const first = this.chosen - this.chosen % this.pageSize;
        if (first !== this.first)
            this.showPage(first);

        const mark = this.marks[this.chosen - first];
        mark.setAttribute("aria-current", true);
        mark.tabIndex = 0;
        reveal(box, mark);
        byId("chosen").value = this.chosen + 1;
        setUsable(byId("previous"), this.chosen > 0);
        setUsable(byId("next"), this.chosen < count - 1);
        this.onChoose(matchAt(this.found, this.chosen));
    }
}
