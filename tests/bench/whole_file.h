/* Gives a peer its text as one block, in the faster of two ways that the benchmark tries. */
#ifndef BENCH_WHOLE_FILE_H
#define BENCH_WHOLE_FILE_H

#include <fcntl.h>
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

#endif
