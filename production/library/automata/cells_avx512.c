/* The column of costs for AVX-512. */
#include "automata/cells.h"

#if defined(__x86_64__)
#define VECTOR_BYTES 64
#include "automata/cells_kernel.h"

bool cells_avx512(struct walk *walk, struct cells *cells, size_t stop)
{
    return run_cells(walk, cells, stop);
}
#endif
