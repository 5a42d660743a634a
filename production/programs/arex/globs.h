/* Which files and directories --include, --exclude and --exclude-dir let through. */
#ifndef AREX_GREP_GLOBS_H
#define AREX_GREP_GLOBS_H

#include "settings.h"

bool wants_file(const struct arguments *globs, const char *path, bool is_operand);
bool wants_directory(const struct arguments *globs, const char *path);

#endif
