/* The request whose lines share.py counts. */
#include "reference.h"

#include <string.h>

int main(void)
{
    const char *source = "[A-Z]{2,3}-[0-9]{4}", *text = "see ticket AB-12x4, not A8 1";
    const struct reference_options options = {
        .k = 2, .costs = {.ins = 1, .del = 1, .sub = 1, .swap = REFERENCE_NULL}};
    struct reference_error error;
    struct reference_matches best;
    struct reference_pattern *pattern =
        reference_compile((struct reference_bytes){source, strlen(source)}, &options, &error);
    bool right = pattern &&
                 reference_search(pattern, REFERENCE_BEST,
                                  (struct reference_bytes){text, strlen(text)}, &best, &error) &&
                 best.count == 1 && best.items[0].start == 11 && best.items[0].end == 18 &&
                 best.items[0].cost == 1;
    reference_free(pattern);
    return !right;
}
