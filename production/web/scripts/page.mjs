// The page: it keeps the state in step with the form and the address, searches after each change,
// and hands the answer to the views.

import { AutomatonView } from "./automaton_view.mjs";
import { DetailsView } from "./details_view.mjs";
import { byId, html } from "./dom.mjs";
import { libraryModule } from "./embedded.mjs";
import { EXAMPLES } from "./examples.mjs";
import { Form } from "./form.mjs";
import { findMatches, runJob } from "./jobs.mjs";
import { Library } from "./library.mjs";
import { MatchesView } from "./matches_view.mjs";
import { Runner } from "./runner.mjs";
import { SnippetsView } from "./snippets_view.mjs";
import { fitsInUrl, fromFragment, toFragment, toRequest } from "./state.mjs";

const ADDRESS_PAUSE_MS = 350; // browsers refuse a page that rewrites its address much more often
const OPENING = { pattern: 200, text: 20000, budgets: { work: 50, memory: 8 << 20 } };

let state = null;
let shownRequest = null;
let unlinkedText = ""; // the latest text that was too long for the address
let knownFragment = "";
let addressTimer = 0;

const searcher = new Runner("findMatches", byId("matches"));
const form = new Form(change);
const details = new DetailsView();
const automaton = new AutomatonView();
const snippets = new SnippetsView();
const matches = new MatchesView(match => {
    details.show(shownRequest, match);
    automaton.follow(shownRequest.text, match);
});

function showNoMatches(reason) {
    searcher.cancel();
    shownRequest = toRequest(state);
    matches.showNone(state.text, reason);
}

function showNoSearch(reason) {
    showNoMatches(reason);
    automaton.show(null);
    snippets.show(null);
}

function showAnswer(request, { error, ...found }) {
    if (!error) {
        shownRequest = request;
        matches.show(request.text, found);
    } else if (error.index === null) {
        showNoMatches(`The search failed: ${error.message}`);
    } else {
        showNoSearch("The pattern has an error");
    }
    form.showPatternError(request.pattern, error && error.index !== null ? error : null);
}

// A small search is tried here, within small budgets, so that the page opens with its matches
// already marked. Null if it must go to the worker like any other.
function searchAtOnce(request) {
    if (request.pattern.length > OPENING.pattern || request.text.length > OPENING.text)
        return null;
    try {
        const answer = runJob(new Library(libraryModule()), findMatches, { ...request, ...OPENING.budgets });
        return answer.error && answer.error.kind !== "syntax" ? null : answer;
    } catch (error) {
        return null;
    }
}

function search(isOpening) {
    if (!form.review(state))
        return showNoSearch("A field has an error");
    if (state.pattern === "")
        return showNoSearch("Type a pattern");
    const request = toRequest(state);
    const answer = isOpening && searchAtOnce(request);
    automaton.show(request);
    snippets.show(request);
    return answer ? showAnswer(request, answer) : searcher.run(request, later => showAnswer(request, later));
}

// Writes at once, and then no more than once in each pause. It leaves alone an address that the user
// has just changed, and that is still to be read.
function writeAddress() {
    const written = state;
    if (addressTimer || location.hash !== knownFragment)
        return;
    history.replaceState(null, "", toFragment(state));
    knownFragment = location.hash;
    addressTimer = setTimeout(() => {
        addressTimer = 0;
        if (state !== written)
            writeAddress();
    }, ADDRESS_PAUSE_MS);
}

function change(fields) {
    state = { ...state, ...fields };
    if (!fitsInUrl(state.text))
        unlinkedText = state.text;
    byId("address-error").replaceChildren();
    writeAddress();
    search(false);
}

function readAddress(isOpening) {
    const read = fromFragment(location.hash || toFragment(Object.values(EXAMPLES)[0]), unlinkedText);
    clearTimeout(addressTimer);
    addressTimer = 0;
    knownFragment = location.hash;
    state = read.state;
    byId("address-error").replaceChildren(...read.complaints.slice(0, 5).map(complaint => html("p", {}, complaint)));
    form.fill(state);
    search(isOpening);
}

for (const [name, example] of Object.entries(EXAMPLES))
    byId("examples").append(html("a", { href: toFragment(example) }, name));
byId("stop").onclick = () => {
    showNoMatches("The search was stopped. Change anything to search again");
    automaton.stop();
    byId("pattern").focus();
};
addEventListener("hashchange", () => readAddress(false));

if (typeof WebAssembly === "undefined")
    byId("status").textContent = "This page needs WebAssembly, which this browser has turned off";
else
    readAddress(true);
