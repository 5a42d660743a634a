// Between the library's UTF-8 and JavaScript's UTF-16. An offset counts bytes, an index counts
// UTF-16 units, and a symbol is a code point.

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true }); // which keeps U+FEFF as a symbol

export const encode = string => encoder.encode(string);
export const decode = bytes => decoder.decode(bytes);

// With U+FFFD for each half of a surrogate pair that stands alone, as the library would see it.
export const wellFormed = string => decode(encode(string));

// A function from offset to index, for offsets that never go down.
export function indexer(bytes) {
    let offset = 0;
    let index = 0;
    return wanted => {
        for (; offset < wanted; offset++) {
            if ((bytes[offset] & 0xc0) !== 0x80)
                index += bytes[offset] >= 0xf0 ? 2 : 1;
        }
        return index;
    };
}

// As slice, but clamped to the string, and widened so as not to split a symbol.
export function sliceSymbols(string, start, end) {
    const isInside = index => (string.charCodeAt(index) & 0xfc00) === 0xdc00;
    return string.slice(Math.max(0, start - isInside(start)), Math.max(0, end + isInside(end)));
}

export function shorten(string, most) {
    return string.length > most ? `${sliceSymbols(string, 0, most - 1)}…` : string;
}

// For short strings that stand alone: what has no shape of its own is given one.
export function visible(string) {
    const names = { " ": "␣", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
    const hex = symbol => symbol.codePointAt(0).toString(16).toUpperCase();
    return string.replace(/[\p{C}\p{Z}]/gu, symbol => names[symbol] || `\\x{${hex(symbol)}}`)
        .replace(/^\p{M}/u, "◌$&");
}
