/* What arex says of itself. Each of these ends the program. */
#ifndef AREX_GREP_HELP_H
#define AREX_GREP_HELP_H

__attribute__((noreturn)) void exit_with_help(void);
__attribute__((noreturn)) void exit_with_version(void);
__attribute__((noreturn)) void exit_with_usage(void);

#endif
