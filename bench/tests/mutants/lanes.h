/* A model that stands in for a Verilated harness simulates all its mutants at once: each bit of a
 * word is another circuit. Lane 0 has no mutant and goes through lockstep as usual, so a lane that
 * differs from it in anything that lockstep compares is killed. */
#ifndef LANES_H
#define LANES_H

#include "engine/verilated_top.h"
#include "util/random.h"

#include <stdio.h>
#include <string.h>

typedef uint64_t lanes_t __attribute__((vector_size(WORDS * 8)));

static const lanes_t NONE = {0};

static inline lanes_t all_if(bool level)
{
    return NONE - (uint64_t)level;
}

static inline lanes_t only_lane(unsigned lane)
{
    lanes_t lanes = NONE;

    lanes[lane / 64] = UINT64_C(1) << lane % 64;
    return lanes;
}

/* Returns lane 0's level. */
static inline uint64_t compare_bit(lanes_t *killed, lanes_t bit)
{
    *killed |= bit ^ all_if(bit[0] & 1);
    return bit[0] & 1;
}

static inline void list_lanes(lanes_t killed)
{
    for (unsigned lane = 0; lane < 64 * WORDS; lane++)
        if (killed[lane / 64] >> lane % 64 & 1)
            printf("killed: %u\n", lane);
}

#endif
