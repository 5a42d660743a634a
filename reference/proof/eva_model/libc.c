/* Bodies for what Frama-C's libc only specifies, too loosely for Eva to follow a run through it. */
#include <setjmp.h>
#include <stdlib.h>

#ifdef __FRAMAC__
/* Eva cannot follow a jump, so a run that fails just ends there. */
int setjmp(jmp_buf landing)
{
    return 0;
}
#endif

/* An insertion sort of items made of ints, which is all that the reference sorts. */
void qsort(void *base, size_t count, size_t size, int (*compare)(const void *, const void *))
{
    unsigned *words = base;
    size_t width = size / sizeof *words;
    for (size_t i = 1; i < count; i++) {
        for (unsigned *item = words + i * width; item > words && compare(item - width, item) > 0;
             item -= width) {
            for (unsigned *word = item; word < item + width; word++) {
                unsigned held = *word;
                *word = *(word - width);
                *(word - width) = held;
            }
        }
    }
}
