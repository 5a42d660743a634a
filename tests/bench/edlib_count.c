/*
 * edlib_count read|map K STRING FILE: edlib in infix mode on the file as one block. That finds only
 * the ends at the least distance, which is less work than finding every line; it prints their number.
 * `check` in place of read or map counts the matching lines, one call for each. With `list`
 * after FILE, STRING names a file of strings, which are tried in turn.
 */
#include <edlib.h>

#include "whole_file.h"

int main(int argc, char **argv)
{
    if (argc < 5) {
        fputs("usage: edlib_count read|map|check K STRING FILE [list]\n", stderr);
        return 2;
    }
    EdlibAlignConfig config = edlibNewAlignConfig((int)strtol(argv[2], NULL, 10), EDLIB_MODE_HW,
                                                  EDLIB_TASK_DISTANCE, NULL, 0);
    struct whole_file file = whole_file(argv[4], argv[1]);
    bool by_line = strcmp(argv[1], "check") == 0;
    struct patterns strings = read_patterns(argv[3], has_word(argv + 5, "list"));
    long count = 0;
    for (size_t start = 0; start < file.length;) {
        const char *newline =
            by_line ? memchr(file.bytes + start, '\n', file.length - start) : NULL;
        size_t end = newline ? (size_t)(newline - file.bytes) : file.length;
        bool is_found = false;
        for (unsigned i = 0; i < strings.count && !is_found; i++) {
            EdlibAlignResult result = edlibAlign(strings.items[i], (int)strlen(strings.items[i]),
                                                 file.bytes + start, (int)(end - start), config);
            is_found = result.editDistance >= 0 && result.editDistance <= config.k;
            count += !is_found ? 0 : by_line ? 1 : result.numLocations;
            edlibFreeAlignResult(result);
        }
        start = end + 1;
    }
    free(strings.items);
    printf("%ld\n", count);
    return 0;
}
