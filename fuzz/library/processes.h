/* Child processes, in which the matcher may crash. A call that the system refuses is fatal. */
#ifndef LIBRARY_PROCESSES_H
#define LIBRARY_PROCESSES_H

#include <stddef.h>
#include <sys/types.h>

/* Zeroed memory that later children share with this process, for as long as it lives. */
void *shared_memory(size_t size);

/* As fork. On Linux, the child ends if this process does. */
pid_t start_child(void);

/* Returns the status, as waitpid gives it. */
int wait_for(pid_t child);

#endif
