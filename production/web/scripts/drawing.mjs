// Turns an automaton that layout.mjs has placed into SVG.

import { svg } from "./dom.mjs";
import { shorten } from "./unicode.mjs";

const RADIUS = 15;

const points = list => list.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
const plus = (a, b, times) => ({ x: a.x + times * b.x, y: a.y + times * b.y });

// Dagre takes states for boxes, and these are circles.
function onRim(state, towards) {
    const way = plus(towards, state, -1);
    return plus(state, way, (RADIUS + 1) / Math.hypot(way.x, way.y));
}

// A smooth curve through the inner points, one of which holds the label. It passes each of them
// along `axis`, the direction in which the ranks follow each other.
function curve(source, inner, target, axis) {
    const pull = (from, towards) =>
        plus(from, axis, 0.4 * (axis.x * (towards.x - from.x) + axis.y * (towards.y - from.y)));
    const pulls = [source, ...inner, target].flatMap((at, i, all) => i === 0 || i === all.length - 1
        ? [] : [pull(at, all[i - 1]), at, pull(at, all[i + 1])]);
    const [start, end] = [onRim(source, pulls[0]), onRim(target, pulls[pulls.length - 1])];
    const [first, last] = [pulls.slice(0, 2), [pulls[pulls.length - 1], end]];
    const middle = pulls.slice(2, -1);

    return `M${points([start])}Q${points(first)}${middle.length ? "C" : ""}${points(middle)}Q${points(last)}`;
}

// Dagre leaves room for a loop's label, but its own points for the loop are of no use.
function loop(state, label) {
    const way = plus(label, state, -1);
    const radii = RADIUS / Math.hypot(way.x, way.y);
    const across = { x: way.y * radii, y: -way.x * radii };
    const [out, back] = [1.4, -1.4].map(side => plus(plus(state, way, 2.6 * radii), across, side));
    return `M${points([onRim(state, out)])}C${points([out, back, onRim(state, back)])}`;
}

function drawEdge(edge, states, axis) {
    const [source, target] = [states[edge.source], states[edge.target]];
    const path = source === target ? loop(source, edge) : curve(source, edge.points.slice(1, -1), target, axis);
    return svg("g", { class: "edge" },
        svg("title", {}, shorten(edge.label, 300)),
        svg("path", { d: path }),
        svg("rect", { x: edge.x - edge.captionWidth / 2, y: edge.y - 6, width: edge.captionWidth, height: 12 }),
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
export function draw({ states, edges, isUpright, width, height }) {
    const stateShapes = states.map(drawState);
    const axis = isUpright ? { x: 0, y: 1 } : { x: 1, y: 0 };
    const edgeShapes = edges.map(edge => drawEdge(edge, states, axis));
    const entry = [20, 1].map(gap => plus(states[0], axis, -RADIUS - gap));
    const picture = svg("svg",
        { viewBox: `0 0 ${width} ${height}`, width, height, role: "img", "aria-labelledby": "automaton-note" },
        svg("defs", {}, arrowhead("arrow"), arrowhead("arrow-taken")),
        svg("g", { class: "edge" }, svg("path", { d: `M${points(entry)}` })),
        ...edgeShapes, ...stateShapes);

    picture.style.minWidth = `${0.7 * width}px`; // below this, it scrolls in its box
    return { picture, stateShapes, edgeShapes };
}
