/* The names of paths and SIMD levels come from the library, so new ones need no change here. */
#include "route.h"

#include "arex.h"
#include "program.h"

#include <string.h>

typedef const char *(*namer)(int value);

static const char *path_name(int value)
{
    return arex_path_name((arex_path)value);
}

static const char *simd_name(int value)
{
    return arex_simd_name((arex_simd)value);
}

static int value_named(const char *option, namer name_of, const char *name)
{
    for (int value = 0; name_of(value); value++)
        if (strcmp(name, name_of(value)) == 0)
            return value;
    die("%s cannot be \"%s\"; --help lists its values", option, name);
}

static int available_simd(const char *name)
{
    int simd = value_named("--simd", simd_name, name);
    arex_options *options = must_have(arex_options_new());
    arex_status status = arex_options_set_simd(options, (arex_simd)simd);

    arex_options_free(options);
    if (status != AREX_OK)
        die("this processor lacks %s", name);
    return simd;
}

bool read_route_option(int code, const char *value, struct oracle_route *route)
{
    if (code == OPTION_PATH)
        route->path = value_named("--path", path_name, value);
    else if (code == OPTION_SIMD)
        route->simd = available_simd(value);
    else if (code == OPTION_SMALLEST_CACHE)
        route->smallest_cache = true;
    else
        return false;
    return true;
}

static void print_values(const char *option, namer name_of)
{
    printf("  %-22s", option);
    for (int value = 0; name_of(value); value++)
        printf("%s%s", value ? ", " : "", name_of(value));
    putchar('\n');
}

void print_route_help(void)
{
    puts("\nThese force production to go one way. They must never change an answer.");
    print_values("--path NAME", path_name);
    print_values("--simd NAME", simd_name);
    puts("  --smallest-cache      keep as few DFA states as possible");
}
