/* The request whose lines share.py counts. */
#include "arex_reference.h"

#include <string.h>

int main(void)
{
    const char *source = "[A-Z]{2,3}-[0-9]{4}", *text = "see ticket AB-12x4, not A8 1";
    struct arex_ref_options options = AREX_REF_OPTIONS_INIT;
    options.k = 2;
    struct arex_ref_error error;
    struct arex_ref_matches best;
    struct arex_ref_pattern *pattern =
        arex_ref_compile((struct arex_ref_bytes){source, strlen(source)}, &options, &error);
    bool right = pattern &&
                 arex_ref_search(pattern, AREX_REF_BEST,
                                 (struct arex_ref_bytes){text, strlen(text)}, &best, &error) &&
                 best.count == 1 && best.items[0].start == 11 && best.items[0].end == 18 &&
                 best.items[0].cost == 1;
    arex_ref_free(pattern);
    return !right;
}
