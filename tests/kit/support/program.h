/* What the kit's programs need beyond what they share with arex. */
#ifndef SUPPORT_PROGRAM_H
#define SUPPORT_PROGRAM_H

#include "common/files.h"
#include "common/message.h"
#include "common/search.h"
#include "engines/engines.h"

#include <stdio.h>

enum { STATUS_PASSED, STATUS_FAILED, STATUS_TROUBLE = EXIT_TROUBLE };

/* Call first. From then on Jansson cannot run out of memory: the program ends instead. */
void program_start(const char *name, const char *invoked_as);
const char *program_invocation(void);

/* The options that force production to go one way, for settings with a struct tuning at `at`. */
extern const struct option_row cache_options[];
/* clang-format off */
#define ROUTE_GROUPS(at) {tuning_options, "Production", .offset = (at)}, {cache_options, .offset = (at)}
/* clang-format on */

struct oracle_route route_of(struct tuning tuning);

/* For --profile, which adds to a set of profiles those that it lists with commas between. */
option_reader read_profiles;
const char *name_of_profile(int profile);

/* Takes the first line from `rest`, without its LF or CRLF. False when none is left. */
bool take_line(struct case_bytes *rest, struct case_bytes *line);

double seconds_now(void);

#endif
