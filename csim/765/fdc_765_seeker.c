/* Visits the four drives in turn: steps those that seek, and polls the others' READY. It keeps one
 * result for each until Sense Interrupt takes it. */
#include "765/fdc_765_core.h"

/* Ticks into a unit's slot. */
enum { DECIDE_AT = 320, STEP_AT = 336, STEP_END_AT = 448, VISIT_END_AT = 512 };
/* RW/SEEK stands round a step, and the selects round that (N30). */
enum { SEEK_LINES_AT = 191, SEEK_LINES_END_AT = 815, LONG_VISIT_END_AT = 1056 };

static unsigned visit_end(const fdc_765_t *fdc)
{
    return fdc_765_has(fdc, FDC_765_MULTIPLEXED) ? LONG_VISIT_END_AT : VISIT_END_AT;
}

uint8_t fdc_765_first_post(const fdc_765_t *fdc)
{
    for (unsigned i = 0; i < FDC_765_UNITS; i++)
        if (fdc->is.seeker.units[i].post)
            return (uint8_t)(fdc->is.seeker.units[i].post | i);
    return 0;
}

static bool visiting(const fdc_765_t *fdc)
{
    return fdc->is.seeker.time > 0 && fdc->is.seeker.time < visit_end(fdc);
}

bool fdc_765_stepping(const fdc_765_t *fdc)
{
    return visiting(fdc) &&
           (fdc->is.seeker.units[fdc->is.seeker.unit].seeking || fdc->is.seeker.holds_lines);
}

bool fdc_765_steps_seek_lines(const fdc_765_t *fdc)
{
    return fdc->is.seeker.holds_lines && fdc->is.seeker.time <= SEEK_LINES_END_AT;
}

/* SRSEL halves the slots of a minifloppy. One already past that length runs its full time. */
static unsigned slot_ticks(const fdc_765_t *fdc, unsigned time)
{
    const bool fast = fdc->xrate == FDC_765_RATE_250 && !fdc_765_high(fdc, FDC_765_SRSEL_N);
    const unsigned whole = fdc_765_feature(fdc, FDC_765_SLOT_TICKS);

    return fast && time < whole / 2 ? whole / 2 : whole;
}

static void end_seek(fdc_765_unit_t *unit, unsigned fault)
{
    unit->seeking = false;
    unit->post = (uint8_t)(FDC_765_ST0_SEEK_END | (fault ? fault | FDC_765_ST0_ABNORMAL : 0));
}

static void serve(fdc_765_t *fdc, fdc_765_unit_t *unit, unsigned step_rate)
{
    if (fdc_765_high(fdc, FDC_765_RDY_N)) {
        end_seek(unit, FDC_765_ST0_NOT_READY);
    } else if (unit->rounds) {
        unit->rounds--;
    } else if (unit->homing ? !fdc_765_high(fdc, FDC_765_TK0_N) : unit->present == unit->target) {
        end_seek(unit, 0);
    } else if (unit->homing && unit->steps_left == 0) {
        end_seek(unit, FDC_765_ST0_EQUIPMENT_CHECK);
    } else {
        fdc->is.seeker.will_step = true;
        fdc->is.seeker.inward = !unit->homing && unit->target > unit->present;
        if (unit->homing)
            unit->steps_left--;
        else
            unit->present = (uint8_t)(unit->present + (fdc->is.seeker.inward ? 1 : -1));
        unit->rounds = (uint8_t)(15 - step_rate);
    }
}

static void poll(fdc_765_t *fdc, fdc_765_unit_t *unit)
{
    const bool ready = !fdc_765_high(fdc, FDC_765_RDY_N);

    if (ready == unit->was_ready)
        return;
    unit->was_ready = ready;
    unit->post = FDC_765_ST0_READY_CHANGED | (ready ? 0 : FDC_765_ST0_NOT_READY);
    fdc->is.seeker.announced = fdc->is.seeker.polled_all;
}

static void begin_seek(fdc_765_t *fdc, const fdc_765_tick_t *tick)
{
    fdc_765_unit_t *unit = &fdc->is.seeker.units[tick->unit];

    *unit = (fdc_765_unit_t){.present = tick->seek ? unit->present : 0,
                             .target = tick->target,
                             .steps_left = (uint8_t)fdc_765_feature(fdc, FDC_765_RECALIBRATE_STEPS),
                             .post = fdc_765_has_ended(unit) ? 0 : unit->post,
                             .seeking = true,
                             .homing = tick->recalibrate,
                             .was_ready = unit->was_ready};
}

static bool first_round_ends(const fdc_765_t *fdc)
{
    return !fdc->is.seeker.polled_all && fdc->is.seeker.unit == FDC_765_UNITS - 1 &&
           fdc->is.seeker.time == visit_end(fdc);
}

/* One interrupt for the whole round after a reset, so that the host finds all four causes. */
static void end_first_round(fdc_765_t *fdc)
{
    fdc->is.seeker.polled_all = true;
    for (unsigned i = 0; i < FDC_765_UNITS; i++)
        fdc->is.seeker.announced |= fdc->is.seeker.units[i].post >= FDC_765_ST0_READY_CHANGED;
}

bool fdc_765_seeker_tick(fdc_765_t *fdc, const fdc_765_tick_t *tick, fdc_765_seeker_in_t in)
{
    const unsigned time = fdc->is.seeker.time;
    fdc_765_unit_t *visited = &fdc->is.seeker.units[fdc->is.seeker.unit];
    fdc_765_unit_t *sensed = &fdc->is.seeker.units[tick->unit];
    const bool decides = time == DECIDE_AT && !in.displaced;
    const bool multiplexed = fdc_765_has(fdc, FDC_765_MULTIPLEXED);
    const bool was_ended = fdc_765_has_ended(visited);
    const bool round_ends = first_round_ends(fdc);

    if (round_ends)
        end_first_round(fdc);
    if (tick->sense || in.hushed)
        fdc->is.seeker.announced = false;
    /* A seek's end stays, for the status register, until the host has read it. */
    if (fdc_765_has_ended(sensed) ? tick->sensed_seek_end : tick->sense)
        sensed->post = 0;
    if (decides && visited->seeking && (!multiplexed || fdc->is.seeker.holds_lines))
        serve(fdc, visited, in.step_rate);
    else if (decides && !visited->seeking && !was_ended)
        poll(fdc, visited);
    if (multiplexed && (time == SEEK_LINES_AT || time == LONG_VISIT_END_AT))
        fdc->is.seeker.holds_lines = time == SEEK_LINES_AT && visited->seeking;
    if (tick->seek || tick->recalibrate)
        begin_seek(fdc, tick);

    if (time == STEP_AT || time == STEP_END_AT) {
        fdc->is.seeker.step = fdc->is.seeker.will_step;
        fdc->is.seeker.will_step = false;
    }
    if (in.displaced && visiting(fdc))
        fdc->is.seeker.time = (uint16_t)visit_end(fdc);
    else
        fdc_765_seeker_skip(fdc, in, 1);
    return decides || round_ends;
}

void fdc_765_seeker_skip(fdc_765_t *fdc, fdc_765_seeker_in_t in, uint64_t ticks)
{
    const unsigned slot = slot_ticks(fdc, fdc->is.seeker.time);

    if (in.paused && !visiting(fdc))
        return;
    const uint64_t time = fdc->is.seeker.time + ticks % ((uint64_t)FDC_765_UNITS * slot);
    fdc->is.seeker.unit = (uint8_t)((fdc->is.seeker.unit + time / slot) % FDC_765_UNITS);
    fdc->is.seeker.time = (uint16_t)(time % slot);
}

/* With CDS high the rounds do not show on any pin, so those that would find nothing cost nothing.
 */
static bool rounds_are_empty(const fdc_765_t *fdc)
{
    bool empty = fdc->is.seeker.polled_all && fdc_765_high(fdc, FDC_765_CDS) &&
                 slot_ticks(fdc, fdc->is.seeker.time) == slot_ticks(fdc, 0);

    for (unsigned i = 0; empty && i < FDC_765_UNITS; i++)
        empty = !fdc->is.seeker.units[i].seeking &&
                fdc->is.seeker.units[i].was_ready != fdc_765_high(fdc, FDC_765_RDY_N);
    return empty;
}

uint64_t fdc_765_seeker_quiet(const fdc_765_t *fdc, fdc_765_seeker_in_t in)
{
    static const unsigned EVENTS[] = {SEEK_LINES_AT,    DECIDE_AT,    STEP_AT,
                                      STEP_END_AT,      VISIT_END_AT, SEEK_LINES_END_AT,
                                      LONG_VISIT_END_AT};
    const unsigned time = fdc->is.seeker.time;

    if (visiting(fdc) && in.displaced)
        return 0;
    if (in.paused && !visiting(fdc))
        return first_round_ends(fdc) ? 0 : FDC_NEVER;
    if (!in.paused && rounds_are_empty(fdc))
        return FDC_NEVER;
    for (size_t i = 0; i < sizeof EVENTS / sizeof EVENTS[0] && EVENTS[i] <= visit_end(fdc); i++)
        if (time <= EVENTS[i])
            return EVENTS[i] - time;
    return slot_ticks(fdc, time) - 1 - time;
}
