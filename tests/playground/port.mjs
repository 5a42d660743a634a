// The playground's libarex as a server of the line protocol:  node port.mjs build/playground/index.html
//
// It takes the WebAssembly out of the built page, and calls it through the page's own binding, so
// the kit judges what the page runs.

/* eslint-env node */

import { readFileSync } from "fs";
import { createInterface } from "readline";
import { FLAGS, Library, POLICIES, Search } from "../../production/web/scripts/library.mjs";
import { decode, encode } from "../../production/web/scripts/unicode.mjs";

const page = readFileSync(process.argv[2], "utf8");
const library = new Library(new WebAssembly.Module(Buffer.from(/"wasm": "(.*?)"/.exec(page)[1], "base64")));

const list = op => search => {
    const rows = [];
    search[op]((...row) => rows.push(row));
    return rows;
};

const ofBest = describe => search => {
    const match = search.best();
    return match && describe(search, match);
};

function stringField(name, bytes) {
    const string = decode(bytes);
    return Buffer.compare(encode(string), bytes) === 0
        ? { [name]: string } : { [`${name}_hex`]: Buffer.from(bytes).toString("hex") };
}

function scriptOf(search, match) {
    const [start, end, cost] = match;
    const { word, operatorCost, counts, edits } = search.align(match);
    return {
        start, end, cost, ...stringField("word", word), operator_cost: operatorCost, counts,
        edits: edits.map(({ from, to, ...rest }) =>
            ({ ...rest, ...stringField("from", from), ...stringField("to", to) })),
    };
}

const OPS = {
    match: search => search.whole(),
    best: search => search.best(),
    contains: search => search.contains(),
    cost: search => search.cost(),
    ends: list("ends"),
    all: list("all"),
    spans: list("spans"),
    kinds: list("kinds"),
    groups: ofBest((search, match) => search.groups(match).map(group => group.span)),
    align: ofBest(scriptOf),
};

const HELLO = {
    name: "arex in WebAssembly",
    version: library.withArena(arena => arena.string(arena.c.arex_version())),
    protocol: 1,
    unicode: "15.0.0",
    profiles: ["core", "weighted", "unicode", "assertions", "inner-limits", "tables", "operators", "policies",
        "errors", "literal", "perl-syntax"],
    ops: Object.keys(OPS),
};

function demand(isMet, complaint) {
    if (!isMet)
        throw Object.assign(new Error(complaint), { kind: "request" });
}

function stringOf(request, field) {
    const [plain, hex] = [request[field], request[`${field}_hex`]];
    demand(typeof plain === "string" || typeof hex === "string", `${field} must be a string`);
    return typeof plain === "string" ? plain : Buffer.from(hex, "hex");
}

function resultOf(request) {
    if (request.op === "hello")
        return HELLO;
    const { op, k = 0, flags = [], policy = "posix", tables = {}, table } = request;
    demand(Object.keys(OPS).includes(op), "unknown op");
    demand(k === null || Number.isInteger(k) && k >= 0, "k must be a whole number from 0 up, or null");
    demand(flags.every(flag => FLAGS.includes(flag)), "unknown flag");
    demand(POLICIES.includes(policy), "unknown policy");
    demand(table === undefined || Object.keys(tables).includes(table), "unknown table");
    const asked = { ...request, pattern: stringOf(request, "pattern"), text: stringOf(request, "text") };
    return library.withArena(arena => OPS[op](new Search(arena, asked)));
}

function replyTo(request) {
    try {
        return { result: resultOf(request) };
    } catch (error) {
        if (!error.kind)
            throw error;
        return { error: error.kind, message: error.message };
    }
}

createInterface({ input: process.stdin }).on("line", line => {
    const request = JSON.parse(line, (_, value) => value && value.hex ? Buffer.from(value.hex, "hex") : value);
    process.stdout.write(`${JSON.stringify({ id: request.id, ...replyTo(request) })}\n`);
});
