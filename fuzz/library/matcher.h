/* The implementer's function, seen as one more engine that the kit can ask and judge. */
#ifndef LIBRARY_MATCHER_H
#define LIBRARY_MATCHER_H

#include "protocol/protocol.h"

/* Calls the function once to learn its ops and profiles, and dies if it claims none. */
struct protocol_server greet_matcher(void);

/* Whether a case, whose right answer has `status`, lies within the matcher's profiles. */
bool is_claimed(const struct protocol_server *matcher, const struct oracle_case *question,
                enum answer_status status);

/* For an answer that is not right: whether it says only that the matcher cannot take the case. */
bool is_decline(const struct oracle_answer *got);

#endif
