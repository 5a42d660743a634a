/* A thread of its own draws the line, so that it also moves while one long record is searched. */
#include "progress.h"

#include "common/message.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

static void draw(struct progress *progress, unsigned seconds)
{
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    if (foreground > 0 && foreground != getpgrp())
        return;
    fprintf(stderr, ERASE_LINE "%s: %u s, %" PRIu64 " records", program_name, seconds,
            progress->records);
    if (progress->percent_read >= 0)
        fprintf(stderr, ", %d%%", progress->percent_read);
    if (progress->file_count > 1)
        fprintf(stderr, ", file %zu of %zu", progress->file_number, progress->file_count);
    progress->is_shown = true;
}

static void erase(struct progress *progress)
{
    if (progress->is_shown)
        fputs(ERASE_LINE, stderr);
    progress->is_shown = false;
}

static void *draw_every_second(void *context)
{
    struct progress *progress = context;
    struct timespec due;
    clock_gettime(CLOCK_REALTIME, &due);
    pthread_mutex_lock(&progress->lock);
    for (unsigned seconds = 1; !progress->is_stopping; seconds++) {
        due.tv_sec++;
        while (!progress->is_stopping &&
               pthread_cond_timedwait(&progress->stopping, &progress->lock, &due) == 0)
            continue;
        if (!progress->is_stopping)
            draw(progress, seconds);
    }
    erase(progress);
    pthread_mutex_unlock(&progress->lock);
    return NULL;
}

void progress_start(struct progress *progress, size_t file_count, bool is_wanted)
{
    const char *terminal = getenv("TERM");
    *progress = (struct progress){.lock = PTHREAD_MUTEX_INITIALIZER,
                                  .stopping = PTHREAD_COND_INITIALIZER,
                                  .file_number = 1,
                                  .file_count = file_count,
                                  .percent_read = -1};
    progress->is_running =
        is_wanted && isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0) &&
        pthread_create(&progress->thread, NULL, draw_every_second, progress) == 0;
}

void progress_stop(struct progress *progress)
{
    if (!progress->is_running)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->is_stopping = true;
    pthread_cond_signal(&progress->stopping);
    pthread_mutex_unlock(&progress->lock);
    pthread_join(progress->thread, NULL);
}

void progress_pause(struct progress *progress, const struct batch *batch)
{
    pthread_mutex_lock(&progress->lock);
    progress->records += batch->records.count;
    progress->file_number = batch->file_number;
    progress->percent_read = batch->percent_read;
    if (progress->is_shown &&
        (batch->error.length > 0 || (batch->output.buffer.length > 0 && isatty(STDOUT_FILENO))))
        erase(progress);
}

void progress_resume(struct progress *progress)
{
    pthread_mutex_unlock(&progress->lock);
}
