/* The rules are grep's. */
#include "globs.h"

#include "common/bytes.h"

#include <fnmatch.h>
#include <string.h>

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

/* The last glob that matches decides. If none does, a leading --include shuts out. */
bool wants_file(const struct arguments *globs, const char *path)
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

bool wants_directory(const struct arguments *globs, const char *path)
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
