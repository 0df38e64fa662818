/* The steps from a command's start to its job, as the flow charts have them. */
#include "wd/fdc_wd_command.h"

/* Bits until the next state. */
enum { AFTER_MOTOR_ON = 3 };                    /* D1 */
enum { AFTER_SETTLING = 2, AFTER_REFUSAL = 2 }; /* D2 */

static void go(fdc_wd_t *wd, fdc_wd_tick_t *tick, unsigned bits, fdc_wd_phase_t phase)
{
    tick->bits = (uint8_t)bits;
    fdc_wd_enter(wd, phase);
}

/* It began as a Type II or III command. */
static bool transfers(const fdc_wd_t *wd)
{
    return !wd->type1_status && wd->extra.kind < FDC_WD_DELAY;
}

bool fdc_wd_writes(const fdc_wd_t *wd)
{
    const fdc_wd_op_t op = fdc_wd_op(wd->command);
    return transfers(wd) && (op == FDC_WD_OP_WRITE_SECTOR || op == FDC_WD_OP_WRITE_TRACK);
}

static bool motor_off(const fdc_wd_t *wd)
{
    return fdc_wd_has(wd, FDC_WD_MOTOR) && !fdc_wd_high(wd, FDC_WD_MO);
}

/* Afterwards the command starts again, so one that was written meanwhile takes its place (D31). */
static void start_motor(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    fdc_wd_drive(wd, FDC_WD_MO, true);
    go(wd, tick, AFTER_MOTOR_ON, wd->command & FDC_WD_NO_SPIN_UP ? FDC_WD_START : FDC_WD_SPIN_UP);
}

static void decode(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    wd->type1_status = fdc_wd_is_type1(wd->command);
    if (wd->extra.kind >= FDC_WD_DELAY) {
        fdc_wd_assign(wd);
        go(wd, tick, 1, wd->extra.kind == FDC_WD_DELAY ? FDC_WD_SETTLE : FDC_WD_FINISH);
    } else if (!wd->type1_status) {
        go(wd, tick, 1, FDC_WD_TEST_READY);
    } else if (motor_off(wd)) {
        start_motor(wd, tick);
    } else {
        wd->spindle.load_head = wd->command & FDC_WD_LOAD_HEAD;
        if (fdc_wd_has(wd, FDC_WD_TYPE1_SETS_BIT5))
            wd->results |= FDC_WD_S_SPUN_UP;
        go(wd, tick, 1 + fdc_wd_feature(wd, FDC_WD_SPARE_BIT), FDC_WD_POSITION);
    }
}

static void test_ready(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (motor_off(wd)) {
        start_motor(wd, tick);
    } else if (!fdc_wd_ready(wd)) {
        go(wd, tick, 1, FDC_WD_FINISH);
    } else {
        wd->spindle.load_head = true;
        fdc_wd_drive(wd, FDC_WD_SSO, wd->command & FDC_WD_SELECT_SIDE);
        go(wd, tick, 1, wd->extra.kind == FDC_WD_SEEK_FIRST ? FDC_WD_POSITION : FDC_WD_TEST_SETTLE);
    }
}

/* V in Type I, E in the others. */
static bool settle_flag(const fdc_wd_t *wd)
{
    return wd->command & FDC_WD_SETTLE_FIRST;
}

static void test_settle(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    wd->spindle.load_head |= settle_flag(wd);
    if (settle_flag(wd) || (wd->stepped && fdc_wd_has(wd, FDC_WD_ALWAYS_SETTLES)))
        go(wd, tick, 1, FDC_WD_SETTLE);
    else
        go(wd, tick, 1, wd->type1_status ? FDC_WD_FINISH : FDC_WD_TEST_HLT);
}

static void settle(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const bool delays = wd->extra.kind == FDC_WD_DELAY;
    const bool no_verify =
        fdc_wd_has(wd, FDC_WD_ALWAYS_SETTLES) && wd->type1_status && !settle_flag(wd);
    unsigned periods = fdc_wd_feature(wd, FDC_WD_SETTLE_PERIODS);

    if (fdc_wd_has(wd, FDC_WD_EXTENDED))
        periods = delays ? wd->data + 1U : wd->extra.settle_ms; /* Delay's first ends at once */
    if (fdc_wd_hurried(wd) || wd->count >= periods)
        go(wd, tick, AFTER_SETTLING, delays || no_verify ? FDC_WD_FINISH : FDC_WD_TEST_HLT);
}

static void dispatch(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    enum { LAST_OUTER_TRACK = 43 };
    const bool whole_track = transfers(wd) && wd->command >= FDC_WD_OP_READ_TRACK;
    const bool no_format = whole_track && !fdc_wd_high(wd, FDC_WD_DINT_N);

    if (transfers(wd))
        fdc_wd_drive(wd, FDC_WD_TG43, wd->track > LAST_OUTER_TRACK);

    if (fdc_wd_writes(wd) && (no_format || !fdc_wd_high(wd, FDC_WD_WPRT_N))) {
        wd->results |= FDC_WD_S_PROTECTED;
        go(wd, tick, AFTER_REFUSAL, FDC_WD_FINISH);
    } else if (!whole_track) {
        go(wd, tick, 1, FDC_WD_SEARCH);
    } else if (!fdc_wd_writes(wd)) {
        go(wd, tick, 1, FDC_WD_READ_TRACK);
    } else {
        go(wd, tick, 1, wd->extra.kind == FDC_WD_FORMATS ? FDC_WD_FORMAT : FDC_WD_WRITE_TRACK);
    }
}

void fdc_wd_start_step(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    switch (wd->phase) {
    case FDC_WD_START:
        if (motor_off(wd) || !fdc_wd_has(wd, FDC_WD_MOTOR)) /* D29 */
            wd->type1_status = fdc_wd_is_type1(wd->command);
        go(wd, tick, 1, FDC_WD_DECODE);
        break;
    case FDC_WD_DECODE:
        decode(wd, tick);
        break;
    case FDC_WD_TEST_READY:
        test_ready(wd, tick);
        break;
    case FDC_WD_SPIN_UP:
        if (fdc_wd_up_to_speed(wd))
            go(wd, tick, 1, FDC_WD_START);
        break;
    case FDC_WD_TEST_SETTLE:
        test_settle(wd, tick);
        break;
    case FDC_WD_SETTLE:
        settle(wd, tick);
        break;
    case FDC_WD_TEST_HLT:
        if (fdc_wd_high(wd, FDC_WD_HLT) || (fdc_wd_has(wd, FDC_WD_HLT_NEEDS_E) && !settle_flag(wd)))
            go(wd, tick, fdc_wd_feature(wd, FDC_WD_DISPATCH_BITS), FDC_WD_DISPATCH);
        break;
    default:
        dispatch(wd, tick);
    }
}
