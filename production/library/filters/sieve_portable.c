/* The sieve in the compiler's generic vectors: SSE2 on x86-64, NEON on aarch64. */
#define VECTOR_BYTES 16
#include "filters/sieve_kernel.h"

bool sieve_portable(struct sieve *sieve, struct candidates *candidates, struct pace *pace)
{
    return run_sieve(sieve, candidates, pace);
}
