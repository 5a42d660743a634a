/* Opens the regular files below a directory, one at a time, sorted by name. */
#ifndef AREX_GREP_WALK_H
#define AREX_GREP_WALK_H

#include "common/bytes.h"
#include "settings.h"

/* With `settings` set and the rest zero, a walk has no files left. */
struct walk {
    const struct settings *settings;
    struct bytes path;
    bool is_at_root;
    LIST_OF(struct directory) stack; /* from the root down to the current one */
};

/* The root "" is the current directory, with no "./" before the paths. */
void walk_start(struct walk *walk, const char *root);
void walk_stop(struct walk *walk);

/*
 * Returns the next path, which lasts until the next call, or NULL at the end. `*fd` is that file,
 * opened; or -1 for a file or directory that cannot be, with the reason in errno.
 */
const char *walk_next(struct walk *walk, int *fd);

#endif
