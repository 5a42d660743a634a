/* Any command that works like grep, as a server of the line protocol. */
#ifndef SERVE_GREP_H
#define SERVE_GREP_H

#include "common/values.h"
#include "protocol/protocol.h"

/* Where the command gives its answer. */
enum grep_answer { GREP_STATUS, GREP_OUTPUT, GREP_COST };

struct grep {
    char *const *words; /* of the command, with placeholders; ends with NULL */
    enum grep_answer answer;
    unsigned profiles;
    const char *name;
    const char *flag_words[CASE_FLAG_COUNT];
    bool omits_zero;
};

extern const struct option_row grep_options[];

/* Serves until the input ends, and returns the exit status. Dies of a bad command. */
int serve_grep(const struct grep *grep);

#endif
