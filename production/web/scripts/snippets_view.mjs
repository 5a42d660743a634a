// The three ways to run the search elsewhere, each with a button that copies it.

import { byId } from "./dom.mjs";
import { TEXT_FILE, asCommand, asProtocol, asPython, needsFile, needsOneRecord } from "./snippets.mjs";
import { shorten } from "./unicode.mjs";

const WRITERS = { command: asCommand, python: asPython, protocol: asProtocol };
const MOST_SHOWN = 40000;

function save(text) {
    const link = Object.assign(document.createElement("a"), {
        href: URL.createObjectURL(new Blob([text], { type: "text/plain" })),
        download: TEXT_FILE,
    });
    link.click();
    URL.revokeObjectURL(link.href);
}

export class SnippetsView {
    constructor() {
        this.request = null;
        byId("save").textContent = `Save ${TEXT_FILE}`;
        byId("save").onclick = () => save(this.request.text);
        for (const name of Object.keys(WRITERS))
            byId(`copy-${name}`).onclick = () => this.copy(name);
    }

    async copy(name) {
        try {
            await navigator.clipboard.writeText(WRITERS[name](this.request));
            this.sayOfCopy(name, "Copied");
        } catch (error) {
            getSelection().selectAllChildren(byId(name));
            this.sayOfCopy(name, "The browser would not copy; press Ctrl+C");
        }
    }

    sayOfCopy(copied, outcome) {
        for (const name of Object.keys(WRITERS))
            byId(`copied-${name}`).textContent = name === copied ? outcome : "";
    }

    // `request` is null when there is nothing to search with.
    show(request) {
        this.request = request;
        byId("snippets").hidden = request === null;
        if (!request)
            return;
        const isCut = request.text.length > MOST_SHOWN;
        this.sayOfCopy(null);
        byId("long-text").hidden = !needsFile(request);
        byId("one-record").hidden = !needsOneRecord(request);
        byId("cut-request").hidden = !isCut;
        byId("command").textContent = asCommand(request);
        byId("python").textContent = asPython(request);
        byId("protocol").textContent = asProtocol(isCut ? { ...request, text: shorten(request.text, 500) } : request);
    }
}
