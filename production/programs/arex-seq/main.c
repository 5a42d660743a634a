/*
 * arex-seq: patterns in FASTA and FASTQ.
 *
 *     patterns: pattern_list -> notation -> query
 *     records:  lines -> reader -> sites -> cigar -> formats
 *
 * This file opens the inputs, and joins the stages that common/in_order.c runs.
 */
#include "common/files.h"
#include "common/in_order.h"
#include "common/message.h"
#include "formats.h"
#include "progress.h"
#include "reader.h"
#include "sites.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EXIT_NOTHING_FOUND = 1 };

struct run {
    struct settings settings;
    struct query query;
    struct progress progress;

    /* The thread that reads */
    size_t files_opened;
    int fd; /* or -1 */
    off_t size;
    struct reader reader;

    /* The thread that prints */
    uint64_t found_in_file;
    bool has_found;
    bool has_failed;
};

/* Returns why the file cannot be searched, or NULL. */
static const char *open_next_file(struct run *run)
{
    const struct settings *settings = &run->settings;
    const char *path = settings->files.items[run->files_opened++];
    run->reader = (struct reader){
        strcmp(path, "-") == 0 ? "(standard input)" : path, settings->notation != NOTATION_IUPAC,
        .keeps_originals = settings->task == TASK_GREP && !settings->only_counts};
    struct stat input;
    struct stat output;
    if ((run->fd = open_input(path)) < 0)
        return strerror(errno);
    lines_start(&run->reader.lines, run->fd, settings->search.encoding);
    bool is_regular = fstat(run->fd, &input) == 0 && S_ISREG(input.st_mode);
    run->size = is_regular ? input.st_size : 0;
    if (is_regular && fstat(STDOUT_FILENO, &output) == 0 && input.st_dev == output.st_dev &&
        input.st_ino == output.st_ino)
        return "the input file is also the output";
    return NULL;
}

static void close_file(struct run *run)
{
    if (run->fd < 0)
        return;
    lines_stop(&run->reader.lines);
    close(run->fd);
    run->fd = -1;
}

static bool read_stage(void *context, void *block, struct ring *ring)
{
    struct run *run = context;
    struct batch *batch = block;
    (void)ring;
    if (run->fd < 0 && run->files_opened == run->settings.files.count)
        return false;
    batch_clear(batch);
    const char *problem = run->fd < 0 ? open_next_file(run) : NULL;
    batch->file = run->reader.file;
    batch->file_number = run->files_opened;
    if (problem)
        bytes_printf(&batch->error, "%s: %s", batch->file, problem);
    else
        read_batch(&run->reader, batch);
    batch->percent_read =
        run->size > 0 ? (int)(100 * run->reader.lines.source.bytes_read / (uint64_t)run->size) : -1;
    if (problem || batch->is_last)
        close_file(run);
    return true;
}

static void search_stage(void *context, void *batch, void *searcher)
{
    (void)context;
    search_batch(searcher, batch);
}

static bool print_stage(void *context, void *block, void *searcher)
{
    struct run *run = context;
    struct batch *batch = block;
    bool has_error = batch->error.length > 0;
    (void)searcher;
    run->found_in_file += batch->found;
    run->has_found |= batch->found > 0;
    run->has_failed |= has_error;
    if (run->settings.only_counts && batch->is_last && !has_error)
        put_count(batch, &run->settings, run->found_in_file);
    if (batch->is_last)
        run->found_in_file = 0;

    progress_pause(&run->progress, batch);
    output_flush(&batch->output);
    if (has_error)
        complain("%s", bytes_string(&batch->error));
    progress_resume(&run->progress);
    return !batch->has_search_failed;
}

static void *start_thread(void *context)
{
    struct run *run = context;
    return searcher_new(&run->settings, &run->query);
}

static void stop_thread(void *searcher)
{
    searcher_free(searcher);
}

static void free_batch(void *batch)
{
    batch_free(batch);
}

static bool reads_keyboard(const struct operands *files)
{
    return files->count == 1 && strcmp(files->items[0], "-") == 0 && isatty(STDIN_FILENO);
}

int main(int argc, char **argv)
{
    static const struct stages stages = {sizeof(struct batch), free_batch, start_thread,
                                         stop_thread,          read_stage, search_stage,
                                         print_stage};
    struct run run = {.fd = -1};
    struct output header = {0};
    (void)argc;
    read_settings(&run.settings, argv);
    query_init(&run.query, &run.settings);
    put_header(&header, &run.settings);
    output_flush(&header);

    progress_start(&run.progress, run.settings.files.count, !reads_keyboard(&run.settings.files));
    run_in_order(&stages, &run, run.settings.threads);
    progress_stop(&run.progress);

    close_file(&run);
    bytes_free(&header.buffer);
    query_free(&run.query);
    search_free(&run.settings.search);
    return run.has_failed ? EXIT_TROUBLE : run.has_found ? EXIT_SUCCESS : EXIT_NOTHING_FOUND;
}
