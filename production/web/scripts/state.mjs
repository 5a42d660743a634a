// The state of the page, and its two other forms: the fragment of a URL, and a request.

import { TABLES } from "./embedded.mjs";
import { DEFAULT_PRICES, MOST_PRICE } from "./library.mjs";
import { shorten } from "./unicode.mjs";

export const PRICES = Object.keys(DEFAULT_PRICES);
export const FLAGS = ["icase", "newline", "literal"];
export const AMOUNT_RULE = `a whole number from 0 to ${MOST_PRICE.toLocaleString("en")}`;

const DEFAULTS = { pattern: "", text: "", k: 0, ...DEFAULT_PRICES, table: "", flags: [] };
const MOST_TEXT_IN_URL = 30000; // once it is escaped

// Each of these readers gives a value of the state, or throws the end of a sentence about it.

export function readAmount(written) {
    if (!/^\d+$/.test(written) || Number(written) > MOST_PRICE)
        throw new RangeError(`must be ${AMOUNT_RULE}`);
    return Number(written);
}

function readChoice(written, choices) {
    if (!choices.includes(written))
        throw new RangeError(`may only name ${choices.join(", ")}`);
    return written;
}

// Neither the pattern's field nor a command line can hold these.
export function readPattern(written) {
    if (/[\r\n\0]/.test(written))
        throw new RangeError("cannot hold a line break or NUL; write \\n, \\r or \\x00");
    return written;
}

const readPrice = written => written === "none" ? null : readAmount(written);

const READERS = new Map(Object.entries({
    pattern: readPattern,
    text: written => written,
    k: readAmount,
    ...Object.fromEntries(PRICES.map(kind => [kind, readPrice])),
    table: written => written && readChoice(written, Object.keys(TABLES)),
    flags: written => [...new Set(written.split(",").filter(Boolean).map(flag => readChoice(flag, FLAGS)))],
}));

// People type these addresses, so + is a plus, and a % that starts no escape is a percent sign.
function unescaped(written) {
    try {
        return written.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent);
    } catch (error) {
        throw new RangeError("has % escapes that are not UTF-8");
    }
}

// The state, and a sentence for each field that had to be left out.
export function fromFragment(fragment, absentText) {
    const state = { ...DEFAULTS, text: absentText };
    const complaints = [];

    for (const field of fragment.replace(/^#/, "").split("&").filter(Boolean)) {
        const [, name, written] = /^([^=]*)=?(.*)$/s.exec(field);
        try {
            if (!READERS.has(name))
                throw new RangeError(`is not one of ${[...READERS.keys()].join(", ")} (write an & as %26)`);
            state[name] = READERS.get(name)(unescaped(written));
        } catch (error) {
            complaints.push(`“${shorten(field, 40)}” in the address was ignored: ` +
                `${shorten(name, 20)} ${error.message}.`);
        }
    }
    return { state, complaints };
}

export function fitsInUrl(text) {
    return text.length <= MOST_TEXT_IN_URL && encodeURIComponent(text).length <= MOST_TEXT_IN_URL;
}

export function toFragment(given) {
    const state = { ...DEFAULTS, ...given };
    const written = value => value === null ? "none" : encodeURIComponent(value);
    const names = ["pattern", ...fitsInUrl(state.text) ? ["text"] : [], "k",
        ...[...PRICES, "table", "flags"].filter(name => written(state[name]) !== written(DEFAULTS[name]))];
    return `#${names.map(name => `${name}=${written(state[name])}`).join("&")}`;
}

// A request of the line protocol, with no field that is at its default. The page searches with the
// same request that it offers for copying.
export function toRequest(state) {
    const { pattern, text, k, table, flags } = state;
    const request = { op: "all", pattern, text, k };
    const prices = PRICES.filter(kind => state[kind] !== DEFAULT_PRICES[kind]);
    const tables = Object.keys(TABLES).filter(name => name === table || new RegExp(`@\\s*${name}`).test(pattern));

    if (flags.length)
        request.flags = flags;
    if (table)
        request.table = table;
    else if (prices.length)
        request.costs = Object.fromEntries(prices.map(kind => [kind, state[kind]]));
    if (tables.length)
        request.tables = Object.fromEntries(tables.map(name => [name, withoutProse(TABLES[name])]));
    return request;
}

function withoutProse(table) {
    return Object.fromEntries(Object.entries(table).filter(([key]) => key !== "about"));
}
