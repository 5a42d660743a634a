/* The column of costs in the compiler's generic vectors. */
#define VECTOR_BYTES 16
#include "automata/cells_kernel.h"

bool cells_portable(struct walk *walk, struct cells *cells, size_t stop)
{
    return run_cells(walk, cells, stop);
}
