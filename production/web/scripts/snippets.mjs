// A request, written as a shell command, as Python and as a line of the protocol. Each finds the
// matches that the page shows. A long text is read from TEXT_FILE, which the page can save.

export const TEXT_FILE = "arex-text.txt";
const MOST_INLINE = 4000;

export const needsFile = request => request.text.length > MOST_INLINE;

// The grep splits its input into lines, and looks for signs of its format. With -aU, and a delimiter
// that never matches, it takes the bytes as they are for one record.
export const needsOneRecord = request => /[\p{Cc}\ufeff]|^BZh/u.test(request.text);

function shellWord(word) {
    return /^[\w.,:=+/@-]+$/.test(word) ? word : `'${word.replace(/'/g, "'\\''")}'`;
}

// A terminal would act on control characters that were pasted into it, so those are escaped.
function printText(text) {
    const controls = /[^\n -~\u0080-\uffff]/g;
    if (!controls.test(text))
        return `printf %s ${shellWord(text)}`;
    const octal = control => `\\0${control.charCodeAt(0).toString(8).padStart(3, "0")}`;
    return `printf %b ${shellWord(text.replace(/\\/g, "\\\\").replace(controls, octal))}`;
}

export function asCommand(request) {
    const { pattern, text, k, flags = [], costs = {}, table, tables = {} } = request;
    const options = { icase: "-i", newline: "--newline", literal: "-F", ins: "-I", del: "-D", sub: "-S", swap: "-T" };
    const words = ["arex", "-obs", "-E", `${k}`, ...flags.map(flag => options[flag])];
    const documents = [];
    // A table is a here-document on a descriptor of its own, so the command needs no file.
    const fileOf = name => `/dev/fd/${documents.push(JSON.stringify(tables[name])) + 2}`;

    for (const [kind, price] of Object.entries(costs))
        words.push(options[kind], price === null ? "none" : `${price}`);
    if (table)
        words.push("--costs", fileOf(table));
    for (const name of Object.keys(tables).filter(other => other !== table || pattern.includes("@")))
        words.push("--table", `${name}=${fileOf(name)}`);
    if (needsOneRecord(request))
        words.push("-aU", "-d", "[^\\s\\S]");
    words.push("-e", pattern);

    const search = words.map(shellWord).join(" ");
    return (needsFile(request) ? `${search} ${TEXT_FILE}` : `${printText(text)} |\n${search}`) +
        documents.map((_, i) => ` ${i + 3}<<'TABLE'`).join("") +
        documents.map(json => `\n${json}\nTABLE`).join("");
}

// JSON's strings and numbers are Python's too.
function pythonValue(value) {
    if (value === null)
        return "None";
    if (Array.isArray(value))
        return `[${value.map(pythonValue).join(", ")}]`;
    if (typeof value === "object")
        return `{${Object.entries(value).map(entry => entry.map(pythonValue).join(": ")).join(", ")}}`;
    return JSON.stringify(value);
}

function pythonPattern(pattern) {
    const canBeRaw = pattern.includes("\\") && !/["\p{Cc}]|\\$/u.test(pattern);
    return canBeRaw ? `r"${pattern}"` : pythonValue(pattern);
}

function pythonText(request) {
    if (needsFile(request))
        return `with open("${TEXT_FILE}", encoding="utf-8", newline="") as file:\n    text = file.read()`;
    const lines = (request.text.match(/[^\n]*\n|[^\n]+/g) || [""]).map(pythonValue);
    return lines.length > 1 ? `text = (${lines.join("\n        ")})` : `text = ${lines[0]}`;
}

export function asPython(request) {
    const { pattern, k, flags = [], costs = {}, table, tables } = request;
    const names = {
        icase: "IGNORECASE", newline: "NEWLINE", literal: "LITERAL",
        ins: "insertion", del: "deletion", sub: "substitution", swap: "swap",
    };
    const pythonFlags = flags.map(flag => names[flag]);
    // The package gives . and $ the meanings that they have in `re`, unless it is told otherwise.
    if (pattern.includes(".") && !flags.includes("newline"))
        pythonFlags.push("DOTALL");
    if (pattern.includes("$"))
        pythonFlags.push("DOLLAR_ENDONLY");

    const values = [
        pythonPattern(pattern),
        pythonFlags.map(flag => `arex.${flag}`).join(" | "),
        `k=${k}`,
        ...Object.entries(costs).map(([kind, price]) => `${names[kind]}=${pythonValue(price)}`),
        table && `table=tables["${table}"]`,
        tables && pattern.includes("@") && "tables=tables",
    ];
    return [
        "import arex\n",
        pythonText(request),
        tables && `tables = ${pythonValue(tables)}`,
        `pattern = arex.compile(${values.filter(Boolean).join(", ")})`,
        "for match in pattern.finditer(text):",
        "    print(match.span(), match.cost, repr(match[0]))",
    ].filter(Boolean).join("\n");
}

export const asProtocol = request => JSON.stringify(request);
