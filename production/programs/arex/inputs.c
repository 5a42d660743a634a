/* An input that cannot be opened is handed on like any other, so that its error keeps its place. */
#include "inputs.h"

#include "common/message.h"
#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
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
    *inputs = (struct inputs){
        .settings = settings, .operands = settings->operands, .count = settings->operand_count};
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
    if (inputs->walk)
        fts_close(inputs->walk);
    inputs->walk = NULL;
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

/* ---- Choosing by name ---- */

/* A glob may match the whole path, or what follows any of its slashes. */
static bool glob_matches(const char *glob, const char *path)
{
    while (fnmatch(glob, path, 0) != 0) {
        path = strchr(path, '/');
        if (!path++)
            return false;
    }
    return true;
}

/* As in grep, the last glob that matches decides. If none does, a leading --include shuts out. */
static bool wants_file(const struct arguments *globs, const char *path)
{
    bool is_wanted = true;
    bool is_first = true;
    for (size_t i = 0; i < globs->count; i++) {
        const struct argument *glob = &globs->items[i];
        if (glob->role == ROLE_EXCLUDE_DIRECTORY)
            continue;
        if (glob_matches(glob->text, path))
            is_wanted = glob->role == ROLE_INCLUDE;
        else if (is_first)
            is_wanted = glob->role != ROLE_INCLUDE;
        is_first = false;
    }
    return is_wanted;
}

static bool wants_directory(const struct arguments *globs, const char *path)
{
    struct bytes glob = {0};
    bool is_wanted = true;
    for (size_t i = 0; is_wanted && i < globs->count; i++) {
        if (globs->items[i].role != ROLE_EXCLUDE_DIRECTORY)
            continue;
        glob.length = 0;
        bytes_append(&glob, globs->items[i].text, strlen(globs->items[i].text));
        /* Shells complete the name of a directory with a slash. */
        while (glob.length > 1 && glob.data[glob.length - 1] == '/')
            glob.length--;
        is_wanted = !glob_matches(bytes_string(&glob), path);
    }
    bytes_free(&glob);
    return is_wanted;
}

/* ---- Opening ---- */

static int open_operand(const char *operand)
{
    return is_stdin(operand) ? dup(STDIN_FILENO) : open(operand, O_RDONLY | O_NOCTTY);
}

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

static int by_name(const FTSENT **a, const FTSENT **b)
{
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool start_walk(struct inputs *inputs, char *operand)
{
    enum recursion recursion = inputs->settings->recursion;
    struct stat status;
    if (recursion == RECURSE_NEVER || is_stdin(operand) || stat(operand, &status) != 0 ||
        !S_ISDIR(status.st_mode))
        return false;
    char *roots[] = {operand, NULL};
    int links = recursion == RECURSE_THROUGH_LINKS ? FTS_LOGICAL : FTS_PHYSICAL | FTS_COMFOLLOW;
    inputs->walk = allocated(fts_open(roots, links | FTS_NOCHDIR, by_name));
    return true;
}

/* Returns false for what is passed over: directories, links, devices, pipes and excluded files. */
static bool take_entry(struct inputs *inputs, FTSENT *entry, struct input *input)
{
    const struct settings *settings = inputs->settings;
    bool is_below_implied_root = settings->operand_count == 0 && entry->fts_level > 0;
    *input = (struct input){.name = entry->fts_path + (is_below_implied_root ? strlen("./") : 0),
                            .shows_name = settings->names != NAMES_NEVER,
                            .fd = -1};
    switch (entry->fts_info) {
    case FTS_D:
        if (entry->fts_level > 0 && !wants_directory(&settings->globs, entry->fts_path))
            fts_set(inputs->walk, entry, FTS_SKIP);
        return false;
    case FTS_F:
    case FTS_SLNONE:
        if (!wants_file(&settings->globs, entry->fts_path))
            return false;
        adopt(inputs, input, open(entry->fts_accpath, O_RDONLY | O_NOCTTY));
        return true;
    case FTS_DNR:
    case FTS_ERR:
    case FTS_NS:
        input->problem = strerror(entry->fts_errno);
        return true;
    default:
        return false;
    }
}

static bool continue_walk(struct inputs *inputs, struct input *input)
{
    for (FTSENT *entry; (entry = fts_read(inputs->walk));)
        if (take_entry(inputs, entry, input))
            return true;
    int error = errno;
    fts_close(inputs->walk);
    inputs->walk = NULL;
    *input = (struct input){.name = inputs->operands[inputs->next - 1], .fd = -1};
    input->problem = error ? strerror(error) : NULL;
    return error != 0;
}

static bool take_operand(struct inputs *inputs, struct input *input)
{
    const struct settings *settings = inputs->settings;
    const struct held_input *held = inputs->held ? &inputs->held[inputs->next] : NULL;
    char *operand = inputs->operands[inputs->next++];
    if (start_walk(inputs, operand) ||
        (!is_stdin(operand) && !wants_file(&settings->globs, operand)))
        return false;

    input->name = is_stdin(operand) ? settings->stdin_label : operand;
    input->shows_name =
        settings->names == NAMES_IF_SEVERAL ? inputs->count > 1 : settings->names == NAMES_ALWAYS;
    if (held && held->fd >= 0)
        adopt(inputs, input, lseek(held->fd, held->start, SEEK_SET) < 0 ? -1 : dup(held->fd));
    else
        adopt(inputs, input, open_operand(operand));
    return true;
}

bool inputs_next(struct inputs *inputs, struct input *input)
{
    while (inputs->walk || inputs->next < inputs->count)
        if (inputs->walk ? continue_walk(inputs, input) : take_operand(inputs, input))
            return true;
    return false;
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
    for (ssize_t length; copy >= 0 && (length = read(fd, chunk, sizeof chunk)) != 0;) {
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
    int fd = open_operand(operand);
    if (fd < 0 || S_ISREG(status.st_mode))
        return (struct held_input){fd, lseek(STDIN_FILENO, 0, SEEK_CUR)};
    int copy = copy_to_temporary_file(fd, is_standard ? stdin_label : operand);
    close(fd);
    return (struct held_input){copy, 0};
}

void inputs_hold(struct inputs *inputs)
{
    inputs->held = allocated(calloc(inputs->count, sizeof *inputs->held));
    for (size_t i = 0; i < inputs->count; i++)
        inputs->held[i] = hold(inputs->operands[i], inputs->settings->stdin_label);
}
