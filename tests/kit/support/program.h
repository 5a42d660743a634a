/* What the kit's programs share: exit statuses, complaints, memory, numbers and files. */
#ifndef SUPPORT_PROGRAM_H
#define SUPPORT_PROGRAM_H

#include "protocol/case.h"

#include <stdio.h>

enum { STATUS_PASSED, STATUS_FAILED, STATUS_TROUBLE };

/* Call first. From then on Jansson cannot run out of memory: the program ends instead. */
void program_start(const char *name, const char *invoked_as);
const char *program_invocation(void);

/* `status`, unless standard output could not be written. */
int program_finish(int status);

void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Complains, and ends the program with STATUS_TROUBLE. */
void die(const char *format, ...) __attribute__((noreturn, format(printf, 1, 2)));

/* For what getopt_long returned, given options that start with ':'. */
void die_of_bad_option(int code, char *const *argv) __attribute__((noreturn));

/* These die when out of memory. */
void *must_have(void *allocated) __attribute__((returns_nonnull));
char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Dies unless `text` is a whole number from 0 to `most`. */
uint64_t number_option(const char *option, const char *text, uint64_t most);

struct file_text {
    char *memory; /* to be freed */
    struct case_bytes text;
};

/* Reads a file, or standard input for "-", less a UTF-8 byte order mark. Complains on false. */
bool read_text_file(const char *path, struct file_text *file);

/* Takes the first line from `rest`, without its LF or CRLF. False when none is left. */
bool take_line(struct case_bytes *rest, struct case_bytes *line);

double seconds_now(void);

#endif
