/*
 * Files are read only after all the options, so that --encoding and the prices may stand anywhere
 * on the command line.
 */
#include "common/search.h"

#include "common/decoder.h"
#include "common/message.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define TABLE_NAME_SYMBOLS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-."

/* The roles of the arguments in `table_files`. */
enum { TABLE_OF_K, TABLE_BY_NAME };

/* ---- The options ---- */

static void read_amount(void *field, const struct given *given)
{
    bool is_none = strcmp(given->value, "none") == 0;
    *(struct amount *)field = (struct amount){
        true, is_none ? AREX_FORBIDDEN /* which is also AREX_UNBOUNDED */
                      : (uint32_t)parse_number(given->name, given->value, AREX_MAX_PRICE)};
}

static void set_flag(void *field, const struct given *given)
{
    *(unsigned *)field |=
        given->value ? 1U << parse_choice(given) : (unsigned)given->option->number;
}

static void clear_flag(void *field, const struct given *given)
{
    *(unsigned *)field &= ~(unsigned)given->option->number;
}

void read_encoding(void *field, const struct given *given)
{
    if (!encoding_is_known(given->value))
        die("unknown encoding '%s'; 'iconv -l' lists the known ones", given->value);
    read_string(field, given);
}

static void read_simd(void *field, const struct given *given)
{
    arex_options *options = must_have(arex_options_new());
    read_choice(field, given);
    if (arex_options_set_simd(options, *(arex_simd *)field) != AREX_OK)
        die("--simd: this processor lacks %s", given->value);
    arex_options_free(options);
}

/* In the order of the library's bits. */
static const char *flag_name(int bit)
{
    return (const char *[]){"icase", "bytes", "literal", "infix", "newline", NULL}[bit];
}

static const char *path_name(int path)
{
    return arex_path_name((arex_path)path);
}

static const char *simd_name(int simd)
{
    return arex_simd_name((arex_simd)simd);
}

#define AT(member) .field = offsetof(struct search, member)

const struct option_row edit_options[] = {
    {"-E --max-errors", "K", "allow edits that cost at most K in all (0)", read_amount, AT(k),
     .details = "`none` is no bound."},
    {"-NUM", NULL, "the same as -E NUM, as in -2 or -10", read_amount, AT(k)},
    {"-I --insert-cost", "PRICE", "the price of an extra symbol in the text (1)", read_amount,
     AT(prices[AREX_INSERTION]), .details = "For each kind of edit, the price `none` forbids it."},
    {"-D --delete-cost", "PRICE", "the price of a missing symbol (1)", read_amount,
     AT(prices[AREX_DELETION])},
    {"-S --substitute-cost", "PRICE", "the price of a wrong symbol (1)", read_amount,
     AT(prices[AREX_SUBSTITUTION])},
    {"-T --swap-cost", "PRICE", "the price of swapping two neighbours (none)", read_amount,
     AT(prices[AREX_SWAP])},
    {"--costs", "FILE", "take the edits and prices from a JSON cost table", add_argument,
     AT(table_files), TABLE_OF_K,
     .details = "The four options above override its default prices. A limit in the pattern can "
                "name it too: `dir/ocr.json` is `{@ocr<=2}`."},
    {"--table", "NAME=FILE", "load a cost table for limits such as {@NAME<=2}", add_argument,
     AT(table_files), TABLE_BY_NAME},
    {0}};

const struct option_row pattern_options[] = {
    {"-e --regexp", "PATTERN", "add a pattern", add_argument, AT(patterns), PATTERN_LINES,
     .details = "Several patterns are the branches of one, with groups numbered straight through."},
    {"-f --file", "FILE", "add a pattern for each line of FILE", add_argument, AT(patterns),
     PATTERN_FILE, .details = "`-` is standard input."},
    {"-i --ignore-case", NULL, "ignore case", set_flag, AT(flags), AREX_ICASE,
     .details = "This is Unicode's simple case folding."},
    {"--no-ignore-case", NULL, "undo an earlier -i", clear_flag, AT(flags), AREX_ICASE},
    {"-k -F --literal --fixed-strings", NULL, "let every symbol of the pattern stand for itself",
     set_flag, AT(flags), AREX_LITERAL},
    {"-w --word-regexp", NULL, "match only whole words", set_flag, AT(flags), AREX_WHOLE_WORDS,
     .details = "No word symbol may stand next to the match. Where the pattern can begin or end "
                "only with a word symbol, the match must too."},
    {"-x --line-regexp", NULL, "match only whole lines", set_flag, AT(flags), AREX_WHOLE_LINES,
     .details = "This is `^(?:PATTERN)$`."},
    {"--infix", NULL, "let A&B mean \"and\", and ~A \"not\"", set_flag, AT(flags), AREX_INFIX},
    {"--bytes", NULL, "make each byte a symbol", set_flag, AT(flags), AREX_BYTES},
    {"--newline", NULL, "treat newlines as POSIX's REG_NEWLINE does", set_flag, AT(flags),
     AREX_NEWLINE, .details = "`^` and `$` then hold at each newline, and `.` does not match one."},
    {"--flag", "NAME", "set a flag by its name in the protocol", set_flag, AT(flags),
     .choices = flag_name},
    {"--encoding", "NAME", "convert files from this encoding", read_encoding, AT(encoding),
     .details = "`iconv -l` lists the names. A byte-order mark overrides it."},
    {0}};

const struct option_row alphabet_options[] = {
    {"--alphabet", "SYMBOLS", "keep only the texts that are made of these symbols", read_string,
     .details = "Each stands for itself, in any case under `-i`. The default is every symbol, "
                "newline and invalid bytes included."},
    {0}};

const struct option_row memory_options[] = {
    {"--memory-limit", "SIZE", "refuse to use more memory, as in 512M or 2G", read_size,
     AT(memory_limit),
     .details = "In `arex` it holds for the pattern and for each thread's search, and is `256M` by "
                "default. In `arex-tool` it is `1G`."},
    {0}};

const struct option_row tuning_options[] = {
    {"--path", "NAME", "force one way of searching; no answer changes", read_choice,
     offsetof(struct tuning, path), .choices = path_name},
    {"--simd", "NAME", "force one instruction set; no answer changes", read_simd,
     offsetof(struct tuning, simd), .choices = simd_name},
    {0}};

/* ---- Cost tables ---- */

/* The name replaces an earlier use of it. One that no limit could spell is passed over. */
static void name_table(struct search *search, const char *name, size_t length,
                       const struct cost_table *table)
{
    if (length == 0 || strspn(name, TABLE_NAME_SYMBOLS) < length)
        return;
    for (size_t i = 0; i < search->names.count; i++) {
        struct named_table *known = &search->names.items[i];
        if (strncmp(known->name, name, length) == 0 && !known->name[length]) {
            known->table = table;
            return;
        }
    }
    *LIST_PUSH(&search->names) = (struct named_table){must_have(strndup(name, length)), table};
}

/* dir/ocr.v2.json is the table ocr, ocr.v2 and ocr.v2.json. */
static void name_after_file(struct search *search, const char *path, const struct cost_table *table)
{
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    for (const char *dot = name; (dot = strchr(dot, '.')); dot++)
        name_table(search, name, (size_t)(dot - name), table);
    name_table(search, name, strlen(name), table);
}

static const char *path_after_name(const char *argument)
{
    size_t length = strspn(argument, TABLE_NAME_SYMBOLS);
    if (length == 0 || argument[length] != '=')
        die("--table takes NAME=FILE, not '%s'; a name is made of ASCII letters, digits, '_', '-' "
            "and '.'",
            argument);
    return argument + length + 1;
}

void read_tables(struct search *search, const char *costs_name)
{
    const struct argument *files = search->table_files.items;
    size_t count = search->table_files.count;
    search->tables = zeroed(count, sizeof *search->tables);
    search->costs = (struct cost_table)DEFAULT_COSTS;
    for (size_t i = 0; i < count; i++) {
        bool is_of_k = files[i].role == TABLE_OF_K;
        search->tables[i] = read_cost_table(
            is_of_k ? files[i].text : path_after_name(files[i].text), search->encoding);
        if (is_of_k) {
            search->costs = search->tables[i];
            name_after_file(search, files[i].text, &search->tables[i]);
        }
    }
    /* These names come second, so that they win over those of files. */
    for (size_t i = 0; i < count; i++) {
        const char *name = files[i].role == TABLE_OF_K ? costs_name : files[i].text;
        if (name)
            name_table(search, name, strcspn(name, "="), &search->tables[i]);
    }
    for (int kind = 0; kind < PRICED_KINDS; kind++)
        if (search->prices[kind].is_given)
            search->costs.prices[kind] = search->prices[kind].value;
}

/* ---- For libarex ---- */

/* With no name, it is the table of k. */
static void give_table(arex_options *options, const char *name, const struct cost_table *source)
{
    const char *what = "cannot load a cost table";
    arex_table *table = must_have(arex_table_new());
    for (int kind = 0; kind < PRICED_KINDS; kind++)
        must_succeed(arex_table_set_price(table, (arex_edit_kind)kind, source->prices[kind]), what);
    for (size_t i = 0; i < source->rules.count; i++) {
        const struct cost_rule *rule = &source->rules.items[i];
        must_succeed(arex_table_add_rule(table, rule->from.data, rule->from.length, rule->to.data,
                                         rule->to.length, rule->price),
                     what);
    }
    must_succeed(name ? arex_options_add_table(options, name, table)
                      : arex_options_set_table(options, table),
                 what);
    arex_table_free(table);
}

arex_options *library_options(const struct search *search)
{
    arex_options *options = must_have(arex_options_new());
    must_succeed(arex_options_set_flags(options, search->flags), "flags");
    must_succeed(arex_options_set_k(options, search->k.value), "-E");
    must_succeed(arex_options_set_memory_limit(options, search->memory_limit), "--memory-limit");
    must_succeed(arex_options_set_path(options, search->tuning.path), "--path");
    must_succeed(arex_options_set_simd(options, search->tuning.simd), "--simd");
    if (search->tuning.smallest_cache)
        must_succeed(arex_options_set_cache_size(options, 0), "--smallest-cache");
    give_table(options, NULL, &search->costs);
    for (size_t i = 0; i < search->names.count; i++)
        give_table(options, search->names.items[i].name, search->names.items[i].table);
    return options;
}

void search_free(struct search *search)
{
    for (size_t i = 0; search->tables && i < search->table_files.count; i++)
        cost_table_free(&search->tables[i]);
    for (size_t i = 0; i < search->names.count; i++)
        free(search->names.items[i].name);
    free(search->tables);
    free(search->names.items);
    free(search->table_files.items);
    free(search->patterns.items);
}
