/* The outline of every command: which job runs when. */
#include "wd/fdc_wd_command.h"
#include "wd/fdc_wd_timer.h"

/* No command ends at once. From the moment when the chip takes it: */
enum {
    T_START_TRANSFER = 32 * FDC_WD_US,
    T_START_ARRIVED = 76 * FDC_WD_US,
    T_START_STEPPING = 96 * FDC_WD_US
};

static void enter(fdc_wd_t *wd, fdc_wd_phase_t phase)
{
    wd->phase = (uint8_t)phase;
    wd->state = 0;
    wd->count = 0;
    fdc_wd_timer_restart(wd);
    fdc_wd_wake_at(wd, wd->now + 1);
}

static void start(fdc_wd_t *wd)
{
    uint32_t delay = T_START_TRANSFER;

    if (fdc_wd_is_type1(wd->command))
        delay = fdc_wd_positioner_arrived(wd) ? T_START_ARRIVED : T_START_STEPPING;
    if (fdc_wd_pending(wd))
        fdc_wd_timer_restart(wd);
    else if (fdc_wd_timer_reached(wd, delay))
        enter(wd, FDC_WD_SPIN_UP);
}

static void spin_up(fdc_wd_t *wd)
{
    if (!fdc_wd_up_to_speed(wd) || fdc_wd_pending(wd))
        return;
    if (!(wd->command & FDC_WD_NO_SPIN_UP))
        wd->spindle.spun_up = true;
    if (fdc_wd_is_type1(wd->command))
        enter(wd, FDC_WD_POSITION);
    else
        enter(wd, wd->command & FDC_WD_SETTLE_FIRST ? FDC_WD_SETTLE : FDC_WD_DISPATCH);
}

static void dispatch(fdc_wd_t *wd)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);
    const bool writes = op == FDC_WD_OP_WRITE_SECTOR || op == FDC_WD_OP_WRITE_TRACK;

    if (writes && !fdc_wd_high(wd, FDC_WD_WPRT_N)) {
        wd->results |= FDC_WD_S_PROTECTED;
        enter(wd, FDC_WD_FINISH);
    } else if (op == FDC_WD_OP_READ_TRACK) {
        enter(wd, FDC_WD_READ_TRACK);
    } else {
        enter(wd, op == FDC_WD_OP_WRITE_TRACK ? FDC_WD_WRITE_TRACK : FDC_WD_SEARCH);
    }
}

static fdc_wd_phase_t after_success(fdc_wd_t *wd)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);

    switch (wd->phase) {
    case FDC_WD_POSITION:
        return wd->command & FDC_WD_VERIFY ? FDC_WD_SETTLE : FDC_WD_FINISH;
    case FDC_WD_SEARCH:
        if (op == FDC_WD_OP_READ_SECTOR)
            return FDC_WD_READ_SECTOR;
        return op == FDC_WD_OP_WRITE_SECTOR ? FDC_WD_WRITE_SECTOR : FDC_WD_FINISH;
    case FDC_WD_READ_SECTOR:
    case FDC_WD_WRITE_SECTOR:
        if (!(wd->command & FDC_WD_MULTIPLE))
            return FDC_WD_FINISH;
        wd->sector++;
        return FDC_WD_SEARCH;
    default:
        return FDC_WD_FINISH;
    }
}

static void follow(fdc_wd_t *wd, fdc_wd_outcome_t outcome)
{
    if (outcome != FDC_WD_WORKING)
        enter(wd, outcome == FDC_WD_DONE ? after_success(wd) : FDC_WD_FINISH);
}

void fdc_wd_sequencer_tick(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const uint8_t state = wd->state;

    switch ((fdc_wd_phase_t)wd->phase) {
    case FDC_WD_IDLE:
        fdc_wd_drive(wd, FDC_WD_STEP, false);
        break;
    case FDC_WD_START:
        start(wd);
        break;
    case FDC_WD_SPIN_UP:
        spin_up(wd);
        break;
    case FDC_WD_POSITION:
        follow(wd, fdc_wd_positioner(wd));
        break;
    case FDC_WD_SETTLE:
        if (fdc_wd_timer_reached(wd, wd->features.settle_ms * (uint32_t)FDC_WD_MS))
            enter(wd, FDC_WD_DISPATCH);
        break;
    case FDC_WD_DISPATCH:
        dispatch(wd);
        break;
    case FDC_WD_SEARCH:
        follow(wd, fdc_wd_search(wd, tick));
        break;
    case FDC_WD_READ_SECTOR:
        follow(wd, fdc_wd_read_sector(wd, tick));
        break;
    case FDC_WD_WRITE_SECTOR:
        follow(wd, fdc_wd_write_sector(wd, tick));
        break;
    case FDC_WD_READ_TRACK:
        follow(wd, fdc_wd_read_track(wd, tick));
        break;
    case FDC_WD_WRITE_TRACK:
        follow(wd, fdc_wd_write_track(wd, tick));
        break;
    case FDC_WD_FINISH:
        if (!fdc_wd_pending(wd))
            fdc_wd_drive(wd, FDC_WD_INTRQ, true);
        enter(wd, FDC_WD_IDLE);
        break;
    }
    if (wd->state != state)
        fdc_wd_wake_at(wd, wd->now + 1);
}

/* Acts on the command that has fallen due. `phase` and `motor_on` are as this tick found them. */
void fdc_wd_sequencer_obey(fdc_wd_t *wd, fdc_wd_phase_t phase, bool motor_on, fdc_wd_tick_t *tick)
{
    const uint8_t command = wd->port.written;
    const bool replaces = (phase == FDC_WD_START || phase == FDC_WD_SPIN_UP) &&
                          fdc_wd_is_type1(wd->command) && fdc_wd_is_type1(command);

    if (fdc_wd_op(command) == FDC_WD_OP_FORCE_INTERRUPT) {
        if (phase == FDC_WD_IDLE)
            fdc_wd_status_clear(wd, true);
        fdc_wd_spindle_force(wd, phase == FDC_WD_IDLE);
        tick->stop_writing = true;
        enter(wd, FDC_WD_IDLE);
    } else if (phase == FDC_WD_IDLE || phase == FDC_WD_FINISH || replaces) {
        wd->command = command;
        fdc_wd_status_clear(wd, fdc_wd_is_type1(command));
        fdc_wd_drive(wd, FDC_WD_DRQ, false);
        fdc_wd_spindle_begin(wd, !motor_on && !(command & FDC_WD_NO_SPIN_UP));
        enter(wd, FDC_WD_START);
    }
}

fdc_wd_needs_t fdc_wd_needs(const fdc_wd_t *wd)
{
    switch (wd->phase) {
    case FDC_WD_SEARCH:
        return fdc_wd_search_needs(wd);
    case FDC_WD_READ_SECTOR:
        return (fdc_wd_needs_t){.reading = true, .hold = true};
    case FDC_WD_WRITE_SECTOR:
        return (fdc_wd_needs_t){.writing = true};
    case FDC_WD_READ_TRACK:
        return fdc_wd_read_track_needs(wd);
    case FDC_WD_WRITE_TRACK:
        return fdc_wd_write_track_needs(wd);
    default:
        return (fdc_wd_needs_t){0};
    }
}
