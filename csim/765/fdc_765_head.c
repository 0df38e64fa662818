/* Readies the drive for a transfer: pulses FR, loads the head, and unloads it some time after (N2,
 * N9, N10). */
#include "765/fdc_765_core.h"

enum { FAULT_RESET_TICKS = 144 };   /* 9 us (N30) */
enum { ROUND_TICKS = 16384 };       /* 1.024 ms */
enum { FIRST_INNER_CYLINDER = 42 }; /* N1 */

static void enter(fdc_765_t *fdc, fdc_765_head_state_t state, uint64_t ticks)
{
    fdc->is.head_timers.state = (uint8_t)state;
    fdc->is.head_timers.due = fdc->now + ticks;
}

/* 0 is the longest time. */
static uint64_t ticks_of_ms(unsigned ms)
{
    return (uint64_t)(ms ? ms : 256) * ROUND_TICKS;
}

void fdc_765_head_tick(fdc_765_t *fdc, bool wanted, bool executing)
{
    const bool time_up = fdc->now == fdc->is.head_timers.due;

    switch (fdc->is.head_timers.state) {
    case FDC_765_HEAD_IDLE:
        if (wanted)
            enter(fdc, FDC_765_FAULT_RESET, FAULT_RESET_TICKS);
        else if (time_up)
            fdc->is.head_timers.loaded = false;
        break;
    case FDC_765_HEAD_IN_USE:
        if (!executing)
            enter(fdc, FDC_765_HEAD_IDLE, ticks_of_ms(16U * fdc->unload_time));
        break;
    default:
        if (time_up && fdc->is.head_timers.loaded)
            enter(fdc, FDC_765_HEAD_IN_USE, 0);
        else if (time_up)
            enter(fdc, FDC_765_HEAD_LOADS, ticks_of_ms(2U * fdc->load_time));
        fdc->is.head_timers.loaded |= time_up;
    }
}

fdc_pins_t fdc_765_head_pins(const fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;
    const bool inner = is->seeker.units[is->unit].present >= FIRST_INNER_CYLINDER;

    if (!fdc_765_has(fdc, FDC_765_HEAD_TIMERS))
        return fdc_pin_if(fdc_765_executing(fdc), FDC_765_HL);
    return fdc_pin_if(is->head_timers.loaded, FDC_765_HL) |
           fdc_pin_if(is->head_timers.state == FDC_765_FAULT_RESET, FDC_765_FR) |
           fdc_pin_if(is->head_timers.state >= FDC_765_HEAD_LOADS && inner, FDC_765_LCT);
}
