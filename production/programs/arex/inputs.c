/* An input that cannot be opened is handed on like any other, so that its error keeps its place. */
#include "inputs.h"

#include "common/files.h"
#include "common/message.h"
#include "globs.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { COPY_BYTES = 64 << 10 };

static bool is_stdin(const char *operand)
{
    return strcmp(operand, "-") == 0;
}

void inputs_init(struct inputs *inputs, const struct settings *settings)
{
    static char *const standard_input[] = {"-"};
    static char *const this_directory[] = {"."};
    *inputs = (struct inputs){.settings = settings,
                              .operands = settings->operands.items,
                              .count = settings->operands.count};
    inputs->walk.settings = settings;
    if (inputs->count == 0) {
        inputs->operands = settings->recursion == RECURSE_NEVER ? standard_input : this_directory;
        inputs->count = 1;
    }
    inputs->output_is_file = settings->report == REPORT_RECORDS &&
                             fstat(STDOUT_FILENO, &inputs->output) == 0 &&
                             S_ISREG(inputs->output.st_mode);
}

void inputs_rewind(struct inputs *inputs)
{
    walk_stop(&inputs->walk);
    inputs->next = 0;
}

void inputs_free(struct inputs *inputs)
{
    inputs_rewind(inputs);
    for (size_t i = 0; inputs->held && i < inputs->count; i++)
        if (inputs->held[i].fd >= 0)
            close(inputs->held[i].fd);
    free(inputs->held);
}

/* ---- Opening ---- */

static const char *problem_with(const struct inputs *inputs, int fd, struct stat *status)
{
    if (fd < 0 || fstat(fd, status) != 0)
        return strerror(errno);
    if (S_ISDIR(status->st_mode))
        return "Is a directory; -r searches the files in it";
    if (inputs->output_is_file && status->st_dev == inputs->output.st_dev &&
        status->st_ino == inputs->output.st_ino)
        return "the input file is also the output";
    return NULL;
}

/* `fd` is what an attempt to open the input has just returned. */
static void adopt(const struct inputs *inputs, struct input *input, int fd)
{
    struct stat status = {0};
    input->problem = problem_with(inputs, fd, &status);
    if (input->problem && fd >= 0)
        close(fd);
    input->fd = input->problem ? -1 : fd;
    input->is_regular = S_ISREG(status.st_mode);
    input->size = (uint64_t)status.st_size;
}

/* Returns whether the operand is a directory, and has been dealt with. */
static bool take_directory(struct inputs *inputs, const char *operand)
{
    const struct settings *settings = inputs->settings;
    struct stat status;
    if ((settings->recursion == RECURSE_NEVER && settings->globs.count == 0) || is_stdin(operand) ||
        stat(operand, &status) != 0 || !S_ISDIR(status.st_mode))
        return false;
    if (!wants_directory(&settings->globs, operand))
        return true;
    if (settings->recursion == RECURSE_NEVER)
        return false;
    walk_start(&inputs->walk, settings->operands.count > 0 ? operand : "");
    return true;
}

static bool continue_walk(struct inputs *inputs, struct input *input)
{
    int fd;
    input->name = walk_next(&inputs->walk, &fd);
    if (!input->name)
        return false;
    input->is_stdin = false;
    input->shows_name = inputs->settings->names != NAMES_NEVER;
    adopt(inputs, input, fd);
    return true;
}

static bool take_operand(struct inputs *inputs, struct input *input)
{
    const struct settings *settings = inputs->settings;
    const struct held_input *held = inputs->held ? &inputs->held[inputs->next] : NULL;
    const char *operand = inputs->operands[inputs->next++];
    if (take_directory(inputs, operand) ||
        (!is_stdin(operand) && !wants_file(&settings->globs, operand, true)))
        return false;

    input->is_stdin = is_stdin(operand);
    input->name = input->is_stdin ? settings->stdin_label : operand;
    input->shows_name =
        settings->names == NAMES_IF_SEVERAL ? inputs->count > 1 : settings->names == NAMES_ALWAYS;
    if (held && held->fd >= 0)
        adopt(inputs, input, lseek(held->fd, held->start, SEEK_SET) < 0 ? -1 : dup(held->fd));
    else
        adopt(inputs, input, open_input(operand));
    return true;
}

bool inputs_next(struct inputs *inputs, struct input *input)
{
    while (!continue_walk(inputs, input)) {
        if (inputs->next == inputs->count)
            return false;
        if (take_operand(inputs, input))
            break;
    }
    return true;
}

/* ---- Reading twice ---- */

static int copy_to_temporary_file(int fd, const char *name)
{
    const char *directory = getenv("TMPDIR");
    directory = directory && *directory ? directory : "/tmp";
    struct bytes path = {0};
    bytes_printf(&path, "%s/arex-XXXXXX", directory);
    int copy = mkstemp(bytes_string(&path));
    if (copy >= 0)
        unlink(path.data);
    bytes_free(&path);

    char chunk[COPY_BYTES];
    for (ssize_t length; copy >= 0 && (length = read_some(fd, chunk, sizeof chunk)) != 0;) {
        if (length < 0)
            die("%s: %s", name, strerror(errno));
        if (!write_all(copy, chunk, (size_t)length))
            copy = -1;
    }
    if (copy < 0)
        die("-B cannot keep a copy of %s in %s: %s", name, directory, strerror(errno));
    return copy;
}

static struct held_input hold(const char *operand, const char *stdin_label)
{
    struct stat status;
    bool is_standard = is_stdin(operand);
    if ((is_standard ? fstat(STDIN_FILENO, &status) : stat(operand, &status)) != 0 ||
        S_ISDIR(status.st_mode) || (S_ISREG(status.st_mode) && !is_standard))
        return (struct held_input){.fd = -1};
    int fd = open_input(operand);
    if (fd < 0 || S_ISREG(status.st_mode))
        return (struct held_input){fd, lseek(STDIN_FILENO, 0, SEEK_CUR)};
    int copy = copy_to_temporary_file(fd, is_standard ? stdin_label : operand);
    close(fd);
    return (struct held_input){copy, 0};
}

void inputs_hold(struct inputs *inputs)
{
    inputs->held = zeroed(inputs->count, sizeof *inputs->held);
    for (size_t i = 0; i < inputs->count; i++)
        inputs->held[i] = hold(inputs->operands[i], inputs->settings->stdin_label);
}
