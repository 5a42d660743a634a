/* The file is mapped, since a fuzzer kills its harness without warning. campaign.py makes it. */
#include "counts.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static struct counts {
    uint64_t compared, unjudged;
} unread, *counts = &unread;

static int file;

/* The current input, in a program that AFL++'s runtime is linked into. */
extern const uint8_t *afl_input __asm__("__afl_fuzz_ptr") __attribute__((weak));
extern const uint32_t *afl_input_size __asm__("__afl_fuzz_len") __attribute__((weak));

/* The signal comes again once this returns, and then ends the process. */
static void save_input(int signal_number)
{
    (void)signal_number;
    if (&afl_input && afl_input && ftruncate(file, sizeof *counts) == 0 &&
        lseek(file, 0, SEEK_END) > 0 && write(file, afl_input, *afl_input_size) < 0)
        _exit(EXIT_FAILURE);
}

/* Before main, so that the first input takes the same branches as the rest. */
__attribute__((constructor)) static void map_counts(void)
{
    const char *path = getenv("AREX_FUZZ_COUNTS");
    if (!path)
        return;
    file = open(path, O_RDWR);
    counts = mmap(NULL, sizeof *counts, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (counts == MAP_FAILED) {
        perror(path);
        exit(EXIT_FAILURE);
    }
    struct sigaction once = {.sa_handler = save_input, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGABRT, &once, NULL);
    sigaction(SIGSEGV, &once, NULL);
}

void count_answers(uint64_t compared, uint64_t unjudged)
{
    counts->compared += compared;
    counts->unjudged += unjudged;
}
