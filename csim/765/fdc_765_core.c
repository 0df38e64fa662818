/* Reset, standby, the channel, and the loop that alternates between coasting and waking ticks. */
#include "765/fdc_765_core.h"

#include "base/fdc_ticks.h"
#include "channel/fdc_crc16.h"

enum { STANDBY_TICKS = 56000 }; /* 3.5 ms at 500 kbit/s */

/* What the present step asks of the channel. */
typedef struct {
    bool reading, hunt, writing;
} needs_t;

void fdc_765_reset(fdc_765_t *fdc)
{
    fdc->is = (fdc_765_logic_t){.reader.dpll = fdc_dpll_cleared(fdc->is.reader.dpll.shift)};
    fdc->wake = fdc->now;
}

static needs_t channel_needs(const fdc_765_t *fdc)
{
    const fdc_765_step_t step = fdc->is.step;

    return (needs_t){
        .reading = step >= FDC_765_HUNT && step <= FDC_765_JUDGE_DATA,
        .hunt = step == FDC_765_HUNT || step == FDC_765_GAP,
        .writing = step == FDC_765_WRITE || fdc->is.encoder.gate,
    };
}

static fdc_765_seeker_in_t seeker_inputs(const fdc_765_t *fdc)
{
    return (fdc_765_seeker_in_t){.paused = fdc_765_pauses_seeks(fdc) || fdc->is.standby,
                                 .displaced = fdc_765_has_drive(fdc) || fdc->is.standby,
                                 .hushed = fdc_765_executing(fdc),
                                 .step_rate = fdc->step_rate};
}

static bool resting(const fdc_765_t *fdc)
{
    return (fdc->cr1 & FDC_765_CR1_STANDBY) && fdc_765_status(fdc) == FDC_765_MSR_REQUEST &&
           !fdc_765_interrupts(fdc);
}

static FDC_ALWAYS_INLINE fdc_encoder_style_t encoder_style(const fdc_765_t *fdc)
{
    return (fdc_encoder_style_t){
        .mfm = fdc->is.mfm, .nominal = 8, .shift = (uint8_t)fdc_765_precomp_ticks(fdc), .width = 8};
}

static FDC_ALWAYS_INLINE uint64_t run_reader(fdc_765_t *fdc, needs_t needs, bool marks_only,
                                             uint64_t ticks, fdc_flux_t *flux)
{
    const fdc_decoder_mode_t mode = {
        .mfm = fdc->is.mfm, .hunt = needs.hunt, .marks_only = marks_only};

    if (!needs.reading) {
        fdc_flux_skip_to(flux, fdc->now + ticks);
        return ticks;
    }
    return fdc_read_path_run(&fdc->is.reader, mode, !needs.hunt || fdc_765_high(fdc, FDC_765_FVFO),
                             fdc->now, ticks < UINT32_MAX ? (uint32_t)ticks : UINT32_MAX, flux);
}

static void run_encoder(fdc_765_t *fdc, fdc_765_step_t step, bool take)
{
    const fdc_encoder_style_t style = encoder_style(fdc);

    if (take && step != FDC_765_WRITE)
        fdc_encoder_take(&fdc->is.encoder, (fdc_encoder_byte_t){0});
    fdc_encoder_tick(&fdc->is.encoder, &style);
}

/* Of all but the port and the channel. */
static uint64_t control_quiet(const fdc_765_t *fdc)
{
    uint64_t quiet =
        fdc_sooner(fdc_765_phases_quiet(fdc), fdc_765_seeker_quiet(fdc, seeker_inputs(fdc)));

    quiet = fdc_sooner(quiet, fdc_765_ticks_until(fdc, fdc->is.head_timers.due));
    if (fdc->is.step == FDC_765_SECTOR_GAP)
        quiet = fdc_sooner(quiet, fdc_765_ticks_until(fdc, fdc->is.gap_ends));
    if (resting(fdc) && !fdc->is.standby)
        quiet = fdc_sooner(quiet, (uint64_t)(STANDBY_TICKS - fdc->is.idle_ticks));
    return quiet;
}

/* Of all but the channel. */
static inline uint64_t logic_quiet(const fdc_765_t *fdc)
{
    uint64_t quiet = fdc->wake > fdc->now ? fdc->wake - fdc->now : 0;

    if (!fdc->is.port.request)
        return quiet;
    if (fdc->strict && fdc->is.phase == FDC_765_EXECUTE)
        quiet = fdc_sooner(quiet, fdc_765_ticks_until(fdc, fdc->is.port.late_at));
    if (fdc->is.port.by_dma && fdc->is.port.delay)
        quiet = fdc_sooner(quiet, fdc->is.port.delay - 1U);
    return quiet;
}

/* How many ticks may coast, unless a byte comes from the disk. */
static FDC_ALWAYS_INLINE uint64_t quiet_ticks(const fdc_765_t *fdc, needs_t needs)
{
    if (fdc->is.reader.decoder.out.ready)
        return 0;
    if (!needs.writing)
        return logic_quiet(fdc);

    const fdc_encoder_style_t style = encoder_style(fdc);
    return fdc_sooner(logic_quiet(fdc), fdc_encoder_quiet(&fdc->is.encoder, &style));
}

/* All that, on changing, can give the next tick something to do. */
static uint32_t disposition(const fdc_765_logic_t *is)
{
    return (uint32_t)is->phase << 24 | (uint32_t)is->step << 16 | (uint32_t)is->st1 << 8 |
           (uint32_t)(is->head_timers.state << 3 | is->tc << 2 | is->standby << 1 |
                      is->encoder.gate);
}

static inline fdc_765_tick_t begin_tick(fdc_765_t *fdc, needs_t needs)
{
    fdc_765_logic_t *is = &fdc->is;

    is->port.delay = (uint8_t)(is->port.delay - (is->port.delay > 0));
    return (fdc_765_tick_t){.byte = is->reader.decoder.out,
                            .take = needs.writing && fdc_encoder_hungry(&is->encoder)};
}

/* The channel's share. `step` and `needs` are those that the tick found. */
static FDC_ALWAYS_INLINE void end_tick(fdc_765_t *fdc, const fdc_765_tick_t *tick,
                                       fdc_765_step_t step, needs_t needs, fdc_flux_t *flux)
{
    fdc_765_logic_t *is = &fdc->is;

    if (tick->byte.ready)
        is->crc = tick->byte.crc_first ? fdc_crc16_first(is->mfm, tick->byte.data)
                                       : fdc_crc16_add(is->crc, tick->byte.data);
    if (needs.writing && step != FDC_765_DONE)
        run_encoder(fdc, step, tick->take);
    else
        is->encoder = (fdc_encoder_t){0};
    run_reader(fdc, needs, false, 1, flux);
    fdc->now++;
}

static FDC_NEVER_INLINE void waking_tick(fdc_765_t *fdc, fdc_flux_t *flux)
{
    /* Every block works from the state that the tick found, as flip-flops do. */
    fdc_765_logic_t *is = &fdc->is;
    const uint32_t before = disposition(is);
    const fdc_765_step_t step = is->step;
    const needs_t needs = channel_needs(fdc);
    const fdc_765_seeker_in_t seeker_in = seeker_inputs(fdc);
    const bool executing = fdc_765_executing(fdc);
    const bool rests = resting(fdc);
    fdc_765_tick_t tick = begin_tick(fdc, needs);

    tick.index = !fdc_765_high(fdc, FDC_765_IDX_N) && !is->index;
    fdc_765_phases_tick(fdc, &tick);
    if (fdc_765_has(fdc, FDC_765_HEAD_TIMERS))
        fdc_765_head_tick(fdc, step == FDC_765_LOAD_HEAD, executing);
    const bool looked = fdc_765_seeker_tick(fdc, &tick, seeker_in);
    is->tc = executing && (is->tc || is->tc_rose || fdc_765_tc_input(fdc));
    is->tc_rose = false;
    is->index = !fdc_765_high(fdc, FDC_765_IDX_N);
    is->standby = rests && is->idle_ticks == STANDBY_TICKS;
    is->idle_ticks = rests ? (uint16_t)(is->idle_ticks + !is->standby) : 0;
    if (!needs.reading) /* and so it stays until another waking tick */
        fdc_read_path_clear(&is->reader, fdc_lead_in_cells(&is->reader.dpll));
    end_tick(fdc, &tick, step, needs, flux);

    const bool restless = looked || tick.index || disposition(is) != before;
    fdc->wake = fdc_tick_after(fdc->now, restless ? 0 : control_quiet(fdc));
    fdc_765_update_outputs(fdc);
}

/* During a transfer the seeker, the head's timers and standby stand still until `wake`. */
static bool only_transfers(const fdc_765_t *fdc)
{
    return fdc->is.phase == FDC_765_EXECUTE && fdc->now < fdc->wake;
}

static void follow_write_data(fdc_765_t *fdc)
{
    const bool level = (fdc->is.encoder.pulse_left != 0) != fdc_765_high(fdc, FDC_765_LA);

    fdc->outputs = fdc_pins_with(fdc->outputs, FDC_765_WDT1 & fdc->present, level);
}

/* A tick of the port or the channel, while it only transfers. */
static FDC_ALWAYS_INLINE void transfer_tick(fdc_765_t *fdc, fdc_765_step_t step, needs_t needs,
                                            fdc_flux_t *flux)
{
    fdc_765_logic_t *is = &fdc->is;
    const uint8_t st1 = is->st1;
    const bool gate = is->encoder.gate;
    const fdc_765_tick_t tick = begin_tick(fdc, needs);

    if (step != FDC_765_READ || !tick.byte.ready || !fdc_765_passes_byte(fdc, tick.byte.data))
        is->step = (uint8_t)fdc_765_transfer(fdc, &tick);
    end_tick(fdc, &tick, step, needs, flux);
    if (is->step != step || is->st1 != st1 || is->encoder.gate != gate) {
        fdc->wake = fdc->now;
        fdc_765_update_outputs(fdc);
    } else {
        fdc_765_update_requests(fdc);
        if (needs.writing)
            follow_write_data(fdc);
    }
}

/* For the counters of the control logic. */
static inline void let_pass(fdc_765_t *fdc, uint64_t ticks)
{
    fdc_765_logic_t *is = &fdc->is;

    is->port.delay = (uint8_t)(is->port.delay - fdc_sooner(is->port.delay, ticks));
    if (is->phase != FDC_765_EXECUTE) {
        fdc_765_phases_skip(fdc, ticks);
        if (resting(fdc) && !is->standby)
            is->idle_ticks = (uint16_t)(is->idle_ticks + ticks);
        fdc_765_seeker_skip(fdc, seeker_inputs(fdc), ticks);
    }
    fdc->now += ticks;
}

/* Coasts towards `end`, which lies ahead, and runs the first tick that has something to do. Only
 * that tick can change a pin or a register. */
static FDC_ALWAYS_INLINE void advance_in(fdc_765_t *fdc, fdc_765_step_t step, needs_t needs,
                                         uint64_t end, fdc_flux_t *flux)
{
    const uint64_t quiet = fdc_sooner(quiet_ticks(fdc, needs), end - fdc->now);

    if (quiet) {
        const uint64_t passed = run_reader(fdc, needs, step == FDC_765_HUNT, quiet, flux);

        if (needs.writing)
            fdc_encoder_skip(&fdc->is.encoder, (uint32_t)passed);
        let_pass(fdc, passed);
        if (fdc->now == end || (passed < quiet && !fdc->is.reader.decoder.out.ready))
            return;
    }
    if (only_transfers(fdc))
        transfer_tick(fdc, step, needs, flux);
    else
        waking_tick(fdc, flux);
}

static FDC_NEVER_INLINE void advance_in_any_step(fdc_765_t *fdc, uint64_t end, fdc_flux_t *flux)
{
    advance_in(fdc, fdc->is.step, channel_needs(fdc), end, flux);
}

/* The commonest step has a copy of its own, in which the compiler knows it. */
static FDC_ALWAYS_INLINE void advance(fdc_765_t *fdc, uint64_t end, fdc_flux_t *flux)
{
    if (fdc->is.step == FDC_765_READ && !fdc->is.encoder.gate)
        advance_in(fdc, FDC_765_READ, (needs_t){.reading = true}, end, flux);
    else
        advance_in_any_step(fdc, end, flux);
}

/* Returns the tick at which a run must end. In reset it is there at once. */
static inline uint64_t begin_run(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t end = fdc_tick_after(fdc->now, ticks);

    if (fdc_765_in_reset(fdc))
        fdc->now = end;
    fdc_flux_skip_to(flux, fdc->now);
    return end;
}

uint64_t fdc_765_run(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = fdc->now;
    const uint64_t end = begin_run(fdc, ticks, flux);
    const fdc_pins_t outputs = fdc->outputs;

    while (fdc->now < end && fdc->outputs == outputs)
        advance(fdc, end, flux);
    return fdc->now - start;
}

uint64_t fdc_765_stride(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = fdc->now;
    const uint64_t end = begin_run(fdc, ticks, flux);

    if (fdc->now < end)
        advance(fdc, end, flux);
    return fdc->now - start;
}

/* Lets the encoder run through the pulses of a byte, if nothing else has work meanwhile. */
static void coast_writing(fdc_765_t *fdc, uint64_t end, fdc_written_t *written)
{
    const fdc_encoder_style_t style = encoder_style(fdc);
    const uint64_t quiet = fdc_sooner(logic_quiet(fdc), end - fdc->now);

    if (fdc_encoder_hungry(&fdc->is.encoder) || !fdc_written_has_room(written))
        return;

    const uint32_t ticks = (uint32_t)fdc_sooner(quiet, fdc_encoder_reach(&fdc->is.encoder, &style));

    fdc_encoder_run(&fdc->is.encoder, &style, fdc->now, ticks, written);
    let_pass(fdc, ticks);
    follow_write_data(fdc);
}

uint64_t fdc_765_run_writing(fdc_765_t *fdc, uint64_t ticks, fdc_written_t *written)
{
    fdc_flux_t none = {NULL, NULL};
    const uint64_t start = fdc->now;
    const uint64_t end = begin_run(fdc, ticks, &none);
    const fdc_pins_t outputs = fdc->outputs;

    while (fdc->now < end && !((fdc->outputs ^ outputs) & ~FDC_765_WDT1)) {
        if (only_transfers(fdc) && fdc->is.step == FDC_765_WRITE)
            coast_writing(fdc, end, written);
        if (fdc->now == end || written->next == written->end)
            break;

        const bool was_active = fdc->is.encoder.pulse_left;

        advance_in_any_step(fdc, end, &none);
        if (fdc->is.encoder.pulse_left && !was_active)
            *written->next++ = fdc->now;
    }
    return fdc->now - start;
}

uint64_t fdc_765_next_event(const fdc_765_t *fdc)
{
    const needs_t needs = channel_needs(fdc);
    uint64_t quiet = quiet_ticks(fdc, needs);

    if (needs.reading)
        quiet = fdc_sooner(quiet, fdc_read_path_quiet(&fdc->is.reader, needs.hunt));
    return quiet == FDC_NEVER - fdc->now || fdc_765_in_reset(fdc) ? FDC_NEVER
                                                                  : fdc->now + quiet + 1;
}
