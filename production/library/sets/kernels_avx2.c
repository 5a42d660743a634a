/* The kernels of a set's filters for AVX2. */
#include "sets/filters.h"

#if defined(__x86_64__)
#define VECTOR_BYTES 32
#include "sets/index_kernel.h"
#include "sets/pack_kernel.h"

KERNEL DECLARE_PROBE_KERNEL(probe_avx2)
{
    run_probe(probe, block, sifting);
}

KERNEL DECLARE_PACK_KERNEL(pack_avx2)
{
    return run_pack(pack, block, stretch, handler);
}
#endif
