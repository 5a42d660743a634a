// The pattern's automaton, and a walk through the text on it, a symbol at a time.

import { byId, counted, html, reveal, setUsable, tableRow } from "./dom.mjs";
import { draw } from "./drawing.mjs";
import { Runner } from "./runner.mjs";
import { shorten, sliceSymbols, visible } from "./unicode.mjs";

const MOST_STEPS = 10000;
const TAPE_REACH = 40; // symbols on each side of the last that was read
const NARROW = matchMedia("(max-width: 600px)");

// A step for each symbol that can be read, and one before them all. Each has the states that it
// leads to and the numbers of the edges that it takes. The last may have none.
function walk({ edges }, symbols) {
    const steps = [{ states: [0], taken: [] }];
    for (const symbol of symbols) {
        const code = symbol.codePointAt(0);
        const { states } = steps[steps.length - 1];
        if (states.length === 0)
            break;
        const taken = [...edges.keys()].filter(i => states.includes(edges[i].source) &&
            edges[i].ranges.some(([first, last]) => first <= code && code <= last));
        steps.push({ states: [...new Set(taken.map(i => edges[i].target))], taken });
    }
    return steps;
}

function transitionTable({ states, edges }) {
    return states.map(({ accepts, label }, state) => tableRow(
        accepts ? `${state}, accepts` : `${state}`,
        html("code", {}, shorten(label, 300)),
        html("code", {}, edges.filter(edge => edge.source === state)
            .map(edge => `${shorten(edge.label, 60)} → ${edge.target}`).join("\n"))));
}

export class AutomatonView {
    constructor() {
        this.runner = new Runner("drawAutomaton", byId("automaton"));
        this.request = null;
        this.asked = ""; // what the picture is of, or will be
        this.automaton = null;
        this.text = "";
        this.match = null;

        byId("construction").onchange = NARROW.onchange = () => this.show(this.request);
        byId("origin").onchange = () => this.restart();
        byId("restart").onclick = () => this.goTo(0);
        byId("back").onclick = () => this.goTo(this.position - 1);
        byId("step").onclick = () => this.goTo(this.position + 1);
        byId("tape").onclick = ({ target: { dataset } }) => dataset.position && this.goTo(Number(dataset.position));
    }

    // `request` is null when there is no pattern to draw.
    show(request) {
        const construction = byId("construction").value;
        const job = request && { ...request, text: "", construction, isUpright: NARROW.matches };
        const asked = JSON.stringify(job);
        this.request = request;
        if (asked === this.asked)
            return;
        this.asked = asked;
        if (job) {
            this.runner.run(job, answer => this.take(answer, construction));
        } else {
            this.runner.cancel();
            this.showNone("The automaton is drawn once there is a pattern to search for.");
        }
    }

    stop() {
        if (!this.runner.wanted)
            return;
        this.runner.cancel();
        this.asked = "";
        this.showNone("The automaton was not finished.");
    }

    showNone(reason) {
        this.automaton = null;
        byId("automaton-note").textContent = reason;
        byId("drawn").hidden = true;
        byId("picture").replaceChildren();
    }

    take(answer, construction) {
        if (answer.error)
            return this.showNone(`This automaton is not drawn: ${answer.error.message}.`);
        if (answer.states.length === 0)
            return this.showNone("This automaton has no states, because the pattern matches no text as a whole.");

        this.automaton = answer;
        this.shapes = draw(answer);
        byId("automaton-note").textContent = (answer.construction === construction ? ""
            : "The DFA is too large to draw, so these are the partial derivatives: ") +
            `${counted(answer.states.length, "state")} and ${counted(answer.edges.length, "edge")}. ` +
            "Each state is a pattern for what may still follow, and a double circle accepts.";
        byId("drawn").hidden = false;
        byId("picture").replaceChildren(this.shapes.picture);
        byId("transitions").replaceChildren(...transitionTable(answer));
        return this.restart();
    }

    follow(text, match) {
        this.text = text;
        this.match = match;
        this.restart();
    }

    restart() {
        if (!this.automaton)
            return;
        const start = this.match && byId("origin").value === "match" ? this.match.start : 0;
        this.symbols = [...sliceSymbols(this.text, start, start + MOST_STEPS)];
        this.reachesEnd = start + MOST_STEPS >= this.text.length;
        this.steps = walk(this.automaton, this.symbols);
        this.goTo(0);
    }

    goTo(wanted) {
        const last = this.steps.length - 1;
        this.position = Math.max(0, Math.min(wanted, last));
        const { states, taken } = this.steps[this.position];
        const { stateShapes, edgeShapes } = this.shapes;

        stateShapes.forEach((shape, state) => shape.classList.toggle("current", states.includes(state)));
        edgeShapes.forEach((shape, edge) => shape.classList.toggle("taken", taken.includes(edge)));
        if (states.length)
            reveal(byId("picture"), stateShapes[states[0]]);
        setUsable(byId("restart"), this.position > 0);
        setUsable(byId("back"), this.position > 0);
        setUsable(byId("step"), this.position < last);
        this.showTape();
        byId("walk-note").replaceChildren(...this.commentary(states));
    }

    showTape() {
        const first = Math.max(0, this.position - TAPE_REACH);
        const cells = this.symbols.slice(first, this.position + TAPE_REACH).map((symbol, i) => {
            const position = first + i + 1;
            const kind = position <= this.position ? "read" : position < this.steps.length ? "ahead" : "beyond";
            return html("span", { class: kind, "data-position": position }, visible(symbol));
        });
        byId("tape").replaceChildren(...cells);
        if (cells.length)
            reveal(byId("tape"), cells[Math.min(this.position - first, cells.length - 1)]);
    }

    commentary(current) {
        const { states } = this.automaton;
        const symbol = this.position > 0 && html("code", {}, visible(this.symbols[this.position - 1]));
        if (current.length === 0)
            return ["No edge reads ", symbol, ", so the walk ends here."];
        const atEnd = this.reachesEnd ? " The text ends here." : " The walk goes no further than this.";
        const accepts = current.some(state => states[state].accepts);
        const verdict = current.length > 1 ? ", one of which accepts." : ", which accepts.";
        return [
            ...symbol ? ["Read ", symbol, ". In "] : ["Start in "],
            `${current.length > 1 ? "states" : "state"} ${current.join(", ")}`,
            accepts ? html("strong", {}, verdict) : ".",
            this.position === this.symbols.length ? atEnd : "",
            " What may follow: ",
            html("code", {}, shorten(current.map(state => states[state].label).join("|"), 300)),
        ];
    }
}
