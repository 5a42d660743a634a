/*
 * hyperscan_count read|map K PATTERN FILE [WORD]...: Hyperscan on the file as one block. It prints
 * the number of lines in which a match ends. A match may have crossed a newline, so the count can be
 * above the right one; `check` in place of read or map scans line by line instead.
 *
 * The words are `icase`; `hamming`, for substitutions alone; and `list`, if PATTERN names a file.
 */
#include <hs/hs.h>

#include "whole_file.h"

struct tally {
    struct whole_file file;
    size_t next_line, lines;
};

static size_t end_of_line(struct whole_file file, size_t position)
{
    const char *newline = memchr(file.bytes + position, '\n', file.length - position);
    return newline ? (size_t)(newline - file.bytes) : file.length;
}

static int count_line(unsigned id, unsigned long long start, unsigned long long end, unsigned flags,
                      void *context)
{
    (void)id, (void)start, (void)flags;
    struct tally *tally = context;
    if (end > tally->next_line) {
        tally->lines++;
        tally->next_line = end_of_line(tally->file, end - 1) + 1;
    }
    return tally->next_line > tally->file.length; /* the last line is counted, so stop */
}

static hs_database_t *compile(const char *k, const char *pattern, char **words)
{
    unsigned distance = (unsigned)strtoul(k, NULL, 10);
    hs_expr_ext_t extension = {.edit_distance = distance, .hamming_distance = distance};
    if (distance > 0)
        extension.flags =
            has_word(words, "hamming") ? HS_EXT_FLAG_HAMMING_DISTANCE : HS_EXT_FLAG_EDIT_DISTANCE;
    struct patterns patterns = read_patterns(pattern, has_word(words, "list"));
    const hs_expr_ext_t **extensions = calloc(patterns.count + 1, sizeof(const hs_expr_ext_t *));
    unsigned *flags = calloc(patterns.count + 1, sizeof *flags);
    if (!extensions || !flags)
        exit(2);
    for (unsigned i = 0; i < patterns.count; i++) {
        extensions[i] = &extension;
        flags[i] = has_word(words, "icase") ? HS_FLAG_CASELESS : 0;
    }
    hs_database_t *database = NULL;
    hs_compile_error_t *error = NULL;
    if (hs_compile_ext_multi(patterns.items, flags, NULL, extensions, patterns.count, HS_MODE_BLOCK,
                             NULL, &database, &error) != HS_SUCCESS) {
        fprintf(stderr, "%s\n", error->message);
        exit(2);
    }
    free(patterns.items);
    free(extensions);
    free(flags);
    return database;
}

int main(int argc, char **argv)
{
    if (argc < 5) {
        fputs("usage: hyperscan_count read|map|check K PATTERN FILE [WORD]...\n", stderr);
        return 2;
    }
    hs_database_t *database = compile(argv[2], argv[3], argv + 5);
    hs_scratch_t *scratch = NULL;
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS)
        return 2;

    struct whole_file file = whole_file(argv[4], argv[1]);
    bool by_line = strcmp(argv[1], "check") == 0;
    size_t lines = 0;
    for (size_t start = 0; start < file.length;) {
        size_t end = by_line ? end_of_line(file, start) : file.length;
        struct tally tally = {{file.bytes + start, end - start}, 0, 0};
        hs_error_t status = hs_scan(database, tally.file.bytes, (unsigned)tally.file.length, 0,
                                    scratch, count_line, &tally);
        if (status != HS_SUCCESS && status != HS_SCAN_TERMINATED)
            return 2;
        lines += tally.lines;
        start = end + 1;
    }
    printf("%zu\n", lines);
    return 0;
}
