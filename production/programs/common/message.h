/* Messages on standard error, each one line that starts with the program's name. */
#ifndef AREX_PROGRAMS_MESSAGE_H
#define AREX_PROGRAMS_MESSAGE_H

#include <arex.h>

/* The exit status of a program that met an error, as grep's. */
enum { EXIT_TROUBLE = 2 };

extern const char *program_name;

__attribute__((format(printf, 1, 2))) void complain(const char *format, ...);

/* Complains and exits with EXIT_TROUBLE. */
__attribute__((format(printf, 1, 2), noreturn)) void die(const char *format, ...);

/* Returns the result of an allocation, or dies if it is NULL. */
__attribute__((returns_nonnull)) void *must_have(void *memory);

/* Dies, naming `what`, unless a call of the library succeeded. */
void must_succeed(arex_status status, const char *what);

/* Flushes standard output, and dies if any of it could not be written. */
void finish_output(void);

#endif
