/* Gives each flux pulse a set width, from the tick that takes it. */
#ifndef FDC_ONE_SHOT_H
#define FDC_ONE_SHOT_H

#include <stdbool.h>
#include <stdint.h>

/* Returns the output as this tick found it. */
static inline bool fdc_one_shot_tick(uint8_t *left, bool fire, unsigned width)
{
    const bool pulse = *left > 0;
    *left = (uint8_t)(fire ? width : (unsigned)(*left - pulse));
    return pulse;
}

#endif
