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
        enter(wd, FDC_WD_PREPARE);
}

/* A Type II or III command. */
static bool transfers(const fdc_wd_t *wd)
{
    return !fdc_wd_is_type1(wd->command) && wd->extra.kind < FDC_WD_DELAY;
}

static bool writes(const fdc_wd_t *wd)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);
    return transfers(wd) && (op == FDC_WD_OP_WRITE_SECTOR || op == FDC_WD_OP_WRITE_TRACK);
}

static void prepare(fdc_wd_t *wd)
{
    if (!fdc_wd_up_to_speed(wd) || fdc_wd_pending(wd))
        return;
    if (!(wd->command & FDC_WD_NO_SPIN_UP))
        wd->spindle.spun_up = true;
    if (wd->extra.kind >= FDC_WD_ASSIGN_PARAMETER || (transfers(wd) && !fdc_wd_ready(wd))) {
        fdc_wd_assign(wd);
        enter(wd, FDC_WD_FINISH);
        return;
    }
    if (transfers(wd)) {
        fdc_wd_drive(wd, FDC_WD_HLD, true);
        fdc_wd_drive(wd, FDC_WD_SSO, wd->command & FDC_WD_SELECT_SIDE);
    }
    if (fdc_wd_is_type1(wd->command) || wd->extra.kind == FDC_WD_SEEK_FIRST)
        enter(wd, FDC_WD_POSITION);
    else
        enter(wd, wd->command & FDC_WD_SETTLE_FIRST ? FDC_WD_SETTLE : FDC_WD_DISPATCH);
}

static void settle(fdc_wd_t *wd)
{
    const bool delays = wd->extra.kind == FDC_WD_DELAY;
    uint32_t ms = wd->features.settle_ms;

    if (fdc_wd_is(wd, FDC_MB89311))
        ms = 2U * (delays ? wd->data : wd->extra.settle_ms);
    fdc_wd_drive(wd, FDC_WD_HLD, true);
    if (fdc_wd_hurried(wd) || fdc_wd_timer_reached(wd, ms * FDC_WD_MS))
        enter(wd, delays ? FDC_WD_FINISH : FDC_WD_DISPATCH);
}

static void abort_with(fdc_wd_t *wd, uint8_t result)
{
    wd->results |= result;
    enter(wd, FDC_WD_FINISH);
}

static void dispatch(fdc_wd_t *wd)
{
    enum { LAST_OUTER_TRACK = 43 };
    const fdc_wd_op_t op = fdc_wd_op(wd->command);
    const bool assumes_head = fdc_wd_is(wd, FDC_FD1771) && !(wd->command & FDC_WD_SETTLE_FIRST);
    const bool no_format = op == FDC_WD_OP_WRITE_TRACK && !fdc_wd_high(wd, FDC_WD_DINT_N);

    if (!fdc_wd_high(wd, FDC_WD_HLT) && !assumes_head)
        return;
    if (transfers(wd))
        fdc_wd_drive(wd, FDC_WD_TG43, wd->track > LAST_OUTER_TRACK);

    if (writes(wd) && (no_format || !fdc_wd_high(wd, FDC_WD_WPRT_N)))
        abort_with(wd, FDC_WD_S_PROTECTED);
    else if (op == FDC_WD_OP_WRITE_TRACK)
        enter(wd, wd->extra.kind == FDC_WD_FORMATS ? FDC_WD_FORMAT : FDC_WD_WRITE_TRACK);
    else
        enter(wd, op == FDC_WD_OP_READ_TRACK ? FDC_WD_READ_TRACK : FDC_WD_SEARCH);
}

/* The pins that end a write whatever it is doing. */
static void watch_write(fdc_wd_t *wd, fdc_wd_phase_t phase, fdc_wd_tick_t *tick)
{
    const bool under_way = phase > FDC_WD_PREPARE && phase != FDC_WD_FINISH;
    const bool writing = phase == FDC_WD_WRITE_SECTOR || phase == FDC_WD_WRITE_TRACK;
    uint8_t result = 0;

    if (!fdc_wd_high(wd, FDC_WD_WPRT_N) && fdc_wd_is(wd, FDC_MB887X) && under_way && writes(wd))
        result |= FDC_WD_S_PROTECTED;
    if (!fdc_wd_high(wd, FDC_WD_WF_N) && fdc_wd_high(wd, FDC_WD_WG) && writing)
        result |= FDC_WD_S_WRITE_FAULT;
    if (result) {
        abort_with(wd, result);
        tick->stop_writing = true;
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
        if (!(wd->command & FDC_WD_MULTIPLE) ||
            (fdc_wd_is(wd, FDC_MB89311) && (wd->results & FDC_WD_S_LOST_DATA)))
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
    const fdc_wd_phase_t phase = wd->phase;
    const uint8_t state = wd->state;

    switch (phase) {
    case FDC_WD_IDLE:
        fdc_wd_drive(wd, FDC_WD_STEP, false);
        break;
    case FDC_WD_START:
        start(wd);
        break;
    case FDC_WD_PREPARE:
        prepare(wd);
        break;
    case FDC_WD_POSITION:
        follow(wd, fdc_wd_positioner(wd));
        break;
    case FDC_WD_SETTLE:
        settle(wd);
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
    case FDC_WD_FORMAT:
        follow(wd, fdc_wd_formatter(wd, tick));
        break;
    case FDC_WD_FINISH:
        if (!fdc_wd_pending(wd))
            fdc_wd_drive(wd, FDC_WD_INTRQ, true);
        enter(wd, FDC_WD_IDLE);
        break;
    }
    watch_write(wd, phase, tick);
    if (wd->state != state)
        fdc_wd_wake_at(wd, wd->now + 1);
}

/* Acts on the command that has fallen due. `phase` and `motor_on` are as this tick found them. */
void fdc_wd_sequencer_obey(fdc_wd_t *wd, fdc_wd_phase_t phase, bool motor_on, fdc_wd_tick_t *tick)
{
    fdc_wd_kind_t kind = FDC_WD_PLAIN;
    const uint8_t command = fdc_wd_interpret(wd, wd->port.written, &kind);
    const bool resets = fdc_wd_is_reset_command(wd, wd->port.written);
    const bool replaces = (phase == FDC_WD_START || phase == FDC_WD_PREPARE) &&
                          fdc_wd_is_type1(wd->command) && fdc_wd_is_type1(command);

    if (fdc_wd_op(command) == FDC_WD_OP_FORCE_INTERRUPT) {
        if (phase == FDC_WD_IDLE)
            fdc_wd_status_clear(wd, true);
        fdc_wd_spindle_force(wd, phase == FDC_WD_IDLE);
        tick->stop_writing = true;
        enter(wd, FDC_WD_IDLE);
    } else if (phase == FDC_WD_IDLE || phase == FDC_WD_FINISH || replaces || resets) {
        if (resets) {
            fdc_wd_extensions_reset(wd);
            tick->stop_writing = true;
        }
        wd->command = command;
        wd->extra.kind = (uint8_t)kind;
        wd->from_reset = wd->port.from_reset;
        fdc_wd_status_clear(wd, fdc_wd_is_type1(command));
        fdc_wd_drive(wd, FDC_WD_DRQ, false);
        fdc_wd_spindle_begin(wd, motor_on);
        enter(wd, FDC_WD_START);
    } else if (wd->from_reset) { /* that Restore only changes its rate */
        wd->command = (uint8_t)((wd->command & ~FDC_WD_RATE) | (command & FDC_WD_RATE));
    }
}

fdc_wd_needs_t fdc_wd_needs(const fdc_wd_t *wd)
{
    switch (wd->phase) {
    case FDC_WD_SEARCH:
        return fdc_wd_search_needs(wd);
    case FDC_WD_READ_SECTOR:
        return (fdc_wd_needs_t){.reading = true, .hold = true, .listening = true, .gate = true};
    case FDC_WD_WRITE_SECTOR:
        return (fdc_wd_needs_t){.writing = true};
    case FDC_WD_READ_TRACK:
        return fdc_wd_read_track_needs(wd);
    case FDC_WD_WRITE_TRACK:
        return fdc_wd_write_track_needs(wd);
    case FDC_WD_FORMAT:
        return fdc_wd_formatter_needs(wd);
    default:
        return (fdc_wd_needs_t){0};
    }
}
