/* The stepping of Restore, Seek, Step, Step-In and Step-Out. */
#include "wd/fdc_wd_command.h"
#include "wd/fdc_wd_timer.h"

enum { BEGIN, COMPARE, CHECK_TRACK0, LEAD, PULSE, STEP_TIME, DONE };
enum { T_DIR = 24 * FDC_WD_US, T_STP = 4 * FDC_WD_US };

static uint32_t lead_ticks(const fdc_wd_t *wd)
{
    return fdc_wd_is_177x(wd) || fdc_wd_is(wd, FDC_FD1771) ? fdc_wd_by_density(wd, T_DIR) : T_DIR;
}

static uint32_t pulse_ticks(const fdc_wd_t *wd)
{
    return fdc_wd_by_density(wd, fdc_wd_is(wd, FDC_MB89311) ? 3 * T_STP : T_STP);
}

static uint32_t step_ticks(const fdc_wd_t *wd)
{
    static const uint32_t TEST_US[] = {368, 380, 396, 416};
    enum { FD1771_TEST_US = 800 };
    const unsigned rate = wd->command & FDC_WD_RATE;

    if (fdc_wd_hurried(wd))
        return (fdc_wd_is(wd, FDC_FD1771) ? FD1771_TEST_US : TEST_US[rate]) * FDC_WD_US;
    return (wd->extra.extended ? 2U * wd->extra.step_ms : wd->features.step_ms[rate]) * FDC_WD_MS;
}

static bool on_track0(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_TR00_N);
}

static bool seeks(const fdc_wd_t *wd)
{
    return wd->command < FDC_WD_OP_STEP || wd->extra.kind == FDC_WD_SEEK_FIRST;
}

bool fdc_wd_positioner_arrived(const fdc_wd_t *wd)
{
    if (fdc_wd_op(wd->command) == FDC_WD_OP_RESTORE)
        return on_track0(wd);
    return seeks(wd) && wd->track == wd->data;
}

static void begin(fdc_wd_t *wd)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);

    if (op == FDC_WD_OP_RESTORE) {
        wd->track = 0xFF;
        wd->data = 0x00;
    }
    if (op == FDC_WD_OP_STEP_IN || op == FDC_WD_OP_STEP_OUT)
        fdc_wd_drive(wd, FDC_WD_DIRC, op == FDC_WD_OP_STEP_IN);
    fdc_wd_timer_restart(wd);
    wd->state = seeks(wd) ? COMPARE : CHECK_TRACK0;
}

static void compare(fdc_wd_t *wd)
{
    if (wd->track == wd->data) {
        wd->state = DONE;
        return;
    }
    fdc_wd_drive(wd, FDC_WD_DIRC, wd->data > wd->track);
    fdc_wd_timer_restart(wd);
    wd->state = CHECK_TRACK0;
}

static void lead(fdc_wd_t *wd)
{
    /* A pending command may abort this one: start no pulse that it could cut. */
    if (fdc_wd_pending(wd)) {
        fdc_wd_timer_restart(wd);
    } else if (fdc_wd_timer_reached(wd, lead_ticks(wd))) {
        if (seeks(wd) || (wd->command & FDC_WD_UPDATE))
            wd->track = (uint8_t)(wd->track + (fdc_wd_high(wd, FDC_WD_DIRC) ? 1 : -1));
        fdc_wd_drive(wd, FDC_WD_STEP, true);
        wd->state = PULSE;
    }
}

static fdc_wd_outcome_t conclude(fdc_wd_t *wd)
{
    const bool restores = fdc_wd_op(wd->command) == FDC_WD_OP_RESTORE;
    const bool strict =
        (wd->command & FDC_WD_VERIFY) || fdc_wd_is(wd, FDC_FD1771) || fdc_wd_is(wd, FDC_WD279X);

    if (!restores || !strict || on_track0(wd))
        return FDC_WD_DONE;
    wd->results |= FDC_WD_S_SEEK_ERROR;
    return FDC_WD_FAILED;
}

fdc_wd_outcome_t fdc_wd_positioner(fdc_wd_t *wd)
{
    switch (wd->state) {
    case BEGIN:
        begin(wd);
        break;
    case COMPARE:
        compare(wd);
        break;
    case CHECK_TRACK0:
        wd->state = LEAD;
        if (!fdc_wd_high(wd, FDC_WD_DIRC) && on_track0(wd)) {
            wd->track = 0;
            wd->state = DONE;
        }
        break;
    case LEAD:
        lead(wd);
        break;
    case PULSE:
        if (fdc_wd_timer_reached(wd, lead_ticks(wd) + pulse_ticks(wd))) {
            fdc_wd_drive(wd, FDC_WD_STEP, false);
            wd->state = STEP_TIME;
        }
        break;
    case STEP_TIME:
        if (fdc_wd_timer_reached(wd, step_ticks(wd)))
            wd->state = seeks(wd) ? COMPARE : DONE;
        break;
    default:
        return conclude(wd);
    }
    return FDC_WD_WORKING;
}
