/* If standard error is a terminal, a line there shows how far long work has come. */
#ifndef AREX_SEQ_PROGRESS_H
#define AREX_SEQ_PROGRESS_H

#include "batch.h"

#include <pthread.h>

struct progress {
    bool is_running;
    pthread_t thread;
    pthread_mutex_t lock; /* guards what follows, and the terminal */
    pthread_cond_t stopping;
    bool is_stopping;
    bool is_shown;
    size_t file_number, file_count;
    uint64_t records;
    int percent_read;
};

/* Nothing is shown unless `is_wanted`. */
void progress_start(struct progress *progress, size_t file_count, bool is_wanted);
void progress_stop(struct progress *progress);

/* Counts a batch as done. Between these two calls, it may be written to the terminal. */
void progress_pause(struct progress *progress, const struct batch *batch);
void progress_resume(struct progress *progress);

#endif
