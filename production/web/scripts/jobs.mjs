// What the page asks of the library. Each job takes and gives plain data, so it can run in a worker.
// Places in the text come back as indices, and a failure as {error}.

import { LibraryError, Search } from "./library.mjs";
import { decode, encode, indexer } from "./unicode.mjs";

export const MOST_MATCHES = 1000000;

export function runJob(library, job, request) {
    try {
        return library.withArena(arena => job(arena, request));
    } catch (error) {
        if (!(error instanceof LibraryError))
            throw error;
        const index = error.offset === null ? null : indexer(encode(request.pattern))(error.offset);
        return { error: { kind: error.kind, message: error.message, index } };
    }
}

// `rows` has four numbers for each match, which matchAt reads. If there is none, `emptyCost` is the
// cost of an empty match, which `all` leaves out, or null.
export function findMatches(arena, request) {
    const text = encode(request.text);
    const search = new Search(arena, { ...request, text });
    const indexOf = indexer(text);
    const rows = [];
    let isCut = false;

    search.all((start, end, cost) => {
        isCut = rows.length === 4 * MOST_MATCHES;
        if (!isCut)
            rows.push(indexOf(start), indexOf(end), cost, start);
        return isCut;
    });
    return {
        rows: Uint32Array.from(rows), count: rows.length / 4, isCut,
        emptyCost: rows.length ? null : search.cost(),
    };
}

export function matchAt({ rows }, number) {
    const [start, end, cost, offset] = rows.subarray(4 * number, 4 * number + 4);
    return { start, end, cost, offset };
}

// Undoes the edits of one depth in a layer. Gives the columns that align the two, and the next layer.
function undo(layer, edits) {
    const columns = [];
    let done = 0;
    const keepUpTo = offset => {
        const same = decode(layer.subarray(done, offset));
        if (same)
            columns.push({ kind: "same", from: same, to: same });
    };

    for (const { kind, from, to, cost, at } of edits) {
        keepUpTo(at);
        columns.push({ kind, from: decode(from), to: decode(to), cost });
        done = at + to.length;
    }
    keepUpTo(layer.length);
    return [columns, encode(columns.map(column => column.from).join(""))];
}

// The groups of a match, and an alignment for each depth of limits that made edits, outermost first.
// Assertions see one symbol each way, so `before` and `after` need hold no more of the text.
export function describeMatch(arena, { before, matched, after, cost, ...request }) {
    const text = encode(before + matched + after);
    const match = [encode(before).length, text.length - encode(after).length, cost];
    const search = new Search(arena, { ...request, text });
    const groups = search.groups(match).map(({ name, span }) => ({
        name,
        text: span && decode(text.subarray(...span)),
        span: span && span.map(offset => offset - match[0]),
    }));
    const { edits, operatorCost } = search.align(match);
    const depths = [...new Set(edits.map(edit => edit.depth))].sort((a, b) => a - b);
    let layer = encode(matched);

    const alignments = (depths.length ? depths : [0]).map(depth => {
        let columns;
        [columns, layer] = undo(layer, edits.filter(edit => edit.depth === depth));
        return columns;
    });
    return { groups, alignments, operatorCost };
}
