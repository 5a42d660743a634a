/*
 * With many small files, system calls are most of the search. Unlike fts and nftw, this walk takes
 * a file's type from its directory entry, and opens it by its bare name.
 */
#include "walk.h"

#include "common/message.h"
#include "globs.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct entry {
    char *name;
    unsigned char type;
};

struct directory {
    DIR *stream;
    struct stat status;
    LIST_OF(struct entry) entries;
    size_t next;
    size_t path_length; /* with its final slash */
};

static int by_name(const void *one, const void *other)
{
    return strcmp(((const struct entry *)one)->name, ((const struct entry *)other)->name);
}

static bool list_entries(struct directory *directory)
{
    for (const struct dirent *entry; (errno = 0, entry = readdir(directory->stream));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            *LIST_PUSH(&directory->entries) =
                (struct entry){must_have(strdup(entry->d_name)), entry->d_type};
    if (errno != 0)
        return false;
    if (directory->entries.count > 0)
        qsort(directory->entries.items, directory->entries.count, sizeof(struct entry), by_name);
    return true;
}

static void close_directory(struct directory *directory)
{
    int reason = errno;
    for (size_t i = 0; i < directory->entries.count; i++)
        free(directory->entries.items[i].name);
    free(directory->entries.items);
    closedir(directory->stream);
    errno = reason;
}

static bool is_ancestor(const struct walk *walk, const struct stat *status)
{
    for (size_t i = 0; i < walk->stack.count; i++)
        if (walk->stack.items[i].status.st_dev == status->st_dev &&
            walk->stack.items[i].status.st_ino == status->st_ino)
            return true;
    return false;
}

/* Enters the directory at the walk's path. One that leads round in a circle counts as empty. */
static bool enter(struct walk *walk, int parent, const char *name)
{
    int fd = openat(parent, name, O_RDONLY | O_DIRECTORY);
    if (fd < 0)
        return false;
    struct directory directory = {.stream = must_have(fdopendir(fd))};
    if (fstat(fd, &directory.status) != 0 ||
        (!is_ancestor(walk, &directory.status) && !list_entries(&directory))) {
        close_directory(&directory);
        return false;
    }
    if (walk->path.length > 0 && walk->path.data[walk->path.length - 1] != '/')
        bytes_append(&walk->path, "/", 1);
    directory.path_length = walk->path.length;
    *LIST_PUSH(&walk->stack) = directory;
    return true;
}

/* An entry that cannot be examined passes for a file, so that opening it reports the reason. */
static unsigned type_of(const struct walk *walk, int parent, const struct entry *entry)
{
    bool follows_links = walk->settings->recursion == RECURSE_THROUGH_LINKS;
    struct stat status;
    if (entry->type != DT_UNKNOWN && !(entry->type == DT_LNK && follows_links))
        return entry->type;
    if (fstatat(parent, entry->name, &status, follows_links ? 0 : AT_SYMLINK_NOFOLLOW) != 0)
        return DT_REG;
    return IFTODT(status.st_mode);
}

/* Returns whether the directory's next entry is for the caller: a file, or a failure. */
static bool take_entry(struct walk *walk, struct directory *directory, int *fd)
{
    const struct entry *entry = &directory->entries.items[directory->next++];
    int parent = dirfd(directory->stream);
    walk->path.length = directory->path_length;
    bytes_append(&walk->path, entry->name, strlen(entry->name));
    const char *path = bytes_string(&walk->path);
    unsigned type = type_of(walk, parent, entry);
    if (type == DT_DIR && wants_directory(&walk->settings->globs, path))
        return !enter(walk, parent, entry->name);
    if (type != DT_REG || !wants_file(&walk->settings->globs, path, false))
        return false;
    *fd = openat(parent, entry->name, O_RDONLY | O_NOCTTY);
    return true;
}

const char *walk_next(struct walk *walk, int *fd)
{
    *fd = -1;
    if (walk->is_at_root) {
        const char *root = walk->path.length > 0 ? bytes_string(&walk->path) : ".";
        walk->is_at_root = false;
        if (!enter(walk, AT_FDCWD, root))
            return root;
    }
    while (walk->stack.count > 0) {
        struct directory *directory = &walk->stack.items[walk->stack.count - 1];
        if (directory->next == directory->entries.count)
            close_directory(&walk->stack.items[--walk->stack.count]);
        else if (take_entry(walk, directory, fd))
            return bytes_string(&walk->path);
    }
    return NULL;
}

void walk_start(struct walk *walk, const char *root)
{
    walk->path.length = 0;
    bytes_append(&walk->path, root, strlen(root));
    walk->is_at_root = true;
}

void walk_stop(struct walk *walk)
{
    while (walk->stack.count > 0)
        close_directory(&walk->stack.items[--walk->stack.count]);
    free(walk->stack.items);
    bytes_free(&walk->path);
    *walk = (struct walk){.settings = walk->settings};
}
