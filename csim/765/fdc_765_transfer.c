/* The execution phase of the commands that read or write, sector by sector. */
#include "765/fdc_765_core.h"

#include <string.h>

static fdc_765_step_t check_drive(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    const unsigned code = fdc_765_code(fdc);

    is->size = fdc->operands[FDC_765_N] < 7 ? fdc->operands[FDC_765_N] : 7;
    if (fdc_765_high(fdc, FDC_765_RDY_N) || (is->head && fdc_765_high(fdc, FDC_765_TWO_SIDE_N))) {
        is->st0 |= FDC_765_ST0_NOT_READY;
        return FDC_765_DONE;
    }
    if (fdc_765_writes(fdc) && !fdc_765_high(fdc, FDC_765_WP_N)) {
        is->st1 |= FDC_765_ST1_NOT_WRITABLE;
        return FDC_765_DONE;
    }
    return code == FDC_765_FORMAT || code == FDC_765_READ_DIAGNOSTIC ? FDC_765_WAIT_INDEX
                                                                     : FDC_765_HUNT;
}

static fdc_765_step_t wait_for_index(fdc_765_t *fdc, bool index)
{
    fdc->is.writer = (fdc_field_writer_t){0};
    if (fdc->is.tc)
        return FDC_765_DONE;
    return !index ? FDC_765_WAIT_INDEX : fdc_765_writes(fdc) ? FDC_765_WRITE : FDC_765_HUNT;
}

static bool halts(const fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;

    if (is->st1 & FDC_765_ST1_OVERRUN)
        return true;
    return fdc_765_code(fdc) != FDC_765_READ_DIAGNOSTIC &&
           ((is->st1 & FDC_765_ST1_DATA_ERROR) ||
            ((is->st2 & FDC_765_ST2_CONTROL_MARK) && !(is->command & FDC_765_WITH_SKIP)));
}

/* After an error, End of Cylinder included, the ID stays on the sector that had it. */
static fdc_765_step_t next_sector(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    uint8_t *operands = fdc->operands;
    const bool diagnostic = fdc_765_code(fdc) == FDC_765_READ_DIAGNOSTIC;
    const bool multi_track = (is->command & FDC_765_WITH_MULTI_TRACK) && !diagnostic;
    const bool other_side = multi_track && !is->head;

    if (halts(fdc))
        return FDC_765_DONE;
    if (diagnostic ? --operands[FDC_765_EOT] != 0 : operands[FDC_765_R] != operands[FDC_765_EOT]) {
        operands[FDC_765_R]++;
        return is->tc ? FDC_765_DONE : FDC_765_HUNT;
    }
    if (!is->tc && !other_side) {
        is->st1 |= FDC_765_ST1_END_OF_CYLINDER;
        return FDC_765_DONE;
    }
    operands[FDC_765_C] = (uint8_t)(operands[FDC_765_C] + !other_side);
    operands[FDC_765_H] ^= multi_track;
    operands[FDC_765_R] = 1;
    is->head |= !is->tc;
    return is->tc ? FDC_765_DONE : FDC_765_CHECK;
}

static fdc_765_step_t take_step(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    switch (fdc->is.step) {
    case FDC_765_CHECK:
        return check_drive(fdc);
    case FDC_765_WAIT_INDEX:
        return wait_for_index(fdc, tick->index);
    case FDC_765_READ:
    case FDC_765_JUDGE_DATA:
    case FDC_765_WRITE:
        return fdc_765_fields(fdc, tick);
    case FDC_765_CLOSE_GATE:
        return fdc->is.encoder.gate ? FDC_765_CLOSE_GATE : FDC_765_NEXT;
    case FDC_765_NEXT:
        return next_sector(fdc);
    default:
        return fdc_765_search(fdc, tick);
    }
}

fdc_765_step_t fdc_765_transfer(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    /* A request that terminal count withdraws leaves no byte. */
    if (is->port.request && fdc_765_enough(fdc))
        is->port.request = is->asked = false;
    if (is->step == FDC_765_CHECK || is->step == FDC_765_NEXT)
        memset(&is->search, 0, sizeof is->search);

    const fdc_765_step_t next = take_step(fdc, tick);
    if (is->step == FDC_765_CHECK || !fdc_765_high(fdc, FDC_765_RDY_N))
        return next;
    is->st0 |= FDC_765_ST0_READY_CHANGED | FDC_765_ST0_NOT_READY;
    return FDC_765_DONE;
}
