/* The chip's half of an analogue loop: divides a VCO into RCLK, and pumps towards each read pulse.
 * A pulse before the middle of its window pumps up until the middle. One after it pumps down for as
 * long as it was late. Neither outlasts the pulse. */
#ifndef FDC_PHASE_DETECTOR_H
#define FDC_PHASE_DETECTOR_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint8_t cycles;   /* of the VCO */
    uint8_t lateness; /* ticks since the middle of the window */
    uint8_t down_left;
    bool vco, pulse;
    bool rclk, up, down;
} fdc_phase_detector_t;

/* `window_cycles` is 4, 8 or 16. */
static inline void fdc_phase_detector_tick(fdc_phase_detector_t *self, bool vco,
                                           unsigned window_cycles, bool enable, bool pulse)
{
    enum { MOST_LATENESS = 15 };
    const bool second_half = self->cycles & window_cycles / 2;
    const bool starts = pulse && !self->pulse;

    if (starts)
        self->down_left = second_half ? self->lateness : 0;
    self->up = enable && pulse && !second_half && (starts || self->up);
    self->down = enable && pulse && self->down_left > 0;
    self->rclk = self->cycles & window_cycles;

    if (self->down_left)
        self->down_left--;
    if (!second_half)
        self->lateness = 0;
    else if (self->lateness < MOST_LATENESS)
        self->lateness++;
    if (vco && !self->vco)
        self->cycles++;
    self->vco = vco;
    self->pulse = pulse;
}

#endif
