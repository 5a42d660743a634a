/* What the program says of itself. */
#ifndef AREX_TOOL_HELP_H
#define AREX_TOOL_HELP_H

__attribute__((noreturn)) void exit_with_help(void);
__attribute__((noreturn)) void exit_with_version(void);
__attribute__((noreturn)) void exit_with_usage(void);

#endif
