/*
 * Debian has no Jansson for musl. Its archive for glibc needs only these three functions that musl
 * lacks, which are glibc's checked forms of standard ones.
 */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int __vsnprintf_chk(char *to, size_t most, int level, size_t room, const char *format, va_list list)
{
    (void)level;
    return vsnprintf(to, most < room ? most : room, format, list);
}

int __snprintf_chk(char *to, size_t most, int level, size_t room, const char *format, ...)
{
    va_list list;
    va_start(list, format);
    int length = __vsnprintf_chk(to, most, level, room, format, list);
    va_end(list);
    return length;
}

char *__strncpy_chk(char *to, const char *from, size_t most, size_t room)
{
    return strncpy(to, from, most < room ? most : room);
}
