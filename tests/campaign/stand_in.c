/* A harness that crashes on the inputs that start with CRASH_ON. */
#include "harnesses/counts.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *start = getenv("CRASH_ON");

    if (getenv("AREX_FUZZ_EXPLAIN") && (puts("{\"op\":\"match\"}") < 0 || fflush(stdout) != 0))
        return 0;
    if (start && size >= strlen(start) && memcmp(data, start, strlen(start)) == 0)
        abort();
    count_answers(getenv("COMPARE_NOTHING") ? 0 : 3, 0);
    /* AFL++ tells apart how often a loop ran, which gives it something to find. */
    for (volatile size_t i = 0; i < size && data[i] % 8 != 0;)
        i++;
    return 0;
}
