/* The stepping of Restore, Seek, Step, Step-In and Step-Out, as the Type I flow chart has it. */
#include "wd/fdc_wd_bit_clock.h"
#include "wd/fdc_wd_command.h"

/* Bits until the next state (D1, D3). */
enum { TO_LOAD = 22, TO_FIRST_COMPARE = 14, TO_DIRECTION = 2, TO_TEST = 5, TO_UPDATE = 2 };
enum { ADDING_SERIALLY = 68, ADDING_AT_ONCE = 4, AFTER_TRACK0 = 8 };
/* And after a step's last period (D5). */
enum { AFTER_SEEK_STEP = 13, AFTER_STEP = 4, AFTER_STEP_IN_OR_OUT = 2 };

/* Bit 7 is not read again once the command has begun (D31). */
static fdc_wd_op_t op_of(const fdc_wd_t *wd)
{
    return wd->extra.kind == FDC_WD_SEEK_FIRST ? FDC_WD_OP_SEEK : fdc_wd_op(wd->command & 0x7F);
}

static bool on_track0(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_TR00_N);
}

static void begin(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const fdc_wd_op_t op = op_of(wd);

    if (op == FDC_WD_OP_RESTORE)
        fdc_wd_after(wd, tick, TO_LOAD, POSITION_LOAD);
    else if (op == FDC_WD_OP_SEEK)
        fdc_wd_after(wd, tick, TO_FIRST_COMPARE, POSITION_COMPARE);
    else
        fdc_wd_after(wd, tick, op == FDC_WD_OP_STEP ? 1 : TO_DIRECTION, POSITION_DIRECTION);
}

static fdc_wd_outcome_t compare(fdc_wd_t *wd)
{
    if (wd->track != wd->data) {
        fdc_wd_drive(wd, FDC_WD_DIRC, wd->data > wd->track);
        wd->state = POSITION_UPDATE;
        return FDC_WD_WORKING;
    }
    if (op_of(wd) != FDC_WD_OP_RESTORE || on_track0(wd) || !fdc_wd_has(wd, FDC_WD_RESTORE_CAN_FAIL))
        return FDC_WD_DONE;
    wd->results |= FDC_WD_S_SEEK_ERROR;
    return FDC_WD_ENDS_COMMAND;
}

static void set_direction(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const fdc_wd_op_t op = op_of(wd);

    if (op >= FDC_WD_OP_STEP_IN)
        fdc_wd_drive(wd, FDC_WD_DIRC, op == FDC_WD_OP_STEP_IN);
    if (wd->command & FDC_WD_UPDATE)
        fdc_wd_after(wd, tick, TO_UPDATE, POSITION_UPDATE);
    else
        fdc_wd_after(wd, tick, TO_TEST, POSITION_TEST_TRACK0);
}

static void update(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const unsigned bits = fdc_wd_has(wd, FDC_WD_SERIAL_ADDER) ? ADDING_SERIALLY : ADDING_AT_ONCE;

    wd->track = fdc_wd_counted(wd, wd->track, fdc_wd_high(wd, FDC_WD_DIRC));
    fdc_wd_after(wd, tick, bits, POSITION_TEST_TRACK0);
}

static void start_pulse(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool short_bits = fdc_wd_bit_ticks(wd) == FDC_WD_MFM_BIT && !fdc_wd_mfm(wd);

    fdc_wd_drive(wd, FDC_WD_STEP, true);
    wd->stepped = true;
    fdc_wd_after(wd, tick, fdc_wd_feature(wd, FDC_WD_PULSE_BITS) << short_bits, POSITION_PULSE);
}

static unsigned periods_of_a_step(const fdc_wd_t *wd)
{
    if (fdc_wd_hurried(wd))
        return 1;
    return wd->extra.extended ? wd->extra.step_ms : fdc_wd_feature(wd, FDC_WD_RATE_0 + wd->rate);
}

/* The count includes the period that ended as the pulse began, so this wait is one short (D5). */
static fdc_wd_outcome_t delay(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    enum { FASTER_RATE = 3 };
    const fdc_wd_op_t op = op_of(wd);

    if (wd->count < periods_of_a_step(wd))
        return FDC_WD_WORKING;

    unsigned bits = op <= FDC_WD_OP_SEEK   ? AFTER_SEEK_STEP
                    : op == FDC_WD_OP_STEP ? AFTER_STEP
                                           : AFTER_STEP_IN_OR_OUT;
    /* The rate's own path through the program takes a bit more or less. */
    bits += wd->rate == fdc_wd_feature(wd, FDC_WD_SLOWER_RATE);
    bits -= wd->rate == FASTER_RATE;
    wd->count = 0;
    fdc_wd_after(wd, tick, bits, POSITION_COMPARE);
    return op <= FDC_WD_OP_SEEK ? FDC_WD_WORKING : FDC_WD_DONE;
}

fdc_wd_outcome_t fdc_wd_positioner(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    switch (wd->state) {
    case POSITION_BEGIN:
        begin(wd, tick);
        break;
    case POSITION_LOAD:
        wd->track = 0xFF;
        wd->data = 0x00;
        wd->state = POSITION_COMPARE;
        break;
    case POSITION_COMPARE:
        return compare(wd);
    case POSITION_DIRECTION:
        set_direction(wd, tick);
        break;
    case POSITION_UPDATE:
        update(wd, tick);
        break;
    case POSITION_TEST_TRACK0:
        if (on_track0(wd) && !fdc_wd_high(wd, FDC_WD_DIRC)) {
            wd->track = 0;
            return fdc_wd_end_after(tick, AFTER_TRACK0, FDC_WD_DONE);
        }
        wd->state = POSITION_WAIT_TIMER;
        break;
    case POSITION_WAIT_TIMER:
        if (wd->count)
            start_pulse(wd, tick);
        break;
    case POSITION_PULSE:
        wd->rate = wd->command & FDC_WD_RATE;
        wd->state = POSITION_DELAY;
        break;
    default:
        return delay(wd, tick);
    }
    return FDC_WD_WORKING;
}

/* It has changed nothing yet. */
bool fdc_wd_positioner_starting(const fdc_wd_t *wd)
{
    return !wd->stepped && wd->state <= POSITION_DIRECTION;
}

/* Force Interrupt waits for the track register's update (D27), and cuts no pulse. */
bool fdc_wd_positioner_puts_off(const fdc_wd_t *wd)
{
    return wd->state == POSITION_UPDATE || wd->state == POSITION_TEST_TRACK0 ||
           wd->state == POSITION_PULSE || (wd->state == POSITION_WAIT_TIMER && wd->count);
}
