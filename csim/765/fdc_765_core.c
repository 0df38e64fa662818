/* Reset, standby, the channel, and the loop that alternates between coasting and waking ticks. */
#include "765/fdc_765_core.h"

#include "channel/fdc_crc16.h"

enum { STANDBY_TICKS = 56000 }; /* 3.5 ms at 500 kbit/s */

/* What the present step asks of the channel. */
typedef struct {
    bool reading, hunt, writing;
} needs_t;

void fdc_765_reset(fdc_765_t *fdc)
{
    fdc->is = (fdc_765_logic_t){.reader.dpll.shift = fdc->is.reader.dpll.shift};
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

static fdc_encoder_style_t encoder_style(const fdc_765_t *fdc)
{
    return (fdc_encoder_style_t){
        .mfm = fdc->is.mfm, .nominal = 8, .shift = (uint8_t)fdc_765_precomp_ticks(fdc), .width = 8};
}

static uint64_t run_reader(fdc_765_t *fdc, needs_t needs, bool marks_only, uint64_t ticks,
                           fdc_flux_t *flux)
{
    const fdc_decoder_mode_t mode = {
        .mfm = fdc->is.mfm, .hunt = needs.hunt, .marks_only = marks_only};

    if (!needs.reading) {
        fdc_read_path_clear(&fdc->is.reader, FDC_LEAD_IN_CELLS);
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

static uint64_t sooner(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static uint64_t quiet_ticks(const fdc_765_t *fdc)
{
    uint64_t quiet =
        sooner(fdc_765_phases_quiet(fdc), fdc_765_seeker_quiet(fdc, seeker_inputs(fdc)));

    quiet = sooner(quiet, fdc_765_ticks_until(fdc, fdc->is.head_timers.due));
    if (fdc->is.step == FDC_765_SECTOR_GAP)
        quiet = sooner(quiet, fdc_765_ticks_until(fdc, fdc->is.gap_ends));
    if (fdc->strict && fdc->is.port.request && fdc->is.phase == FDC_765_EXECUTE)
        quiet = sooner(quiet, fdc_765_ticks_until(fdc, fdc->is.port.late_at));
    if (fdc->is.port.request && fdc->is.port.by_dma && fdc->is.port.delay)
        quiet = sooner(quiet, fdc->is.port.delay - 1U);
    if (resting(fdc) && !fdc->is.standby)
        quiet = sooner(quiet, (uint64_t)(STANDBY_TICKS - fdc->is.idle_ticks));
    if (channel_needs(fdc).writing) {
        const fdc_encoder_style_t style = encoder_style(fdc);
        quiet = sooner(quiet, fdc_encoder_quiet(&fdc->is.encoder, &style));
    }
    return quiet;
}

/* All that, on changing, can give the next tick something to do. */
static uint32_t disposition(const fdc_765_logic_t *is)
{
    return (uint32_t)is->phase << 24 | (uint32_t)is->step << 16 | (uint32_t)is->st1 << 8 |
           (uint32_t)(is->head_timers.state << 3 | is->tc << 2 | is->standby << 1 |
                      is->encoder.gate);
}

static void waking_tick(fdc_765_t *fdc, fdc_flux_t *flux)
{
    /* Every block works from the state that the tick found, as flip-flops do. */
    fdc_765_logic_t *is = &fdc->is;
    const uint32_t before = disposition(is);
    const fdc_765_step_t step = is->step;
    const needs_t needs = channel_needs(fdc);
    const fdc_765_seeker_in_t seeker_in = seeker_inputs(fdc);
    const bool executing = fdc_765_executing(fdc);
    const bool rests = resting(fdc);
    fdc_765_tick_t tick = {.index = !fdc_765_high(fdc, FDC_765_IDX_N) && !is->index,
                           .byte = is->reader.decoder.out,
                           .take = needs.writing && fdc_encoder_hungry(&is->encoder)};

    is->port.delay = (uint8_t)(is->port.delay - (is->port.delay > 0));
    fdc_765_phases_tick(fdc, &tick);
    if (fdc_765_has(fdc, FDC_765_HEAD_TIMERS))
        fdc_765_head_tick(fdc, step == FDC_765_LOAD_HEAD, executing);
    const bool looked = fdc_765_seeker_tick(fdc, &tick, seeker_in);
    is->tc = executing && (is->tc || is->tc_rose || fdc_765_tc_input(fdc));
    is->tc_rose = false;
    is->index = !fdc_765_high(fdc, FDC_765_IDX_N);
    is->standby = rests && is->idle_ticks == STANDBY_TICKS;
    is->idle_ticks = rests ? (uint16_t)(is->idle_ticks + !is->standby) : 0;

    if (tick.byte.ready)
        is->crc = tick.byte.crc_first ? fdc_crc16_first(is->mfm, tick.byte.data)
                                      : fdc_crc16_add(is->crc, tick.byte.data);
    if (needs.writing && step != FDC_765_DONE)
        run_encoder(fdc, step, tick.take);
    else
        is->encoder = (fdc_encoder_t){0};
    run_reader(fdc, needs, false, 1, flux);

    fdc->now++;
    const bool restless = looked || tick.index || disposition(is) != before;
    fdc->wake = fdc->now + sooner(restless ? 0 : quiet_ticks(fdc), FDC_NEVER - fdc->now);
    fdc_765_update_outputs(fdc);
}

static void coast(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux)
{
    fdc_765_logic_t *is = &fdc->is;
    const needs_t needs = channel_needs(fdc);
    const uint64_t passed = run_reader(fdc, needs, is->step == FDC_765_HUNT, ticks, flux);

    is->port.delay = (uint8_t)(is->port.delay - sooner(is->port.delay, passed));
    fdc_765_phases_skip(fdc, passed);
    if (resting(fdc) && !is->standby)
        is->idle_ticks = (uint16_t)(is->idle_ticks + passed);
    if (needs.writing)
        fdc_encoder_skip(&is->encoder, (uint32_t)passed);
    fdc_765_seeker_skip(fdc, seeker_inputs(fdc), passed);
    fdc->now += passed;
}

uint64_t fdc_765_run(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = fdc->now;
    const uint64_t end = start + sooner(ticks, FDC_NEVER - start);
    const fdc_pins_t outputs = fdc->outputs;

    if (fdc_765_in_reset(fdc))
        fdc->now = end;
    fdc_flux_skip_to(flux, fdc->now);
    while (fdc->now < end && fdc->outputs == outputs) {
        if (fdc->now >= fdc->wake || fdc->is.reader.decoder.out.ready)
            waking_tick(fdc, flux);
        else
            coast(fdc, sooner(end, fdc->wake) - fdc->now, flux);
    }
    return fdc->now - start;
}

uint64_t fdc_765_stride(fdc_765_t *fdc, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = fdc->now;

    if (fdc_765_in_reset(fdc))
        return fdc_765_run(fdc, ticks, flux);
    fdc_flux_skip_to(flux, fdc->now);
    if (fdc->now < fdc->wake && !fdc->is.reader.decoder.out.ready)
        coast(fdc, sooner(ticks, fdc->wake - start), flux);
    if (fdc->now < start + ticks)
        fdc_765_run(fdc, 1, flux);
    return fdc->now - start;
}

uint64_t fdc_765_run_writing(fdc_765_t *fdc, uint64_t ticks, fdc_written_t *written)
{
    const bool was_active = fdc->is.encoder.pulse_left;
    const uint64_t passed = fdc_765_run(fdc, ticks, &(fdc_flux_t){NULL, NULL});

    if (fdc->is.encoder.pulse_left && !was_active)
        *written->next++ = fdc->now;
    return passed;
}

uint64_t fdc_765_next_event(const fdc_765_t *fdc)
{
    const needs_t needs = channel_needs(fdc);
    uint64_t tick = fdc->wake > fdc->now ? fdc->wake : fdc->now;

    if (needs.reading || fdc->is.reader.decoder.out.ready)
        tick = sooner(tick, fdc->now + fdc_read_path_quiet(&fdc->is.reader, needs.hunt));
    return tick == FDC_NEVER || fdc_765_in_reset(fdc) ? FDC_NEVER : tick + 1;
}
