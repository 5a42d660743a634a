/*
 * hyperscan_count read|map K PATTERN FILE [icase]: Hyperscan's edit_distance on the file as one block.
 * It prints the number of lines in which a match ends. A match may have crossed a newline, so the
 * count can be above the right one; `check` in place of read or map scans line by line instead.
 */
#include <hs/hs.h>
#include <stdbool.h>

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
    return 0;
}

int main(int argc, char **argv)
{
    if (argc < 5) {
        fputs("usage: hyperscan_count read|map|check K PATTERN FILE [icase]\n", stderr);
        return 2;
    }
    hs_expr_ext_t extension = {.edit_distance = (unsigned)strtoul(argv[2], NULL, 10)};
    extension.flags = extension.edit_distance > 0 ? HS_EXT_FLAG_EDIT_DISTANCE : 0;
    const hs_expr_ext_t *extensions = &extension;
    const char *pattern = argv[3];
    unsigned flags = argc > 5 ? HS_FLAG_CASELESS : 0;
    hs_database_t *database = NULL;
    hs_compile_error_t *error = NULL;
    hs_scratch_t *scratch = NULL;
    if (hs_compile_ext_multi(&pattern, &flags, NULL, &extensions, 1, HS_MODE_BLOCK, NULL, &database,
                             &error) != HS_SUCCESS) {
        fprintf(stderr, "%s\n", error->message);
        return 2;
    }
    if (hs_alloc_scratch(database, &scratch) != HS_SUCCESS)
        return 2;

    struct whole_file file = whole_file(argv[4], argv[1]);
    bool by_line = strcmp(argv[1], "check") == 0;
    size_t lines = 0;
    for (size_t start = 0; start < file.length;) {
        size_t end = by_line ? end_of_line(file, start) : file.length;
        struct tally tally = {{file.bytes + start, end - start}, 0, 0};
        if (hs_scan(database, tally.file.bytes, (unsigned)tally.file.length, 0, scratch, count_line,
                    &tally) != HS_SUCCESS)
            return 2;
        lines += tally.lines;
        start = end + 1;
    }
    printf("%zu\n", lines);
    return 0;
}
