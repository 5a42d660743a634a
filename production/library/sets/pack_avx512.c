/* The kernel of a pack for AVX-512. */
#include "sets/filters.h"

#if defined(__x86_64__)
#define VECTOR_BYTES 64
#include "sets/pack_kernel.h"

KERNEL DECLARE_PACK_KERNEL(pack_avx512)
{
    run_pack(pack, block, stretch, handler);
}
#endif
