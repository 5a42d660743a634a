/* A line on standard error that rewrites itself, only where someone is watching. */
#include "run.h"

#include "support/program.h"

#include <unistd.h>

#define SECONDS_BETWEEN_UPDATES 0.1

void show_progress(const char *stage, size_t done, size_t total, size_t failures)
{
    static double last_update;
    static int width;

    if (stage && seconds_now() - last_update < SECONDS_BETWEEN_UPDATES)
        return;
    last_update = seconds_now();
    if (!isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "\r%*s\r", width, "");
    width = stage ? fprintf(stderr, "%s %zu of %zu, %zu failed", stage, done, total, failures) : 0;
}
