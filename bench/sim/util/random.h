/* Seeded random numbers that are the same on every machine. */
#ifndef RANDOM_H
#define RANDOM_H

#include <stdint.h>

/* `count` is at most 2^32. */
static inline uint64_t random_below(uint64_t *state, uint64_t count)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (*state >> 32) * count >> 32;
}

#endif
