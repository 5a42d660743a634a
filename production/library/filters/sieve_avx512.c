/* The sieve for AVX-512. Only its functions are compiled for it, so the library runs anywhere. */
#include "filters/sieve.h"

#if defined(__x86_64__)
#define VECTOR_BYTES 64
#include "filters/sieve_kernel.h"

bool sieve_avx512(struct sieve *sieve, struct candidates *candidates, struct pace *pace)
{
    return run_sieve(sieve, candidates, pace);
}
#endif
