/* Each format has characters of its own that must not come out of a user's text as they are. */
#include "output.h"

#include <string.h>

void put_json_line(json_t *object)
{
    json_dumpf(object, stdout, JSON_COMPACT);
    putchar('\n');
    json_decref(object);
}

void put_json_string(const char *text, size_t length)
{
    json_t *string = must_have(lossy_json_string(text, length));
    json_dumpf(string, stdout, JSON_ENCODE_ANY);
    json_decref(string);
}

void put_c_string(FILE *out, const char *text, size_t length)
{
    fputc('"', out);
    for (size_t at = 0; at < length; at++) {
        char byte = text[at];
        if (byte == '"' || byte == '\\' || (byte == '?' && at > 0 && text[at - 1] == '?'))
            fprintf(out, "\\%c", byte);
        else if (byte == '\n' || byte == '\t')
            fputs(byte == '\n' ? "\\n" : "\\t", out);
        else if (byte < ' ' || byte > '~')
            fprintf(out, "\\%03o", (unsigned)(unsigned char)byte);
        else
            fputc(byte, out);
    }
    fputc('"', out);
}

arex_status checked(arex_status status, const arex_error *error)
{
    if (status >= 0)
        return status;
    die("%s%s", error->message,
        strstr(error->message, "state limit")    ? "; --state-limit raises it"
        : strstr(error->message, "memory limit") ? "; --memory-limit raises it"
                                                 : "");
}
