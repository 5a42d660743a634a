/* Values are read strictly: "-E 2x" is a mistake to report, not a 2. */
#include "common/values.h"

#include "common/bytes.h"
#include "common/message.h"

#include <arex.h>

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *after_digits(const char *text)
{
    return text + strspn(text, "0123456789");
}

static uint64_t leading_number(const char *option, const char *text, uint64_t most)
{
    errno = 0;
    uint64_t number = strtoull(text, NULL, 10);
    if (errno == ERANGE || number > most)
        die("%s: %s is past the limit of %" PRIu64, option, text, most);
    return number;
}

uint64_t parse_number(const char *option, const char *text, uint64_t most)
{
    if (!*text || *after_digits(text))
        die("%s takes a whole number, 0 or more, not '%s'", option, text);
    return leading_number(option, text, most);
}

uint32_t parse_price(const char *option, const char *text)
{
    if (strcmp(text, "none") == 0)
        return AREX_FORBIDDEN;
    return (uint32_t)parse_number(option, text, AREX_MAX_PRICE);
}

size_t parse_size(const char *option, const char *text)
{
    static const char units[] = "KMG";
    const char *suffix = after_digits(text);
    const char *unit = *suffix && !suffix[1] ? strchr(units, *suffix) : NULL;
    if (suffix == text || (*suffix && !unit))
        die("%s takes a size such as 512M or 2G, not '%s'", option, text);
    unsigned shift = unit ? 10 * (unsigned)(unit - units + 1) : 0;
    return (size_t)leading_number(option, text, SIZE_MAX >> shift) << shift;
}

int parse_choice(const char *option, const char *text, const char *(*name_of)(int))
{
    for (int i = 0; name_of(i); i++)
        if (strcmp(text, name_of(i)) == 0)
            return i;
    struct bytes names = {0};
    for (int i = 0; name_of(i); i++)
        bytes_printf(&names, "%s%s", i == 0 ? "" : name_of(i + 1) ? ", " : " or ", name_of(i));
    complain("%s takes %s, not '%s'", option, bytes_string(&names), text);
    bytes_free(&names);
    exit(EXIT_TROUBLE);
}
