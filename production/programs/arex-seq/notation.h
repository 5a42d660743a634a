/* Turns a pattern as biologists write it into one for the library. */
#ifndef AREX_SEQ_NOTATION_H
#define AREX_SEQ_NOTATION_H

#include "common/bytes.h"

#include <arex.h>
#include <stdbool.h>

enum notation { NOTATION_IUPAC, NOTATION_PROTEIN, NOTATION_PROSITE };

/* Appends the library's pattern to `source`, or returns false with the cause and its offset. */
bool translate_pattern(enum notation notation, const char *written, size_t length,
                       struct bytes *source, arex_error *error);

/* The length of the white space that a text starts with. A spreadsheet's no-break space counts. */
size_t leading_space(const char *text, size_t length);

#endif
