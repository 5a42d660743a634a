/* The input is a file with no name, so nothing is left behind however the server ends. */
#include "child.h"

#include "support/program.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* At the end of the pipe, closes it. */
static void drain(struct pollfd *end, struct excerpt *excerpt)
{
    char chunk[BUFSIZ];
    ssize_t count = read_some(end->fd, chunk, sizeof chunk);

    for (ssize_t i = 0; i < count && excerpt->length + 1 < sizeof excerpt->data; i++)
        excerpt->data[excerpt->length++] = chunk[i];
    if (count <= 0) {
        close(end->fd);
        end->fd = -1;
    }
}

void child_run(struct child *child, char *const *command, const struct bytes *input)
{
    FILE *file = tmpfile();
    int output[2], errors[2];
    posix_spawn_file_actions_t actions;
    pid_t pid;

    if (!file || !write_all(fileno(file), input->data, input->length) ||
        lseek(fileno(file), 0, SEEK_SET) != 0 || pipe2(output, O_CLOEXEC) != 0 ||
        pipe2(errors, O_CLOEXEC) != 0)
        die("cannot prepare the command's input and output: %s", strerror(errno));
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(file), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, errors[1], STDERR_FILENO);
    *child =
        (struct child){.error = posix_spawnp(&pid, command[0], &actions, NULL, command, environ)};
    posix_spawn_file_actions_destroy(&actions);
    fclose(file);
    close(output[1]);
    close(errors[1]);

    struct pollfd ends[] = {{output[0], POLLIN, 0}, {errors[0], POLLIN, 0}};
    while (ends[0].fd >= 0 || ends[1].fd >= 0) {
        if (poll(ends, 2, -1) <= 0)
            continue;
        if (ends[0].revents)
            drain(&ends[0], &child->output);
        if (ends[1].revents)
            drain(&ends[1], &child->errors);
    }
    if (!child->error && waitpid(pid, &child->status, 0) < 0)
        die("cannot wait for %s: %s", command[0], strerror(errno));
}
