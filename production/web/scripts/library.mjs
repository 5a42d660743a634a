// libarex for JavaScript. A request has the fields of the line protocol, though a string may also be
// a Uint8Array. Offsets count bytes, and what may not be UTF-8 comes back as a Uint8Array.
//
// Each piece of work gets an Arena, which owns all that it allocates in the module's memory.

import { decode, encode } from "./unicode.mjs";

export const MOST_PRICE = 1000000;
export const EDIT_KINDS = ["ins", "del", "sub", "swap", "rule"];
export const FLAGS = ["icase", "bytes", "literal", "infix", "newline"];
export const POLICIES = ["posix", "pre-order", "post-order"];
export const DEFAULT_PRICES = { ins: 1, del: 1, sub: 1, swap: null };

const CONSTRUCTIONS = ["partial", "derivatives", "minimal"];
const ERRORS = ["syntax", "limit", "unsupported", "request", "limit", "stopped"]; // from -1 down
const OK = 0;
const NONE = 0xffffffff; // AREX_FORBIDDEN, AREX_UNBOUNDED and AREX_NO_OFFSET
const KINDS_EXACT = 0x8000;
const WORD = 4;
const ERROR_BYTES = 248;

export class LibraryError extends Error {
    constructor(status, message, offset = NONE) {
        super(message);
        this.kind = ERRORS[-status - 1];
        this.offset = offset === NONE ? null : offset;
    }
}

export class Library {
    constructor(module) {
        // The C library imports these to write files, which libarex never does.
        const system = new Proxy({}, {
            get: (_, name) => () => {
                throw new Error(`libarex called ${name}`);
            },
        });
        this.handler = null;
        this.c = new WebAssembly.Instance(module, {
            page: { handle: (first, second, third) => this.handler(first, second, third) },
            wasi_snapshot_preview1: system,
        }).exports;
        this.c._initialize();
    }

    withArena(work) {
        const arena = new Arena(this);
        try {
            return work(arena);
        } finally {
            arena.owned.reverse().forEach(([address, free]) => free(address));
        }
    }
}

class Arena {
    constructor(library) {
        this.library = library;
        this.c = library.c;
        this.owned = [];
        this.error = this.allocate(ERROR_BYTES);
        this.result = this.allocate(3 * WORD); // for a handle, a length or a match
    }

    own(address, free) {
        if (!address)
            throw new LibraryError(-5, "out of memory");
        this.owned.push([address, free]);
        return address;
    }

    allocate(size) {
        return this.own(this.c.malloc(size), this.c.free);
    }

    // The address and the length of a copy, which a NUL follows.
    put(string) {
        const bytes = typeof string === "string" ? encode(string) : string;
        const address = this.allocate(bytes.length + 1);
        const memory = new Uint8Array(this.c.memory.buffer);
        memory.set(bytes, address);
        memory[address + bytes.length] = 0;
        return [address, bytes.length];
    }

    // A view, which the next call into the module may spoil by growing the memory.
    words(address, count) {
        return new Uint32Array(this.c.memory.buffer, address, count);
    }

    pairs(address, count) {
        const words = this.words(address, 2 * count);
        return Array.from({ length: count }, (_, i) => [words[2 * i], words[2 * i + 1]]);
    }

    resultWord() {
        return this.words(this.result, 1)[0];
    }

    bytes(address, length) {
        return new Uint8Array(this.c.memory.buffer, address, length).slice();
    }

    string(address) {
        const rest = new Uint8Array(this.c.memory.buffer, address);
        return decode(rest.subarray(0, rest.indexOf(0)));
    }

    // Whether the status is AREX_OK. A failure is thrown, with the message at `error` if that is given.
    check(status, error) {
        if (status >= 0)
            return status === OK;
        if (!error)
            throw new LibraryError(status, this.string(this.c.arex_status_text(status)));
        throw new LibraryError(status, this.string(error + 2 * WORD), this.words(error, 2)[1]);
    }

    // Calls a function that gives a handle through its first argument, and an error through its last.
    make(constructor, free, ...values) {
        this.check(constructor(this.result, ...values, this.error), this.error);
        return this.own(this.resultWord(), free);
    }
}

// A number too large for the library stays too large, so that the library refuses it.
function amount(number) {
    return number === null ? NONE : Math.min(number, NONE - 1);
}

function makeTable(arena, source) {
    const { c } = arena;
    const table = arena.own(c.arex_table_new(), c.arex_table_free);
    for (const kind of Object.keys(DEFAULT_PRICES).filter(key => key in source))
        arena.check(c.arex_table_set_price(table, EDIT_KINDS.indexOf(kind), amount(source[kind])));
    for (const [from, to, price] of source.rules || [])
        arena.check(c.arex_table_add_rule(table, ...arena.put(from), ...arena.put(to), amount(price)));
    return table;
}

function makeOptions(arena, { k = 0, flags = [], costs, tables = {}, table, policy = "posix", memory }) {
    const { c } = arena;
    const options = arena.own(c.arex_options_new(), c.arex_options_free);
    const prices = table === undefined ? { ...DEFAULT_PRICES, ...costs } : tables[table];
    const bits = flags.reduce((sum, flag) => sum | 1 << FLAGS.indexOf(flag), 0);

    arena.check(c.arex_options_set_flags(options, bits));
    arena.check(c.arex_options_set_k(options, amount(k)));
    arena.check(c.arex_options_set_policy(options, POLICIES.indexOf(policy)));
    arena.check(c.arex_options_set_table(options, makeTable(arena, prices)));
    for (const [name, source] of Object.entries(tables))
        arena.check(c.arex_options_add_table(options, arena.put(name)[0], makeTable(arena, source)));
    if (memory)
        arena.check(c.arex_options_set_memory_limit(options, memory));
    return options;
}

// One pattern on one text. A match is [start, end, cost]. Beyond the protocol, the request may give
// two budgets: `memory` in bytes, and `work` in calls of the stop handler, about a millisecond each.
export class Search {
    constructor(arena, request) {
        const { c } = arena;
        this.arena = arena;
        this.pattern = arena.make(c.arex_compile, c.arex_pattern_free, ...arena.put(request.pattern),
            makeOptions(arena, request));
        arena.check(c.arex_scratch_new(arena.result, this.pattern));
        this.scratch = arena.own(arena.resultWord(), c.arex_scratch_free);
        this.text = arena.put(request.text);
        if (request.work) {
            const callsLeft = arena.allocate(WORD);
            arena.words(callsLeft, 1)[0] = request.work;
            arena.check(c.arex_scratch_set_stop_handler(this.scratch, c.stop_handler(), callsLeft));
        }
    }

    call(name, ...values) {
        const { c } = this.arena;
        const status = c[name](this.scratch, ...this.text, ...values);
        return this.arena.check(status, c.arex_scratch_error(this.scratch));
    }

    // `take` gets each result, and may return true to stop.
    each(name, handler, take) {
        this.arena.library.handler = (first, second, third) => take(first, second, third) === true;
        this.call(name, handler, 0);
    }

    contains() {
        return this.call("arex_contains");
    }

    whole() {
        return this.call("arex_whole", this.arena.result) ? this.arena.resultWord() : null;
    }

    cost() {
        return this.call("arex_cost", this.arena.result) ? this.arena.resultWord() : null;
    }

    best() {
        const { arena } = this;
        return this.call("arex_best", arena.result) ? [...arena.words(arena.result, 3)] : null;
    }

    all(take) {
        this.each("arex_all", this.arena.c.match_handler(), take);
    }

    spans(take) {
        this.each("arex_spans", this.arena.c.match_handler(), take);
    }

    ends(take) {
        this.each("arex_ends", this.arena.c.end_handler(), (end, cost) => take(end, cost));
    }

    kinds(take) {
        this.each("arex_end_kinds", this.arena.c.end_handler(), (end, bits) => take(end, [
            ...bits & KINDS_EXACT ? ["exact"] : [],
            ...EDIT_KINDS.filter((_, kind) => bits >> kind & 1),
        ]));
    }

    putMatch(match) {
        const address = this.arena.allocate(3 * WORD);
        this.arena.words(address, 3).set(match);
        return address;
    }

    // The name and the span of each group, either of which may be null.
    groups(match) {
        const { arena, arena: { c } } = this;
        const count = c.arex_group_count(this.pattern);
        const spans = arena.allocate(2 * WORD * count);

        this.call("arex_groups", this.putMatch(match), spans, count);
        return arena.pairs(spans, count).map((span, group) => {
            const name = c.arex_group_name(this.pattern, group);
            return { name: name ? arena.string(name) : null, span: span[0] === NONE ? null : span };
        });
    }

    align(match) {
        const { arena, arena: { c } } = this;
        this.call("arex_align", this.putMatch(match), arena.result);
        const script = arena.resultWord();
        const edits = [];

        for (let edit; (edit = c.arex_script_edit(script, edits.length));) {
            const [kind, cost, start, end, from, fromLength, to, toLength, limit, depth, at] =
                arena.words(edit, 11);
            edits.push({
                kind: EDIT_KINDS[kind], from: arena.bytes(from, fromLength), to: arena.bytes(to, toLength),
                start, end, cost, limit: limit === NONE ? null : limit, depth, at,
            });
        }
        return {
            word: arena.bytes(c.arex_script_word(script, arena.result), arena.resultWord()),
            operatorCost: c.arex_script_operator_cost(script),
            counts: Object.fromEntries(EDIT_KINDS.map((kind, i) => [kind, c.arex_script_count(script, i)])),
            edits,
        };
    }
}

// An automaton of the texts that the request's pattern matches whole. State 0 is the start.
export class Automaton {
    constructor(arena, request, construction, mostStates) {
        const { c } = arena;
        const options = makeOptions(arena, request);
        arena.check(c.arex_options_set_state_limit(options, mostStates));
        const language = arena.make(c.arex_language_new, c.arex_language_free,
            ...arena.put(request.pattern), options);

        this.arena = arena;
        this.handle = arena.make(c.arex_automaton_new, c.arex_automaton_free, language,
            CONSTRUCTIONS.indexOf(construction));
        this.stateCount = c.arex_automaton_state_count(this.handle);
    }

    accepts(state) {
        return this.arena.c.arex_automaton_accepts(this.handle, state) === 1;
    }

    label(state) {
        const { arena, arena: { c } } = this;
        const strings = arena.make(
            (result, error) => c.arex_automaton_label(this.handle, state, result, error), c.arex_strings_free);
        return arena.string(c.arex_strings_at(strings, 0, 0));
    }

    edges(source) {
        const { arena, arena: { c } } = this;
        const edges = [];

        arena.library.handler = edge => {
            const [target, ranges, count, label] = arena.words(edge, 4);
            edges.push({ source, target, ranges: arena.pairs(ranges, count), label: arena.string(label) });
            return 0;
        };
        arena.check(c.arex_automaton_edges(this.handle, source, c.edge_handler(), 0, arena.error), arena.error);
        return edges;
    }
}
