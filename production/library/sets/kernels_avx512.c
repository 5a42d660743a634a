/* The kernels of a set's filters for AVX-512. */
#include "sets/filters.h"

#if defined(__x86_64__)
#define VECTOR_BYTES 64
#include "sets/index_kernel.h"
#include "sets/pack_kernel.h"

KERNEL DECLARE_PROBE_KERNEL(probe_avx512)
{
    run_probe(probe, block, sifting);
}

KERNEL DECLARE_PACK_KERNEL(pack_avx512)
{
    return run_pack(pack, block, stretch, handler);
}
#endif
