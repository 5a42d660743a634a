/* The plumbing of a command-line program. */
#include "program.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <jansson.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const char *program_name, *invocation;

static void *allocate_for_jansson(size_t size)
{
    return must_have(malloc(size));
}

void program_start(const char *name, const char *invoked_as)
{
    program_name = name;
    invocation = invoked_as;
    json_set_alloc_funcs(allocate_for_jansson, free);
    /* A closed pipe is then a failed write like any other. */
    signal(SIGPIPE, SIG_IGN);
}

const char *program_invocation(void)
{
    return invocation;
}

int program_finish(int status)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    complain("cannot write to standard output: %s", strerror(errno));
    return STATUS_TROUBLE;
}

static void say(const char *format, va_list arguments)
{
    fprintf(stderr, "%s: ", program_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void complain(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void die(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit(STATUS_TROUBLE);
}

void die_of_bad_option(int code, char *const *argv)
{
    if (code == ':')
        die("%s needs a value", argv[optind - 1]);
    if (optopt > 0 && optopt < 0x80)
        die("unknown option -%c; see --help", optopt);
    die("unknown option %s; see --help", argv[optind - 1]);
}

void *must_have(void *allocated)
{
    if (!allocated)
        die("out of memory");
    return allocated;
}

char *formatted(const char *format, ...)
{
    va_list arguments;
    char *text;

    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return must_have(length < 0 ? NULL : text);
}

uint64_t number_option(const char *option, const char *text, uint64_t most)
{
    char *end;

    errno = 0;
    uint64_t number = strtoumax(text, &end, 10);
    if (!isdigit((unsigned char)*text) || *end || errno || number > most)
        die("%s takes a whole number from 0 to %" PRIu64 ", not \"%s\"", option, most, text);
    return number;
}

static bool read_stream(FILE *stream, struct file_text *file)
{
    size_t length = 0, capacity = 0;
    char *memory = NULL;

    while (length == capacity) {
        capacity = 2 * capacity + BUFSIZ;
        memory = must_have(realloc(memory, capacity));
        length += fread(memory + length, 1, capacity - length, stream);
    }
    *file = (struct file_text){memory, {memory, length}};
    return !ferror(stream);
}

static bool take_prefix(struct case_bytes *text, const char *prefix)
{
    size_t length = strlen(prefix);

    if (text->length < length || memcmp(text->data, prefix, length) != 0)
        return false;
    *text = (struct case_bytes){text->data + length, text->length - length};
    return true;
}

bool read_text_file(const char *path, struct file_text *file)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    const char *problem = NULL;

    *file = (struct file_text){0};
    if (!stream || !read_stream(stream, file))
        problem = strerror(errno);
    else if (take_prefix(&file->text, "\xff\xfe") || take_prefix(&file->text, "\xfe\xff"))
        problem = "this is UTF-16; convert it with iconv -f UTF-16 -t UTF-8";
    else
        take_prefix(&file->text, "\xef\xbb\xbf");
    if (stream && stream != stdin)
        fclose(stream);
    if (problem) {
        complain("%s: %s", path, problem);
        free(file->memory);
    }
    return !problem;
}

bool take_line(struct case_bytes *rest, struct case_bytes *line)
{
    if (rest->length == 0)
        return false;

    const char *newline = memchr(rest->data, '\n', rest->length);
    size_t length = newline ? (size_t)(newline - rest->data) : rest->length;
    size_t taken = length + (newline != NULL);

    *line = (struct case_bytes){rest->data, length - (newline && length && newline[-1] == '\r')};
    *rest = (struct case_bytes){rest->data + taken, rest->length - taken};
    return true;
}

double seconds_now(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}
