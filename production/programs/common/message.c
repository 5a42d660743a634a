/* Messages on standard error. Dying allocates nothing, so it works when memory has run out. */
#include "common/message.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *program_name = "arex";

__attribute__((format(printf, 1, 0))) static void say(const char *format, va_list arguments)
{
    fprintf(stderr, "%s: ", program_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit(EXIT_TROUBLE);
}

void *must_have(void *memory)
{
    if (!memory)
        die("out of memory");
    return memory;
}

void must_succeed(arex_status status, const char *what)
{
    if (status != AREX_OK)
        die("%s: %s", what, arex_status_text(status));
}

void finish_output(void)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        die("write error: %s", strerror(errno));
}
