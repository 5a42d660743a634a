// The fields of the search. Each writes only its own part of the state, since a field cannot hold
// every value: a textarea turns CRLF into LF, and is too slow for a long text.

import { byId, counted, html, number } from "./dom.mjs";
import { TABLES } from "./embedded.mjs";
import { MOST_BYTES, readFile } from "./files.mjs";
import { AMOUNT_RULE, FLAGS, PRICES, fitsInUrl, readAmount, readPattern } from "./state.mjs";
import { shorten, sliceSymbols, wellFormed } from "./unicode.mjs";

const MOST_EDITABLE = 100000;
const PREVIEW_LENGTH = 5000;
const ROUND_FAULT = 24; // how much of the pattern is quoted on each side of an error

const textField = byId("text");

function readNumberField(field) {
    if (field.value === "" && !field.validity.badInput)
        return field.id === "k" ? 0 : null;
    return readAmount(field.value);
}

export class Form {
    // `onChange` is given the fields of the state that changed.
    constructor(onChange) {
        this.onChange = onChange;
        this.file = null;
        byId("table").append(...Object.keys(TABLES).map(name => html("option", {}, name)));

        byId("pattern").oninput = ({ target }) => onChange({ pattern: wellFormed(target.value) });
        byId("table").onchange = ({ target }) => onChange({ table: target.value });
        for (const flag of FLAGS)
            byId(flag).onchange = () => onChange({ flags: FLAGS.filter(name => byId(name).checked) });
        for (const name of ["k", ...PRICES])
            byId(name).oninput = () => onChange(this.readNumbers());
        this.listenForText();
    }

    listenForText() {
        textField.oninput = () => {
            this.sayOfFile({});
            this.onChange({ text: wellFormed(textField.value) });
        };
        textField.onpaste = event => this.paste(event);
        byId("clear").onclick = () => {
            this.replaceText({ text: "" });
            textField.focus();
        };
        byId("open").onclick = () => byId("file").click();
        byId("file").onchange = ({ target }) => {
            this.open([...target.files]);
            target.value = ""; // so that the same file can be opened again
        };
        byId("encoding").onchange = ({ target }) => this.read(this.file, target.value);

        const dragging = isOver => event => {
            if (!event.dataTransfer.types.includes("Files"))
                return;
            event.preventDefault();
            textField.classList.toggle("drop", isOver);
            if (event.type === "drop")
                this.open([...event.dataTransfer.files]);
        };
        document.ondragover = dragging(true);
        document.ondragleave = document.ondrop = dragging(false);
    }

    readNumbers() {
        const values = {};
        for (const field of ["k", ...PRICES].map(byId)) {
            try {
                values[field.id] = readNumberField(field);
                field.removeAttribute("aria-invalid");
            } catch (error) {
                field.setAttribute("aria-invalid", true);
            }
        }
        return values;
    }

    // A long text never enters the textarea, where it would hold the page up.
    paste(event) {
        const pasted = event.clipboardData.getData("text/plain");
        const { value, selectionStart, selectionEnd, readOnly } = textField;
        if (readOnly || pasted.length <= MOST_EDITABLE)
            return;
        event.preventDefault();
        const text = value.slice(0, selectionStart) + pasted.replace(/\r\n?/g, "\n") + value.slice(selectionEnd);
        if (text.length > MOST_BYTES)
            this.sayOfFile({ refusal: `That text is larger than the ${MOST_BYTES / 1e6} MB that this page takes.` });
        else
            this.replaceText({ text: wellFormed(text) });
    }

    open(files) {
        byId("encoding").value = "";
        if (files.length === 1)
            this.read(files[0], "");
        else if (files.length > 1)
            this.sayOfFile({ refusal: "Drop one file at a time." });
    }

    async read(file, encoding) {
        const reading = this.reading = readFile(file, encoding);
        const outcome = { needsEncoding: encoding !== "", ...await reading };
        if (reading !== this.reading)
            return;
        this.file = file;
        if (outcome.refusal)
            this.sayOfFile(outcome);
        else
            this.replaceText(outcome);
    }

    replaceText(outcome) {
        this.sayOfFile(outcome);
        this.fillText(outcome.text);
        this.onChange({ text: outcome.text });
    }

    sayOfFile({ note = "", refusal = "", needsEncoding = false }) {
        this.reading = null; // a file that is still being read is no longer wanted
        byId("file-note").textContent = note;
        byId("file-error").textContent = refusal;
        byId("encoding-choice").hidden = !needsEncoding;
    }

    fillText(text) {
        textField.readOnly = text.length > MOST_EDITABLE;
        textField.value = textField.readOnly ? shorten(text, PREVIEW_LENGTH) : text;
    }

    // Sets every field, for a state that came from elsewhere.
    fill(state) {
        for (const name of ["pattern", "k", ...PRICES, "table"])
            byId(name).value = state[name] === null ? "" : state[name];
        for (const flag of FLAGS)
            byId(flag).checked = state.flags.includes(flag);
        this.readNumbers();
        this.sayOfFile({});
        this.fillText(state.text);
    }

    // Brings the notes up to date, and says whether the fields can be searched with.
    review({ pattern, text, table }) {
        for (const kind of PRICES)
            byId(kind).disabled = table !== "";
        byId("table-note").textContent = table && TABLES[table].about;
        byId("text-note").textContent = [
            textField.readOnly && `All ${counted(text.length, "character")} are searched, but only the first ` +
                `${number(PREVIEW_LENGTH)} are shown here. Press Clear to type again.`,
            !fitsInUrl(text) && "This text is too long to keep in the address, so links will open without it.",
        ].filter(Boolean).join(" ");

        const wrong = document.querySelector("input[type=number][aria-invalid]:enabled");
        byId("number-error").textContent = wrong ? `${wrong.labels[0].textContent} must be ${AMOUNT_RULE}.` : "";
        try {
            readPattern(pattern);
        } catch (error) {
            this.showPatternError(pattern, { message: `the pattern ${error.message}`, index: pattern.indexOf("\0") });
            return false;
        }
        if (wrong || pattern === "")
            this.showPatternError(pattern, null);
        return !wrong;
    }

    // `error` has a message and an index in the pattern, or is null.
    showPatternError(pattern, error) {
        byId("pattern").setAttribute("aria-invalid", error !== null);
        if (!error) {
            byId("pattern-error").replaceChildren();
            return;
        }
        const before = pattern.slice(0, error.index);
        const [fault = " "] = pattern.slice(error.index);
        const cut = before.length - ROUND_FAULT;
        byId("pattern-error").replaceChildren(
            html("code", { "aria-hidden": true },
                cut > 0 ? `…${sliceSymbols(before, cut, before.length)}` : before,
                html("span", { class: "fault" }, fault),
                shorten(pattern.slice(error.index + fault.length), ROUND_FAULT)),
            `Error at character ${number([...before].length + 1)}: ${error.message}.`);
    }
}
