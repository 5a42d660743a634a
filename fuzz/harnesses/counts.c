/* The file is mapped, since a fuzzer kills its harness without warning. campaign.py makes it. */
#include "counts.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static struct counts {
    uint64_t compared, unjudged;
} unread, *counts = &unread;

/* Before main, so that the first input takes the same branches as the rest. */
__attribute__((constructor)) static void map_counts(void)
{
    const char *path = getenv("AREX_FUZZ_COUNTS");
    if (!path)
        return;
    int file = open(path, O_RDWR);
    counts = mmap(NULL, sizeof *counts, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (counts == MAP_FAILED) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    close(file);
}

void count_answers(uint64_t compared, uint64_t unjudged)
{
    counts->compared += compared;
    counts->unjudged += unjudged;
}
