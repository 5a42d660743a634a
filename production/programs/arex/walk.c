/*
 * With many small files, system calls are most of the search. Unlike fts and nftw, this walk takes
 * a file's type from its directory entry, and opens it by its bare name.
 */
#include "walk.h"

#include "globs.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct directory {
    int fd;
    struct stat status;
    struct dirent **entries;
    int count;
    int next;
    size_t path_length; /* with its final slash */
};

static int is_below(const struct dirent *entry)
{
    return strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
}

static int by_name(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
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
    struct directory directory = {.fd = openat(parent, name, O_RDONLY | O_DIRECTORY)};
    if (directory.fd < 0)
        return false;
    if (fstat(directory.fd, &directory.status) != 0)
        directory.count = -1;
    else if (!is_ancestor(walk, &directory.status))
        directory.count = scandirat(directory.fd, ".", &directory.entries, is_below, by_name);
    if (directory.count < 0) {
        close(directory.fd);
        return false;
    }
    if (walk->path.length > 0 && walk->path.data[walk->path.length - 1] != '/')
        bytes_append(&walk->path, "/", 1);
    directory.path_length = walk->path.length;
    *LIST_PUSH(&walk->stack) = directory;
    return true;
}

static void leave(struct walk *walk)
{
    struct directory *directory = &walk->stack.items[--walk->stack.count];
    for (int i = 0; i < directory->count; i++)
        free(directory->entries[i]);
    free(directory->entries);
    close(directory->fd);
}

/* An entry that cannot be examined passes for a file, so that opening it reports the reason. */
static unsigned type_of(const struct walk *walk, int parent, const struct dirent *entry)
{
    bool follows_links = walk->settings->recursion == RECURSE_THROUGH_LINKS;
    struct stat status;
    if (entry->d_type != DT_UNKNOWN && !(entry->d_type == DT_LNK && follows_links))
        return entry->d_type;
    if (fstatat(parent, entry->d_name, &status, follows_links ? 0 : AT_SYMLINK_NOFOLLOW) != 0)
        return DT_REG;
    return IFTODT(status.st_mode);
}

/* Returns whether the directory's next entry is for the caller: a file, or a failure. */
static bool take_entry(struct walk *walk, struct directory *directory, int *fd)
{
    const struct dirent *entry = directory->entries[directory->next++];
    walk->path.length = directory->path_length;
    bytes_append(&walk->path, entry->d_name, strlen(entry->d_name));
    const char *path = bytes_string(&walk->path);
    unsigned type = type_of(walk, directory->fd, entry);
    if (type == DT_DIR && wants_directory(&walk->settings->globs, path))
        return !enter(walk, directory->fd, entry->d_name);
    if (type != DT_REG || !wants_file(&walk->settings->globs, path))
        return false;
    *fd = openat(directory->fd, entry->d_name, O_RDONLY | O_NOCTTY);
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
        if (directory->next == directory->count)
            leave(walk);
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
        leave(walk);
    free(walk->stack.items);
    bytes_free(&walk->path);
    *walk = (struct walk){.settings = walk->settings};
}
