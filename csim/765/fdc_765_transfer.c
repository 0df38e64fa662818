/* The execution phase of the commands that read, scan or write, sector by sector. */
#include "765/fdc_765_core.h"

#include <string.h>

enum { H_AFTER_FORMAT = 4 }; /* N25 */

static fdc_765_step_t end_with(fdc_765_t *fdc, unsigned st0)
{
    fdc->is.st0 |= (uint8_t)st0;
    return FDC_765_DONE;
}

static fdc_765_step_t check_drive(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    uint8_t *operands = fdc->operands;
    const unsigned code = fdc_765_code(fdc);
    const uint8_t largest = (uint8_t)fdc_765_feature(fdc, FDC_765_LARGEST_SIZE);
    const bool no_such_side = is->head && fdc_765_has(fdc, FDC_765_NEEDS_TWO_SIDES) &&
                              fdc_765_high(fdc, FDC_765_TWO_SIDE_N);

    is->size = operands[FDC_765_N] < largest ? operands[FDC_765_N] : largest;
    if (fdc_765_high(fdc, FDC_765_RDY_N) || no_such_side)
        return end_with(fdc, FDC_765_ST0_NOT_READY);
    if (fdc_765_writes(fdc) && !fdc_765_high(fdc, FDC_765_WP_N)) {
        is->st1 |= FDC_765_ST1_NOT_WRITABLE;
        return FDC_765_DONE;
    }
    if (!fdc_765_head_in_use(fdc))
        return FDC_765_LOAD_HEAD;
    if (code == FDC_765_READ_DIAGNOSTIC && fdc_765_has(fdc, FDC_765_TRACK_FROM_1))
        operands[FDC_765_R] = 1;
    if (code == FDC_765_FORMAT && fdc_765_has(fdc, FDC_765_FORMATS_ALL)) {
        operands[FDC_765_H] = H_AFTER_FORMAT;
        operands[FDC_765_R] = 0; /* and counts the sectors */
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

static bool has_write_fault(const fdc_765_t *fdc)
{
    return fdc_765_writes(fdc) && fdc_765_active(fdc, FDC_765_FAULT_N);
}

static fdc_765_step_t on_to_next_number(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    const unsigned byte_ticks = is->mfm ? 256 : 512;
    const uint8_t stride = fdc_765_scans(fdc) ? fdc->operands[FDC_765_STP_OPERAND] : 1;

    fdc->operands[FDC_765_R] += stride;
    if (is->tc)
        return FDC_765_DONE;
    if (fdc_765_has(fdc, FDC_765_SAMPLES_READY) && fdc_765_high(fdc, FDC_765_RDY_N))
        return end_with(fdc, FDC_765_ST0_NOT_READY);
    if (is->skipped || !fdc_765_has(fdc, FDC_765_DEAF_IN_GAPS))
        return FDC_765_HUNT;
    is->gap_ends = fdc->now + 1 + (uint64_t)fdc->operands[FDC_765_GPL] * byte_ticks; /* N28 */
    return FDC_765_SECTOR_GAP;
}

static fdc_765_step_t after_last_number(fdc_765_t *fdc, bool multi_track)
{
    fdc_765_logic_t *is = &fdc->is;
    uint8_t *operands = fdc->operands;
    const bool second_side =
        fdc_765_has(fdc, FDC_765_SIDE_BY_H) ? operands[FDC_765_H] & 1 : is->head;
    const bool other_side = multi_track && !second_side;

    if (!is->tc && !other_side) {
        is->st1 |= fdc_765_scans(fdc) ? 0 : FDC_765_ST1_END_OF_CYLINDER;
        return FDC_765_DONE;
    }
    operands[FDC_765_C] = (uint8_t)(operands[FDC_765_C] + !other_side);
    operands[FDC_765_H] ^= multi_track;
    operands[FDC_765_R] = 1;
    is->head ^= !is->tc;
    return is->tc ? FDC_765_DONE : FDC_765_CHECK;
}

/* After an error, End of Cylinder included, the ID stays on the sector that had it. */
static fdc_765_step_t next_sector(fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;
    uint8_t *operands = fdc->operands;
    const bool counts_down =
        fdc_765_code(fdc) == FDC_765_READ_DIAGNOSTIC && !fdc_765_has(fdc, FDC_765_TRACK_FROM_1);
    const bool whole = !(is->st1 & (FDC_765_ST1_OVERRUN | FDC_765_ST1_DATA_ERROR));

    if (has_write_fault(fdc))
        return end_with(fdc, FDC_765_ST0_EQUIPMENT_CHECK);
    if (fdc_765_scans(fdc) && whole && (fdc_765_scan_judge(fdc) || is->tc))
        return FDC_765_DONE;
    if (halts(fdc))
        return FDC_765_DONE;
    if (counts_down ? --operands[FDC_765_EOT] != 0 : operands[FDC_765_R] != operands[FDC_765_EOT])
        return on_to_next_number(fdc);
    return after_last_number(fdc, (is->command & FDC_765_WITH_MULTI_TRACK) && !counts_down);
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
    case FDC_765_LOAD_HEAD:
        return fdc_765_head_in_use(fdc) ? FDC_765_CHECK : FDC_765_LOAD_HEAD;
    case FDC_765_SECTOR_GAP:
        return fdc->now >= fdc->is.gap_ends ? FDC_765_HUNT : FDC_765_SECTOR_GAP;
    case FDC_765_CLOSE_GATE:
        return fdc->is.encoder.gate ? FDC_765_CLOSE_GATE : FDC_765_NEXT;
    case FDC_765_NEXT:
        return next_sector(fdc);
    default:
        return fdc_765_search(fdc, tick);
    }
}

/* A chip that only samples READY would wait for ever on a disk that has stopped (N15). */
static bool watches_ready(const fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;
    const bool in_last_gap = is->step == FDC_765_WRITE && fdc_765_code(fdc) == FDC_765_FORMAT &&
                             is->writer.run == FDC_RUN_LAST_GAP;

    if (!fdc_765_has(fdc, FDC_765_SAMPLES_READY))
        return is->step != FDC_765_CHECK;
    return !fdc->strict &&
           (is->step == FDC_765_WAIT_INDEX || is->step == FDC_765_HUNT || in_last_gap);
}

fdc_765_step_t fdc_765_transfer(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    /* A request that terminal count withdraws leaves no byte. */
    if (is->port.request && fdc_765_enough(fdc))
        is->port.request = is->asked = false;
    if (is->step == FDC_765_CHECK || is->step == FDC_765_NEXT)
        memset(&is->search, 0, sizeof is->search);

    const bool ready_lost = fdc_765_high(fdc, FDC_765_RDY_N) && watches_ready(fdc);
    const fdc_765_step_t next = take_step(fdc, tick);

    if (is->step == FDC_765_WRITE && next == FDC_765_DONE && has_write_fault(fdc)) /* of Format */
        is->st0 |= FDC_765_ST0_EQUIPMENT_CHECK;
    return ready_lost ? end_with(fdc, FDC_765_ST0_READY_CHANGED | FDC_765_ST0_NOT_READY) : next;
}
