/*
 * The yardstick: a grep that computes every column of the plain recurrence, as tightly as scalar C
 * allows. It takes some of arex's options and prints what arex would. It reads them and cost tables
 * with the programs' common code, but takes no parser and no search from libarex.
 */
#include "columns.h"

#include "common/message.h"
#include "common/utf8.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

struct options {
    struct search search;
    bool counts, only_matches, shows_cost, shows_offset, best_only, hides_names;
    const char *delimiter;
};

#define FLAG(name, summary, member)                                                                \
    {                                                                                              \
        name, NULL, summary, set_true, .field = offsetof(struct options, member)                   \
    }

static const struct option_row own_options[] = {
    FLAG("-c", "count the lines that match", counts),
    FLAG("-o", "print each match", only_matches),
    FLAG("-s", "show costs", shows_cost),
    FLAG("-b", "show offsets", shows_offset),
    FLAG("-B", "select only the cheapest lines", best_only),
    FLAG("-h", "hide the names of files, which several files require", hides_names),
    {"-d", "STRING", "search the records between these; ^ and \\n are as in a pattern", read_string,
     .field = offsetof(struct options, delimiter)},
    {0}};

static const struct command yardstick = {
    "yardstick", "[OPTION]... PATTERN FILE...", "search as arex does, column by column",
    .groups = (const struct option_group[]){
        SEARCH_GROUPS(offsetof(struct options, search)), {own_options, .title = "Output"}, {0}}};

struct record {
    const char *text;
    size_t length, offset, file;
};

static struct options options;
static struct automaton *automaton;
static size_t *counts; /* by file */
static struct bytes delimiter;
static bool delimiter_starts_line;

/* ---- One record ---- */

static const uint8_t *symbols_of(struct record record, uint32_t *count)
{
    static struct bytes buffer;
    uint8_t *symbols = (uint8_t *)bytes_reserve(&buffer, record.length + 2) + 1;
    *count = (uint32_t)to_symbols(record.text, record.length, symbols);
    return symbols;
}

static void print_number(size_t number)
{
    if (number >= 10)
        print_number(number / 10);
    putchar_unlocked((int)('0' + number % 10));
}

static void print_part(struct record record, size_t start, size_t end, uint32_t cost)
{
    if (options.shows_offset) {
        print_number(record.offset + start);
        putchar_unlocked(':');
    }
    if (options.shows_cost) {
        print_number(cost);
        putchar_unlocked(':');
    }
    fwrite_unlocked(record.text + start, 1, end - start, stdout);
    putchar_unlocked('\n');
}

static size_t skip_symbols(struct record record, size_t offset, uint32_t count)
{
    for (; count > 0; count--)
        offset += utf8_first(record.text + offset, record.length - offset).length;
    return offset;
}

static bool print_matches(struct record record, const uint8_t *symbols, uint32_t count)
{
    static struct matches matches;
    all_matches(automaton, symbols, count, &matches);
    size_t end = 0;
    uint32_t place = 0;
    for (size_t i = 0; i < matches.count; i++) {
        struct match match = matches.items[i];
        size_t start = START_OF(match.best);
        if (count == record.length) {
            end = match.end;
        } else {
            start = skip_symbols(record, end, START_OF(match.best) - place);
            end = skip_symbols(record, start, match.end - START_OF(match.best));
        }
        place = match.end;
        print_part(record, start, end, COST_OF(match.best));
    }
    return matches.count > 0;
}

static void report(struct record record)
{
    uint32_t count;
    const uint8_t *symbols = symbols_of(record, &count);
    if (options.only_matches) {
        counts[record.file] += print_matches(record, symbols, count);
        return;
    }
    cell best = cheapest_match(automaton, symbols, count, options.shows_cost ? 0 : MOST_COST);
    counts[record.file] += best < DEAD;
    if (best < DEAD && !options.counts)
        print_part(record, 0, record.length, COST_OF(best));
}

static LIST_OF(struct record) cheapest_records;

static void keep_if_cheapest(struct record record)
{
    static uint32_t least_cost = NEVER;
    uint32_t count;
    const uint8_t *symbols = symbols_of(record, &count);
    cell best = cheapest_match(automaton, symbols, count, 0);
    if (best >= DEAD)
        return;
    if (COST_OF(best) < least_cost) {
        least_cost = COST_OF(best);
        lower_bound(automaton, least_cost);
        cheapest_records.count = 0;
    }
    *LIST_PUSH(&cheapest_records) = record;
}

/* ---- Files ---- */

/* The bytes stay, since -B comes back to them. */
static struct record whole_file(const char *path, size_t file)
{
    enum { WORTH_MAPPING = 1 << 16 };
    struct stat status;
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0 || fstat(descriptor, &status) != 0 || status.st_size >= UINT32_MAX)
        die("cannot read %s", path);
    size_t length = (size_t)status.st_size;
    char *text = length < WORTH_MAPPING
                     ? zeroed(length, 1)
                     : mmap(NULL, length, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
    if (length < WORTH_MAPPING ? read(descriptor, text, length) != (ssize_t)length
                               : text == MAP_FAILED)
        die("cannot read %s", path);
    close(descriptor);
    return (struct record){text, length, 0, file};
}

static size_t next_delimiter(struct record file, size_t at)
{
    for (;; at++) {
        const char *found =
            memmem(file.text + at, file.length - at, delimiter.data, delimiter.length);
        if (!found)
            return file.length;
        at = (size_t)(found - file.text);
        if (!delimiter_starts_line || at == 0 || found[-1] == '\n')
            return at;
    }
}

static void search_file(struct record file)
{
    for (size_t at = 0; at < file.length;) {
        size_t end = next_delimiter(file, at);
        if (end > 0 || !options.delimiter) {
            struct record record = {file.text + at, end - at, at, file.file};
            (options.best_only ? keep_if_cheapest : report)(record);
        }
        at = end + delimiter.length;
    }
}

/* ---- The command line ---- */

static void read_delimiter(const char *source)
{
    delimiter_starts_line = *source == '^';
    for (source += delimiter_starts_line; *source; source++) {
        bool is_newline = strncmp(source, "\\n", 2) == 0;
        if (!is_newline && strchr("\\.[(){*+?|^$", *source))
            die("a delimiter must be a plain string");
        bytes_append(&delimiter, is_newline ? "\n" : source, 1);
        source += is_newline;
    }
    if (delimiter.length == 0)
        die("a delimiter must not be empty");
}

static uint32_t at_most(uint32_t amount, uint32_t most)
{
    if (amount > MOST_COST && amount != AREX_UNBOUNDED)
        die("%u is too large", amount);
    return amount < most ? amount : most;
}

static void compile(struct search *search)
{
    read_tables(search, NULL);
    start_symbols(search->flags & AREX_ICASE);
    struct limit limit = {.total = at_most(search->k.value, MOST_COST)};
    if (options.best_only && !search->k.is_given)
        limit.total = MOST_COST;
    bool can_edit = limit.total > 0 || options.best_only || search->costs.rules.count > 0;
    for (int kind = 0; kind < PRICED_KINDS; kind++) {
        limit.prices[kind] = at_most(search->costs.prices[kind], NEVER);
        limit.most[kind] = NEVER;
        can_edit |= limit.prices[kind] == 0;
    }
    struct node *root = parse_patterns(search);
    automaton = build_automaton(can_edit ? with_limit(root, limit) : root, &search->costs,
                                options.shows_cost || options.only_matches || options.best_only);
}

int main(int argc, char **argv)
{
    (void)argc;
    struct operands files = read_command_line(&yardstick, &options, argv);
    if (options.search.patterns.count == 0 && files.count > 0) {
        *LIST_PUSH(&options.search.patterns) = (struct argument){PATTERN_LINES, *files.items++, 0};
        files.count--;
    }
    if (files.count == 0 || (files.count > 1 && !options.hides_names))
        die_of_usage("give one file, or several with -h");
    if ((options.search.flags & (AREX_BYTES | AREX_INFIX | AREX_NEWLINE)) ||
        (options.counts && options.only_matches) ||
        (options.delimiter && !options.counts && !options.only_matches))
        die("these options are not supported");
    read_delimiter(options.delimiter ? options.delimiter : "\\n");
    compile(&options.search);

    counts = zeroed(files.count, sizeof *counts);
    for (size_t file = 0; file < files.count; file++)
        search_file(whole_file(files.items[file], file));
    for (size_t i = 0; i < cheapest_records.count; i++)
        report(cheapest_records.items[i]);
    bool has_match = false;
    for (size_t file = 0; file < files.count; file++) {
        has_match |= counts[file] > 0;
        if (options.counts)
            printf("%zu\n", counts[file]);
    }
    finish_output();
    return !has_match;
}
