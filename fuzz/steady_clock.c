/*
 * A clock that moves a millisecond each time it is read, preloaded into afl-fuzz for seeded runs.
 *
 * A seed alone does not make AFL++ repeat itself: it mutates otherwise once some seconds have passed
 * without a find, and the clock decides when it notices that it has made enough executions. Its
 * time-outs do not read this clock.
 */
#include <stdlib.h>
#include <sys/time.h>

/* The harness, which afl-fuzz starts, keeps the real clock. */
__attribute__((constructor)) static void stay_in_this_process(void)
{
    unsetenv("LD_PRELOAD");
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int gettimeofday(struct timeval *restrict now, void *restrict zone)
{
    static long milliseconds = 1000000;

    (void)zone;
    milliseconds++;
    *now = (struct timeval){milliseconds / 1000, milliseconds % 1000 * 1000};
    return 0;
}
