/* The command, execution and result phases, and the commands that need no disk. */
#include "765/fdc_765_core.h"

enum { SELECT_TICKS = 63 }; /* for a newly selected drive to answer */
/* The same, around a pulse of RW/SEEK (N2, N30) */
enum { SENSE_TICKS = 511, SEEK_LINES_FROM = 192, SEEK_LINES_TO = 256 };
/* N7: the status is stale, RQM returns, and CB outlasts that after a seek; EXM falls, and the
 * result comes. */
enum {
    STALE_TICKS = 192,
    BYTE_TICKS = 223,
    LINGER_TICKS = 96,
    FINISH_TICKS = 687,
    REPORT_TICKS = 159
};
enum { LATER_RESULTS = 6 };

static const struct {
    uint8_t parameters;
    bool is_transfer;
} COMMANDS[32] = {
    [FDC_765_READ_DIAGNOSTIC] = {8, true},
    [FDC_765_WRITE_DATA] = {8, true},
    [FDC_765_READ_DATA] = {8, true},
    [FDC_765_WRITE_DELETED] = {8, true},
    [FDC_765_READ_DELETED] = {8, true},
    [FDC_765_READ_ID] = {1, true},
    [FDC_765_FORMAT] = {5, true},
    [FDC_765_SPECIFY] = {2, false},
    [FDC_765_SENSE_DEVICE] = {1, false},
    [FDC_765_RECALIBRATE] = {1, false},
    [FDC_765_SEEK] = {2, false},
    [FDC_765_CONFIG] = {1, false},
    [FDC_765_SCAN_EQUAL] = {8, true},
    [FDC_765_SCAN_LOW_OR_EQUAL] = {8, true},
    [FDC_765_SCAN_HIGH_OR_EQUAL] = {8, true},
};

unsigned fdc_765_parameters(uint8_t command)
{
    return COMMANDS[command % 32].parameters;
}

static void ask_in(fdc_765_t *fdc, fdc_765_phase_t phase)
{
    fdc->is.phase = (uint8_t)phase;
    fdc_765_ask(fdc);
}

static void offer_in(fdc_765_t *fdc, fdc_765_phase_t phase, unsigned byte)
{
    fdc->is.phase = (uint8_t)phase;
    fdc->is.place = 0;
    fdc_765_offer(fdc, (uint8_t)byte);
}

/* Only the transfers ignore flags that they cannot use (N6). */
static bool has_stray_flags(const fdc_765_t *fdc)
{
    return fdc_765_has(fdc, FDC_765_WHOLE_BYTE_CODES) && fdc->is.command != fdc_765_code(fdc);
}

static bool allowed(const fdc_765_t *fdc, unsigned code)
{
    const bool refuses = fdc_765_has(fdc, FDC_765_SEEKS_REFUSE);

    if (fdc_765_scans(fdc))
        return fdc_765_has(fdc, FDC_765_SCANS);
    if (COMMANDS[code].is_transfer)
        return !(refuses && fdc_765_units_busy(fdc));
    if (!COMMANDS[code].parameters || has_stray_flags(fdc) ||
        (code == FDC_765_CONFIG && !fdc_765_has(fdc, FDC_765_CONFIGURES)))
        return false;
    return code == FDC_765_SEEK || code == FDC_765_RECALIBRATE ||
           !(refuses && fdc_765_units_ended(fdc));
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
    } else if (code == FDC_765_SENSE_INTERRUPT && post && !has_stray_flags(fdc)) {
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
    if (code == FDC_765_SPECIFY && last) {
        fdc->load_time = byte >> 1;
        fdc->non_dma = byte & 1;
    } else if (code == FDC_765_SPECIFY) {
        fdc->step_rate = byte >> 4;
        fdc->unload_time = byte & 15;
    }
    if (code == FDC_765_CONFIG) {
        is->long_gap = byte & 1;
        is->early_gate = byte & 2;
    }
    tick->seek = last && code == FDC_765_SEEK;
    tick->recalibrate = code == FDC_765_RECALIBRATE;
    tick->unit = is->unit;
    tick->target = byte;
    if ((tick->seek || tick->recalibrate) && fdc_765_has(fdc, FDC_765_SLOW_HANDSHAKE))
        is->busy_until = fdc->now + 1 + LINGER_TICKS;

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

    return (active & FDC_765_FAULT_N ? FDC_765_ST3_FAULT : 0U) |
           (active & FDC_765_WP_N ? FDC_765_ST3_PROTECTED : 0U) |
           (active & FDC_765_RDY_N ? FDC_765_ST3_READY : 0U) |
           (active & FDC_765_TK0_N ? FDC_765_ST3_TRACK0 : 0U) |
           (active & FDC_765_TWO_SIDE_N ? FDC_765_ST3_TWO_SIDED : 0U);
}

static void select_drive(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;

    is->st0 = 0;
    is->st1 = 0;
    is->st2 = 0;
    if (is->is_transfer)
        is->phase = FDC_765_EXECUTE;
    else
        offer_in(fdc, FDC_765_RESULT, drive_status(fdc) | head_and_unit(fdc));
}

static void report(fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;

    offer_in(fdc, FDC_765_RESULT,
             is->st0 | (is->st0 || is->st1 ? FDC_765_ST0_ABNORMAL : 0U) | head_and_unit(fdc));
}

static void execute(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    if (is->step != FDC_765_DONE) {
        is->step = (uint8_t)fdc_765_transfer(fdc, tick);
        return;
    }
    is->step = FDC_765_CHECK;
    if (fdc_765_has(fdc, FDC_765_SLOW_HANDSHAKE))
        is->phase = FDC_765_FINISH;
    else
        report(fdc);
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

static bool senses_both_lines(const fdc_765_t *fdc)
{
    return fdc->is.phase == FDC_765_SELECT && !fdc->is.is_transfer &&
           fdc_765_has(fdc, FDC_765_MULTIPLEXED);
}

static bool digests_a_byte(const fdc_765_t *fdc)
{
    const unsigned phase = fdc->is.phase;

    return !fdc->is.port.request && fdc_765_has(fdc, FDC_765_SLOW_HANDSHAKE) &&
           (phase == FDC_765_COMMAND || phase == FDC_765_PARAMETERS || phase == FDC_765_POST ||
            phase == FDC_765_RESULT);
}

/* The ticks for which the phase waits before it acts. */
static unsigned wait_ticks(const fdc_765_t *fdc)
{
    switch (fdc->is.phase) {
    case FDC_765_SELECT:
        return senses_both_lines(fdc) ? SENSE_TICKS : SELECT_TICKS;
    case FDC_765_FINISH:
        return FINISH_TICKS;
    case FDC_765_REPORT:
        return REPORT_TICKS;
    default:
        return digests_a_byte(fdc) ? BYTE_TICKS : 0;
    }
}

void fdc_765_phases_tick(fdc_765_t *fdc, fdc_765_tick_t *tick)
{
    fdc_765_logic_t *is = &fdc->is;

    if (is->port.request && is->phase != FDC_765_EXECUTE)
        return;
    if (is->waited++ < wait_ticks(fdc))
        return;
    is->waited = 0;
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
    case FDC_765_FINISH:
        is->phase = FDC_765_REPORT;
        break;
    case FDC_765_REPORT:
        report(fdc);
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

static uint64_t wait_quiet(const fdc_765_t *fdc)
{
    const unsigned waited = fdc->is.waited;

    if (senses_both_lines(fdc) && waited < SEEK_LINES_FROM)
        return SEEK_LINES_FROM - 1 - waited;
    if (senses_both_lines(fdc) && waited < SEEK_LINES_TO)
        return SEEK_LINES_TO - 1 - waited;
    if (fdc_765_is_stale(fdc))
        return STALE_TICKS - 1 - waited;
    if (wait_ticks(fdc))
        return wait_ticks(fdc) - waited;
    return fdc->is.phase == FDC_765_CLAIM ? 0 : FDC_NEVER;
}

uint64_t fdc_765_phases_quiet(const fdc_765_t *fdc)
{
    const uint64_t quiet = wait_quiet(fdc);
    const uint64_t lingers = fdc->is.busy_until - fdc->now;

    return fdc->now < fdc->is.busy_until && lingers <= quiet ? lingers - 1 : quiet;
}

void fdc_765_phases_skip(fdc_765_t *fdc, uint64_t ticks)
{
    if (wait_ticks(fdc))
        fdc->is.waited = (uint16_t)(fdc->is.waited + ticks);
}

bool fdc_765_senses_seek_lines(const fdc_765_t *fdc)
{
    return senses_both_lines(fdc) && fdc->is.waited >= SEEK_LINES_FROM &&
           fdc->is.waited < SEEK_LINES_TO;
}

bool fdc_765_is_stale(const fdc_765_t *fdc)
{
    return fdc->strict && digests_a_byte(fdc) && fdc->is.waited < STALE_TICKS;
}

static bool in_command(const fdc_765_t *fdc)
{
    if (fdc->is.phase == FDC_765_COMMAND)
        return !fdc->is.port.request && !fdc_765_is_stale(fdc);
    return fdc->is.phase != FDC_765_JUST_RESET;
}

bool fdc_765_busy(const fdc_765_t *fdc)
{
    return in_command(fdc) || fdc->now < fdc->is.busy_until;
}

/* Stepping goes on during a slow handshake, or a host that polls with Sense Interrupt would stall
 * it (N14). */
bool fdc_765_pauses_seeks(const fdc_765_t *fdc)
{
    const unsigned phase = fdc->is.phase;

    if (!fdc_765_has(fdc, FDC_765_SLOW_HANDSHAKE))
        return in_command(fdc);
    return phase == FDC_765_CLAIM || fdc_765_has_drive(fdc) || phase == FDC_765_REPORT ||
           (phase == FDC_765_RESULT && fdc->is.is_transfer);
}

bool fdc_765_place_is_sound(const fdc_765_t *fdc)
{
    if (fdc->is.waited > wait_ticks(fdc))
        return false;
    if (fdc->is.phase == FDC_765_PARAMETERS)
        return fdc->is.place < COMMANDS[fdc_765_code(fdc)].parameters;
    return fdc->is.phase != FDC_765_RESULT || fdc->is.place <= LATER_RESULTS;
}
