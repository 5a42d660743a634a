// The job that builds a pattern's automaton and has dagre place its states and edges.

import dagre from "dagre/dist/dagre.min.js";
import { Automaton } from "./library.mjs";
import { shorten } from "./unicode.mjs";

const MOST_STATES = 48;
const MOST_EDGES = 160;
const MOST_STATES_BUILT = 2000; // an automaton may have many more before it is trimmed or minimised
const MEMORY_BUDGET = 32 << 20;
const STATE_WIDTH = 32;
const LOOP_ROOM = 26;
const LETTER_WIDTH = 7.5; // in the font of the edges' labels

// The automaton as plain data, or null if it is too large to draw.
function build(arena, request, construction) {
    let automaton;
    try {
        automaton = new Automaton(arena, { ...request, memory: MEMORY_BUDGET }, construction, MOST_STATES_BUILT);
    } catch (error) {
        if (error.kind === "limit")
            return null;
        throw error;
    }
    if (automaton.stateCount > MOST_STATES)
        return null;
    const numbers = [...Array(automaton.stateCount).keys()];
    const edges = numbers.flatMap(state => automaton.edges(state));
    if (edges.length > MOST_EDGES)
        return null;
    const states = numbers.map(state => ({ accepts: automaton.accepts(state), label: automaton.label(state) }));
    return { construction, states, edges };
}

// A lone dot or space would be lost on its edge.
function captionOf({ label, ranges }) {
    const holdsNewline = ranges.some(([first, last]) => first <= 10 && 10 <= last);
    return label === "." && holdsNewline ? "any" : shorten(label.replace(/\\? /g, "␣"), 14);
}

// Dagre writes the coordinates into the objects that it is given.
function place({ construction, states, edges }, isUpright) {
    const graph = new dagre.graphlib.Graph();
    const whole = {
        ...isUpright ? { rankdir: "TB", ranksep: 44 } : { rankdir: "LR", ranksep: 64 },
        align: "UR", nodesep: 12, edgesep: 2, marginx: 20, marginy: 20,
    };

    graph.setGraph(whole);
    states.forEach((state, number) => {
        graph.setNode(number, Object.assign(state, { width: STATE_WIDTH, height: STATE_WIDTH }));
    });
    for (const edge of edges) {
        const caption = captionOf(edge);
        const room = edge.source === edge.target ? LOOP_ROOM : 0;
        const captionWidth = LETTER_WIDTH * [...caption].length + 4;
        Object.assign(edge, { caption, captionWidth, width: captionWidth + room, height: 14 + room, labelpos: "c" });
        graph.setEdge(edge.source, edge.target, edge);
    }
    if (states.length)
        dagre.layout(graph);
    return { construction, states, edges, isUpright, width: whole.width, height: whole.height };
}

// The partial derivatives are often far fewer, so they stand in for a DFA that is too large.
export function drawAutomaton(arena, { construction, isUpright, ...request }) {
    const automaton = build(arena, request, construction) ||
        construction !== "partial" && build(arena, request, "partial");
    if (automaton)
        return place(automaton, isUpright);
    return {
        error: {
            message: `it has more than ${MOST_STATES} states or ${MOST_EDGES} edges. ` +
                "Try a shorter pattern or a smaller k",
        },
    };
}
