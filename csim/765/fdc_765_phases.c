/* The command, execution and result phases, and the commands that need no disk. */
#include "765/fdc_765_core.h"

enum { SELECT_TICKS = 63 }; /* for a newly selected drive to answer */
enum { LATER_RESULTS = 6 };

static const struct {
    uint8_t parameters;
    bool is_transfer;
} COMMANDS[32] = {
    [FDC_765_READ_DIAGNOSTIC] = {8, true}, [FDC_765_WRITE_DATA] = {8, true},
    [FDC_765_READ_DATA] = {8, true},       [FDC_765_WRITE_DELETED] = {8, true},
    [FDC_765_READ_DELETED] = {8, true},    [FDC_765_READ_ID] = {1, true},
    [FDC_765_FORMAT] = {5, true},          [FDC_765_SPECIFY] = {2, false},
    [FDC_765_SENSE_DEVICE] = {1, false},   [FDC_765_RECALIBRATE] = {1, false},
    [FDC_765_SEEK] = {2, false},           [FDC_765_CONFIG] = {1, false},
};

static void ask_in(fdc_765_t *fdc, fdc_765_phase_t phase)
{
    fdc->is.phase = phase;
    fdc_765_ask(fdc);
}

static void offer_in(fdc_765_t *fdc, fdc_765_phase_t phase, unsigned byte)
{
    fdc->is.phase = phase;
    fdc->is.place = 0;
    fdc_765_offer(fdc, (uint8_t)byte);
}

static bool allowed(const fdc_765_t *fdc, unsigned code)
{
    if (COMMANDS[code].is_transfer)
        return !fdc_765_units_busy(fdc);
    return COMMANDS[code].parameters &&
           (code == FDC_765_SEEK || code == FDC_765_RECALIBRATE || !fdc_765_units_ended(fdc));
}

static void take_command(fdc_765_t *fdc, fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    is->command = is->port.data;
    is->place = 0;
    const unsigned code = fdc_765_code(fdc);
    const uint8_t post = fdc_765_first_post(fdc);

    is->is_transfer = COMMANDS[code].is_transfer && allowed(fdc, code);
    if (is->is_transfer)
        is->mfm = is->command & FDC_765_WITH_MFM;
    if (allowed(fdc, code)) {
        ask_in(fdc, FDC_765_PARAMETERS);
    } else if (code == FDC_765_SENSE_INTERRUPT && post) {
        tick->sense = true;
        tick->unit = is->unit = post % FDC_765_UNITS;
        offer_in(fdc, FDC_765_POST, post);
    } else {
        offer_in(fdc, FDC_765_RESULT, FDC_765_ST0_INVALID);
    }
}

static void take_parameter(fdc_765_t *fdc, fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;
    const unsigned code = fdc_765_code(fdc);
    const uint8_t byte = is->port.data;
    const unsigned place = is->place++;
    const bool last = is->place == COMMANDS[code].parameters;
    const bool needs_drive = is->is_transfer || code == FDC_765_SENSE_DEVICE;

    if (place == 0) {
        is->unit = byte % FDC_765_UNITS;
        is->head = needs_drive ? byte & 4 : is->head;
    } else { /* Format's N SC GPL D go where a read's N EOT GPL DTL do. */
        fdc->operands[place - 1 + (code == FDC_765_FORMAT ? FDC_765_N : 0)] = byte;
    }
    if (code == FDC_765_SPECIFY && last)
        fdc->non_dma = byte & 1;
    else if (code == FDC_765_SPECIFY)
        fdc->step_rate = byte >> 4;
    if (code == FDC_765_CONFIG) {
        is->long_gap = byte & 1;
        is->early_gate = byte & 2;
    }
    tick->seek = last && code == FDC_765_SEEK;
    tick->recalibrate = code == FDC_765_RECALIBRATE;
    tick->unit = is->unit;
    tick->target = byte;

    if (last && needs_drive)
        is->phase = FDC_765_CLAIM;
    else
        ask_in(fdc, last ? FDC_765_COMMAND : FDC_765_PARAMETERS);
}

static unsigned head_and_unit(const fdc_765_t *fdc)
{
    return (fdc->is.head ? 4U : 0U) | fdc->is.unit;
}

static unsigned drive_status(const fdc_765_t *fdc)
{
    const fdc_pins_t active = fdc->present & ~fdc->inputs;

    return (active & FDC_765_WP_N ? FDC_765_ST3_PROTECTED : 0U) |
           (active & FDC_765_RDY_N ? FDC_765_ST3_READY : 0U) |
           (active & FDC_765_TK0_N ? FDC_765_ST3_TRACK0 : 0U) |
           (active & FDC_765_TWO_SIDE_N ? FDC_765_ST3_TWO_SIDED : 0U);
}

static void select_drive(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;

    if (is->select_ticks++ < SELECT_TICKS)
        return;
    is->select_ticks = is->st0 = is->st1 = is->st2 = 0;
    if (is->is_transfer)
        is->phase = FDC_765_EXECUTE;
    else
        offer_in(fdc, FDC_765_RESULT, drive_status(fdc) | head_and_unit(fdc));
}

static void execute(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    if (is->step != FDC_765_DONE) {
        is->step = fdc_765_transfer(fdc, tick);
        return;
    }
    is->step = FDC_765_CHECK;
    offer_in(fdc, FDC_765_RESULT,
             is->st0 | (is->st0 || is->st1 ? FDC_765_ST0_ABNORMAL : 0U) | head_and_unit(fdc));
}

static void next_result(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    const unsigned place = is->place++;

    if (!is->is_transfer || place == LATER_RESULTS)
        ask_in(fdc, FDC_765_COMMAND);
    else
        fdc_765_offer(fdc, place == 0 ? is->st1 : place == 1 ? is->st2 : fdc->operands[place - 2]);
}

void fdc_765_phases_tick(fdc_765_t *fdc, fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    if (is->port.request && is->phase != FDC_765_EXECUTE)
        return;
    switch (is->phase) {
    case FDC_765_JUST_RESET:
        ask_in(fdc, FDC_765_COMMAND);
        break;
    case FDC_765_COMMAND:
        take_command(fdc, tick);
        break;
    case FDC_765_PARAMETERS:
        take_parameter(fdc, tick);
        break;
    case FDC_765_CLAIM:
        is->phase = fdc_765_stepping(fdc) ? FDC_765_CLAIM : FDC_765_SELECT;
        break;
    case FDC_765_SELECT:
        select_drive(fdc);
        break;
    case FDC_765_EXECUTE:
        execute(fdc, tick);
        break;
    case FDC_765_POST:
        tick->sensed_seek_end = is->port.data & FDC_765_ST0_SEEK_END;
        tick->unit = is->unit;
        offer_in(fdc, FDC_765_RESULT, is->seeker.units[is->unit].present);
        break;
    default:
        next_result(fdc);
    }
}

uint64_t fdc_765_phases_quiet(const fdc_765_t *fdc)
{
    if (fdc->is.phase == FDC_765_SELECT)
        return (uint64_t)(SELECT_TICKS - fdc->is.select_ticks);
    return fdc->is.phase == FDC_765_CLAIM ? 0 : FDC_NEVER;
}

bool fdc_765_place_is_sound(const fdc_765_t *fdc)
{
    if (fdc->is.phase == FDC_765_PARAMETERS)
        return fdc->is.place < COMMANDS[fdc_765_code(fdc)].parameters;
    return fdc->is.phase != FDC_765_RESULT || fdc->is.place <= LATER_RESULTS;
}
