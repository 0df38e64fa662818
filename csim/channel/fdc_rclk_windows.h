/* Takes the place of the DPLL where a separator outside gives RCLK: each of its edges ends a
 * window. A pulse at the very tick of an edge belongs to the new window. */
#ifndef FDC_RCLK_WINDOWS_H
#define FDC_RCLK_WINDOWS_H

#include <stdbool.h>

typedef struct {
    bool ends, full;
} fdc_window_t;

typedef struct {
    bool rclk, full;
} fdc_rclk_windows_t;

static inline fdc_window_t fdc_rclk_windows_tick(fdc_rclk_windows_t *self, bool enable, bool rclk,
                                                 bool pulse)
{
    const fdc_window_t window = {enable && rclk != self->rclk, self->full};

    if (window.ends)
        self->full = false;
    self->full = enable && (self->full || pulse);
    self->rclk = rclk;
    return window;
}

#endif
