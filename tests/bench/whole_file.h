/* Gives a peer its patterns, and its text as one block, in either of two ways. */
#ifndef BENCH_WHOLE_FILE_H
#define BENCH_WHOLE_FILE_H

#include <fcntl.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

struct whole_file {
    char *bytes;
    size_t length;
};

/* Maps the file, or with `how` = "read" copies it into huge pages. Exits if it cannot. */
static inline struct whole_file whole_file(const char *path, const char *how)
{
    const size_t huge_page = (size_t)2 << 20;
    struct stat status;
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        perror(path);
        exit(2);
    }
    struct whole_file file = {NULL, (size_t)status.st_size};
    if (strcmp(how, "read") == 0) {
        size_t room = (file.length / huge_page + 1) * huge_page;
        file.bytes = aligned_alloc(huge_page, room);
        madvise(file.bytes, room, MADV_HUGEPAGE);
        if (read(descriptor, file.bytes, file.length) != (ssize_t)file.length)
            file.bytes = MAP_FAILED;
    } else {
        file.bytes = mmap(NULL, file.length, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
    }
    if (file.bytes == MAP_FAILED) {
        perror(path);
        exit(2);
    }
    close(descriptor);
    return file;
}

static inline bool has_word(char **words, const char *word)
{
    while (*words && strcmp(*words, word) != 0)
        words++;
    return *words != NULL;
}

struct patterns {
    const char **items;
    unsigned count;
};

/* One pattern, or with `is_list` the lines of the file of that name. */
static inline struct patterns read_patterns(const char *argument, bool is_list)
{
    struct whole_file file = is_list ? whole_file(argument, "read") : (struct whole_file){0};
    struct patterns patterns = {calloc(file.length + 1, sizeof *patterns.items), !is_list};
    if (!patterns.items)
        exit(2);
    patterns.items[0] = argument;
    for (size_t start = 0, end = 0; end < file.length; end++) {
        if (file.bytes[end] == '\n') {
            file.bytes[end] = '\0';
            patterns.items[patterns.count++] = file.bytes + start;
            start = end + 1;
        }
    }
    return patterns;
}

#endif
