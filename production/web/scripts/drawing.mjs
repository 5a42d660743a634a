// Turns an automaton that layout.mjs has placed into SVG.

import { svg } from "./dom.mjs";
import { shorten } from "./unicode.mjs";

const RADIUS = 15;

const point = ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const between = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

// Dagre takes states for boxes, and these are circles.
function onRim(state, towards) {
    const scale = (RADIUS + 1) / Math.hypot(towards.x - state.x, towards.y - state.y);
    return { x: state.x + (towards.x - state.x) * scale, y: state.y + (towards.y - state.y) * scale };
}

// A smooth curve that each inner point pulls on.
function curve(source, inner, target) {
    const end = onRim(target, inner[inner.length - 1]);
    const bends = inner.map((bend, i) => `Q${point(bend)} ${point(i + 1 < inner.length ? between(bend, inner[i + 1]) : end)}`);
    return `M${point(onRim(source, inner[0]))}${bends.join("")}`;
}

// Dagre leaves room for a loop's label, but its own points for the loop are of no use.
function loop(state, label) {
    const [dx, dy] = [label.x - state.x, label.y - state.y];
    const side = 0.7 * RADIUS / Math.hypot(dx, dy);
    const [out, back] = [side, -side].map(by => ({ x: label.x + 2 * by * dy, y: label.y - 2 * by * dx }));
    return curve(state, [out, back], state);
}

function drawEdge(edge, states) {
    const [source, target] = [states[edge.source], states[edge.target]];
    const path = source === target ? loop(source, edge) : curve(source, edge.points.slice(1, -1), target);
    return svg("g", { class: "edge" },
        svg("title", {}, shorten(edge.label, 300)),
        svg("path", { d: path }),
        svg("text", { x: edge.x, y: edge.y }, edge.caption));
}

function drawState({ x, y, accepts, label }, state) {
    return svg("g", { class: "state", transform: `translate(${x} ${y})` },
        svg("title", {}, shorten(label, 300)),
        svg("circle", { r: RADIUS }),
        ...accepts ? [svg("circle", { r: RADIUS - 3.5 })] : [],
        svg("text", {}, `${state}`));
}

function arrowhead(id) {
    return svg("marker", {
        id, viewBox: "0 0 8 8", refX: 7, refY: 4, markerWidth: 8, markerHeight: 8,
        markerUnits: "userSpaceOnUse", orient: "auto",
    }, svg("path", { d: "M0 0.5L8 4L0 7.5z" }));
}

// The picture, and its element for each state and each edge.
export function draw({ states, edges, width, height }) {
    const stateShapes = states.map(drawState);
    const edgeShapes = edges.map(edge => drawEdge(edge, states));
    const [{ x, y }] = states;
    const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, width, height, role: "img", "aria-labelledby": "automaton-note" },
        svg("defs", {}, arrowhead("arrow"), arrowhead("arrow-taken")),
        svg("g", { class: "edge" }, svg("path", { d: `M${x - RADIUS - 20} ${y}h19` })),
        ...edgeShapes, ...stateShapes);

    picture.style.minWidth = `${0.7 * width}px`; // below this, it scrolls in its box
    return { picture, stateShapes, edgeShapes };
}
