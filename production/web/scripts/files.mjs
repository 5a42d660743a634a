// Reads a user's file as text. A file that says its encoding, or is valid UTF-8, is read at once.
// Nothing else is guessed: the user is told what is wrong, and asked for the encoding.

export const MOST_BYTES = 32000000;

const MARKS = { "utf-8": "\xef\xbb\xbf", "utf-16le": "\xff\xfe", "utf-16be": "\xfe\xff" };
const NOT_TEXT = {
    "compressed with gzip; expand it first": "\x1f\x8b",
    "a zip archive or an office document; save it as plain text": "PK\x03\x04",
    "a PDF; copy its text and paste that": "%PDF-",
    "in UTF-32, which browsers cannot read; save it as UTF-8": "\xff\xfe\0\0",
};

function recognise(bytes, signatures) {
    const head = String.fromCharCode(...bytes.subarray(0, 8));
    return Object.keys(signatures).find(name => head.startsWith(signatures[name]));
}

function strictly(bytes, encoding) {
    try {
        return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch (error) {
        return null;
    }
}

// Gives {text, note}, or {refusal, needsEncoding}. `chosen` is the user's encoding, or "".
export async function readFile(file, chosen) {
    const refuse = (reason, needsEncoding = false) => ({ refusal: `${file.name} ${reason}.`, needsEncoding });
    if (file.size > MOST_BYTES)
        return refuse(`is larger than the ${MOST_BYTES / 1e6} MB that this page takes; use the command arex`);
    const buffer = await file.arrayBuffer().catch(() => null);
    if (!buffer)
        return refuse("could not be read; it may be a folder");

    const bytes = new Uint8Array(buffer);
    const format = recognise(bytes, NOT_TEXT);
    if (format)
        return refuse(`is ${format}`);
    const marked = recognise(bytes, MARKS);
    if (!marked && !chosen && bytes.includes(0))
        return refuse("holds NUL bytes, so it is binary or UTF-16. If it is text, choose its encoding", true);
    const encoding = chosen || marked || "utf-8";
    const valid = strictly(bytes, encoding);
    const text = valid === null ? new TextDecoder(encoding).decode(bytes) : valid;
    const badLine = valid === null && text.split("\ufffd", 1)[0].split("\n").length;
    if (badLine && !chosen)
        return refuse(`is not valid ${encoding.toUpperCase()} at line ${badLine}. Choose its encoding`, true);

    const sentences = [
        `Read ${file.name} as ${encoding.toUpperCase()}.`,
        badLine && `Bytes that are not valid became \ufffd, first at line ${badLine}.`,
        text.includes("\r") && "Each line end became one newline.", // as a browser does to pasted text
    ];
    return { text: text.replace(/\r\n?/g, "\n"), note: sentences.filter(Boolean).join(" ") };
}
