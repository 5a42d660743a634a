/*
 * The rules are grep's: below a directory a glob is matched against the base name, and an operand
 * against its path or any part of that after a slash. A glob that has a slash, which could match no
 * base name, is always matched in the second way.
 */
#include "globs.h"

#include "common/message.h"
#include "common/utf8.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

/* To load a locale takes time, so ASCII names do without. */
static bool name_matches(const char *glob, const char *name)
{
    if (is_ascii(name, strlen(name)) && is_ascii(glob, strlen(glob)))
        return fnmatch(glob, name, 0) == 0;
    use_utf8_locale(true);
    bool matches = fnmatch(glob, name, 0) == 0;
    use_utf8_locale(false);
    return matches;
}

static const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static bool glob_matches(const char *glob, const char *path, bool is_operand)
{
    if (!is_operand && !strchr(glob, '/'))
        path = base_name(path);
    while (!name_matches(glob, path)) {
        path = strchr(path, '/');
        if (!path++)
            return false;
    }
    return true;
}

/* The last glob that matches decides. If none does, a leading --include shuts out. */
bool wants_file(const struct arguments *globs, const char *path, bool is_operand)
{
    bool is_wanted = true;
    bool is_first = true;
    for (size_t i = 0; i < globs->count; i++) {
        const struct argument *glob = &globs->items[i];
        if (glob->role == GLOB_EXCLUDE_DIRECTORY)
            continue;
        if (glob_matches(glob->text, path, is_operand))
            is_wanted = glob->role == GLOB_INCLUDE;
        else if (is_first)
            is_wanted = glob->role != GLOB_INCLUDE;
        is_first = false;
    }
    return is_wanted;
}

/* Shells complete the name of a directory with a slash. */
static char *without_final_slashes(const char *path)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    return must_have(strndup(path, length));
}

/* Unlike grep's, --exclude-dir='.*' does not shut out the operands "." and "../src". */
bool wants_directory(const struct arguments *globs, const char *path)
{
    char *bare = without_final_slashes(path);
    bool has_name = strcmp(base_name(bare), ".") != 0 && strcmp(base_name(bare), "..") != 0;
    bool is_wanted = true;
    for (size_t i = 0; has_name && is_wanted && i < globs->count; i++) {
        if (globs->items[i].role != GLOB_EXCLUDE_DIRECTORY)
            continue;
        char *glob = without_final_slashes(globs->items[i].text);
        is_wanted = !glob_matches(glob, bare, false);
        free(glob);
    }
    free(bare);
    return is_wanted;
}
