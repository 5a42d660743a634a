/* The sieve for AVX2. Only its functions are compiled for it, so the library runs anywhere. */
#include "filters/sieve.h"

#if defined(__x86_64__)
#define VECTOR_BYTES 32
#include "filters/sieve_kernel.h"

bool sieve_avx2(struct sieve *sieve, struct candidates *candidates, struct pace *pace)
{
    return run_sieve(sieve, candidates, pace);
}
#endif
