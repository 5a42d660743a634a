/* Messages on standard error, each one line that starts with the program's name. */
#ifndef AREX_PROGRAMS_MESSAGE_H
#define AREX_PROGRAMS_MESSAGE_H

/* The exit status of a program that met an error, as grep's. */
enum { EXIT_TROUBLE = 2 };

/* Each program defines this. */
extern const char program_name[];

__attribute__((format(printf, 1, 2))) void complain(const char *format, ...);

/* Complains and exits with EXIT_TROUBLE. */
__attribute__((format(printf, 1, 2), noreturn)) void die(const char *format, ...);

/* Returns the result of an allocation, or dies if it is NULL. */
__attribute__((returns_nonnull)) void *allocated(void *memory);

#endif
