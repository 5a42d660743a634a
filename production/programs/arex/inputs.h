/* Opens the inputs in turn: the operands, and under -r the files below them, sorted by name. */
#ifndef AREX_GREP_INPUTS_H
#define AREX_GREP_INPUTS_H

#include "walk.h"

#include <sys/stat.h>

struct input {
    const char *name; /* lasts until the next input is opened */
    bool shows_name;
    bool is_stdin;
    int fd;              /* the caller's to close; or -1, and `problem` says why */
    const char *problem; /* lasts as `name` does */
    bool is_regular;
    uint64_t size; /* if it is regular */
};

/* An operand that can be opened only once, held open so that -B can read it again. */
struct held_input {
    int fd; /* or -1 */
    off_t start;
};

struct inputs {
    const struct settings *settings;
    char *const *operands;
    size_t count;
    size_t next;
    struct walk walk;
    struct held_input *held; /* one for each operand, or NULL */
    bool output_is_file;
    struct stat output;
};

void inputs_init(struct inputs *inputs, const struct settings *settings);
void inputs_free(struct inputs *inputs);

/* Returns false when there are no more. */
bool inputs_next(struct inputs *inputs, struct input *input);

/* Copies pipes and devices to temporary files, so that inputs_rewind works on them too. */
void inputs_hold(struct inputs *inputs);
void inputs_rewind(struct inputs *inputs);

#endif
