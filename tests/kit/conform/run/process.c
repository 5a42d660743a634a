/*
 * One poll loop writes the request while it drains both of the child's outputs, so no pipe can
 * fill and stall the two. The child leads a process group, so that a wrapper script dies together
 * with the matcher that it started.
 */
#include "process.h"

#include "support/program.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { READ_END, WRITE_END, CHUNK = 1 << 16, STOP_POLL_MILLISECONDS = 2 };

#define LONGEST_PAUSE_SECONDS 0.1

static volatile sig_atomic_t running_group;

/* Outside our own group, the child no longer gets the terminal's signals. */
static void kill_running_group(void)
{
    if (running_group)
        kill(-running_group, SIGKILL);
}

static void end_with_child(int signal_number)
{
    kill_running_group();
    raise(signal_number);
}

static volatile sig_atomic_t interrupted;

/* Some senders signal both the process and its group, so a second signal at once is the same one. */
static void note_interrupt(int signal_number)
{
    static time_t first;

    if (!interrupted)
        first = time(NULL);
    interrupted = true;
    if (time(NULL) - first > 1) {
        signal(signal_number, SIG_DFL);
        end_with_child(signal_number);
    }
}

static void handle_unless_ignored(int signal_number, void (*handler)(int), unsigned flags)
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = (int)flags}, old;

    if (sigaction(signal_number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        sigaction(signal_number, &action, NULL);
}

void catch_interrupts(void)
{
    static const int polite[] = {SIGHUP, SIGINT, SIGTERM};

    for (size_t i = 0; i < sizeof polite / sizeof *polite; i++)
        handle_unless_ignored(polite[i], note_interrupt, SA_RESTART);
}

bool was_interrupted(void)
{
    return interrupted;
}

static void guard_against_orphans(void)
{
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    static bool guarded;

    if (guarded)
        return;
    guarded = true;
    atexit(kill_running_group);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        handle_unless_ignored(fatal[i], end_with_child, SA_RESETHAND);
    /* Were it ignored, as a parent may leave it, there would be no exit status to wait for. */
    signal(SIGCHLD, SIG_DFL);
}

/* Returns our end of a new pipe, which never blocks, and sets the child's. */
static int open_pipe(int our_end, int *theirs)
{
    int ends[2];

    if (pipe2(ends, O_CLOEXEC) != 0 || fcntl(ends[our_end], F_SETFL, O_NONBLOCK) != 0)
        die("cannot make a pipe: %s", strerror(errno));
    *theirs = ends[our_end == READ_END ? WRITE_END : READ_END];
    return ends[our_end];
}

static int spawn(pid_t *pid, char *const *command, const int standard[3])
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t restored;

    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_init(&actions);
    for (int descriptor = 0; descriptor < 3; descriptor++)
        posix_spawn_file_actions_adddup2(&actions, standard[descriptor], descriptor);

    int error = posix_spawnp(pid, command[0], &actions, &attributes, command, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static void close_end(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

static void forget(struct process *process)
{
    close_end(&process->input);
    close_end(&process->output);
    close_end(&process->errors);
    running_group = process->pid = 0;
}

int process_start(struct process *process, char *const *command)
{
    int theirs[3];

    guard_against_orphans();
    process->input = open_pipe(WRITE_END, &theirs[STDIN_FILENO]);
    process->output = open_pipe(READ_END, &theirs[STDOUT_FILENO]);
    process->errors = open_pipe(READ_END, &theirs[STDERR_FILENO]);

    int error = spawn(&process->pid, command, theirs);
    for (int descriptor = 0; descriptor < 3; descriptor++)
        close(theirs[descriptor]);
    if (error)
        forget(process);
    running_group = process->pid;
    return error;
}

/* The count of bytes moved. A pipe that has ended or broken is closed. */
static size_t moved(ssize_t result, int *descriptor)
{
    if (result == 0 || (result < 0 && errno != EAGAIN && errno != EINTR))
        close_end(descriptor);
    return result > 0 ? (size_t)result : 0;
}

static size_t drain_errors(struct process *process)
{
    char window[sizeof process->last_errors + CHUNK];
    size_t length = process->last_errors_length;
    size_t count = moved(read(process->errors, window + length, CHUNK), &process->errors);

    memcpy(window, process->last_errors, length);
    length += count;
    process->last_errors_length =
        length < sizeof process->last_errors ? length : sizeof process->last_errors;
    memcpy(process->last_errors, window + length - process->last_errors_length,
           process->last_errors_length);
    return count;
}

/* Returns whether a newline came. */
static bool receive(struct process *process)
{
    char *end = bytes_reserve(&process->received, CHUNK);
    size_t count = moved(read(process->output, end, CHUNK), &process->output);

    process->received.length += count;
    return memchr(end, '\n', count) != NULL;
}

/* Not for long: some systems do not tell what a pipe holds, and some children do not read. */
static void wait_until_read(const struct process *process)
{
    double deadline = seconds_now() + LONGEST_PAUSE_SECONDS;
    int unread;

    while (ioctl(process->input, FIONREAD, &unread) == 0 && unread > 0 && seconds_now() < deadline)
        nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
}

/* Writes what fits, up to the next pause. Returns how much of the line is then sent. */
static size_t send_more(struct process *process, struct case_bytes line, struct pauses pauses,
                        size_t sent)
{
    size_t end = pauses.offsets[0] > sent   ? pauses.offsets[0]
                 : pauses.offsets[1] > sent ? pauses.offsets[1]
                                            : line.length;

    sent += moved(write(process->input, line.data + sent, end - sent), &process->input);
    if (sent == end && end < line.length)
        wait_until_read(process);
    return sent;
}

enum exchange process_exchange(struct process *process, struct case_bytes line,
                               struct pauses pauses, double seconds, size_t most)
{
    double deadline = seconds_now() + seconds;
    size_t sent = 0;

    process->received.length = process->last_errors_length = 0;
    while (process->output >= 0 && process->received.length <= most) {
        struct pollfd ends[] = {{sent < line.length ? process->input : -1, POLLOUT, 0},
                                {process->errors, POLLIN, 0},
                                {process->output, POLLIN, 0}};
        double left = deadline - seconds_now();

        if (left <= 0)
            return EXCHANGE_TIMED_OUT;
        if (poll(ends, 3, left < 1 ? (int)(left * 1000) + 1 : 1000) <= 0)
            continue;
        if (ends[0].revents)
            sent = send_more(process, line, pauses, sent);
        if (ends[1].revents)
            drain_errors(process);
        if (ends[2].revents && receive(process))
            return EXCHANGE_REPLIED;
    }
    return process->output < 0 ? EXCHANGE_CLOSED : EXCHANGE_FLOODED;
}

/* Leaves the child unreaped, so that its id cannot pass to another process before the kill. */
static bool has_ended(const struct process *process)
{
    siginfo_t info = {0};

    return waitid(P_PID, (id_t)process->pid, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
}

int process_stop(struct process *process, double grace)
{
    double deadline = seconds_now() + grace;
    int status = -1;
    bool ended;

    if (!process->pid)
        return status;
    close_end(&process->input);
    while (!(ended = has_ended(process)) && seconds_now() < deadline)
        if (drain_errors(process) == 0)
            poll(NULL, 0, STOP_POLL_MILLISECONDS);
    kill(-process->pid, SIGKILL);
    kill(process->pid, SIGKILL); /* in case it left its group */
    waitpid(process->pid, &status, 0);
    drain_errors(process);
    forget(process);
    return ended ? status : -1;
}
