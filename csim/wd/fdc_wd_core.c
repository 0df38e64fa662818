/* Reset, input pins, and the loop that alternates between coasting and waking ticks. */
#include "wd/fdc_wd_command.h"

static const fdc_pins_t ACTIVE_LOW =
    FDC_WD_MR_N | FDC_WD_DDEN_N | FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N |
    FDC_WD_WF_N | FDC_WD_TEST_N | FDC_WD_ENMF_N | FDC_WD_DINT_N | FDC_WD_THREE_PM_N | FDC_WD_XTDS_N;

static void reset(fdc_wd_t *wd)
{
    *wd = (fdc_wd_t){
        .features = wd->features,
        .present = wd->present,
        .pins = (wd->pins & FDC_INPUT_PINS) | FDC_WD_VFOE_N,
        .now = wd->now,
        .track = wd->track,
        .sector = 1,
        .data = wd->data,
        .type1_status = !fdc_wd_is(wd, FDC_WD177X),
        .port.due = FDC_NEVER,
        .channel.reader.dpll.shift = wd->channel.reader.dpll.shift,
    };
    fdc_wd_extensions_reset(wd);
    fdc_wd_package_in_reset(wd);
}

void fdc_wd_init(fdc_wd_t *wd, const fdc_wd_features_t *features, fdc_pins_t present)
{
    const fdc_pins_t tied_high = (FDC_WD_READY | FDC_WD_HLT) & ~present;

    *wd = (fdc_wd_t){.features = *features, .present = present, .pins = ACTIVE_LOW | tied_high};
    reset(wd);
    fdc_wd_command_after_reset(wd);
}

void fdc_wd_set_inputs(fdc_wd_t *wd, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (wd->pins ^ levels) & which & wd->present & FDC_INPUT_PINS;

    if (!changed)
        return;
    wd->pins ^= changed;
    if (!fdc_wd_high(wd, FDC_WD_MR_N)) {
        reset(wd);
        return;
    }
    if (changed & FDC_WD_MR_N)
        fdc_wd_command_after_reset(wd);
    wd->channel.reader.pulse_waiting |=
        (changed & ~levels & FDC_WD_RD_N) || (changed & levels & FDC_WD_FDDATA);
    wd->package.clock_waiting |= (changed & levels & FDC_WD_FDCLOCK) != 0;
    fdc_wd_wake_at(wd, wd->now);
}

static void core_tick(fdc_wd_t *wd, fdc_flux_t *flux)
{
    /* Every block works from the state that the tick found, as flip-flops do. */
    const fdc_wd_phase_t phase = wd->phase;
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    const bool motor_on = fdc_wd_high(wd, FDC_WD_MO);
    const bool writing = fdc_wd_channel_writing(wd, needs);
    const unsigned shift = writing ? fdc_wd_precomp_ticks(wd) : 0;
    fdc_wd_tick_t tick = {
        .index = fdc_wd_spindle_index(wd),
        .take = writing && fdc_encoder_hungry(&wd->channel.encoder),
        .byte = wd->channel.reader.decoder.out,
    };

    wd->wake = FDC_NEVER;
    fdc_wd_sequencer_tick(wd, &tick);
    fdc_wd_spindle_tick(wd, phase, tick.index);
    if (fdc_wd_command_tick(wd, tick.index))
        fdc_wd_sequencer_obey(wd, phase, motor_on, &tick);
    fdc_wd_channel_tick(wd, needs, shift, &tick, flux);
    if (wd->features.bare && needs.reading)
        fdc_wd_wake_at(wd, wd->now + 1);
}

/* A tick of the package that the core does not get: its deadlines move on by one. */
static void pause_core(fdc_wd_t *wd, fdc_flux_t *flux)
{
    wd->timer_zero++;
    wd->port.due += fdc_wd_pending(wd);
    wd->channel.reader.pulse_waiting |= fdc_flux_skip_to(flux, wd->now + 1);
}

static void waking_tick(fdc_wd_t *wd, fdc_flux_t *flux)
{
    if (fdc_wd_package_tick(wd, flux))
        core_tick(wd, flux);
    else
        pause_core(wd, flux);
    wd->package.odd_tick ^= 1;
    wd->now++;
    if (fdc_wd_package_needs_every_tick(wd))
        wd->wake = wd->now;
}

static void coast(fdc_wd_t *wd, uint64_t until, fdc_flux_t *flux)
{
    const uint64_t passed = fdc_wd_channel_coast(wd, until - wd->now, flux);

    wd->package.odd_tick ^= passed & 1;
    wd->now += passed;
}

uint64_t fdc_wd_run(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = wd->now;
    const uint64_t end = ticks < FDC_NEVER - start ? start + ticks : FDC_NEVER;
    const fdc_pins_t pins = fdc_wd_pins(wd);

    if (!fdc_wd_high(wd, FDC_WD_MR_N))
        wd->now = end;
    fdc_flux_skip_to(flux, wd->now);
    while (wd->now < end && fdc_wd_pins(wd) == pins) {
        if (wd->now >= wd->wake || wd->channel.reader.decoder.out.ready)
            waking_tick(wd, flux);
        else
            coast(wd, end < wd->wake ? end : wd->wake, flux);
    }
    return wd->now - start;
}

uint64_t fdc_wd_next_event(const fdc_wd_t *wd)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    uint64_t tick = wd->wake > wd->now ? wd->wake : wd->now;

    if (!fdc_wd_high(wd, FDC_WD_MR_N))
        return FDC_NEVER;
    if (needs.reading || wd->channel.reader.decoder.out.ready) {
        const uint64_t byte = wd->now + fdc_read_path_quiet(&wd->channel.reader, needs.hunt);
        tick = byte < tick ? byte : tick;
    }
    return tick == FDC_NEVER ? FDC_NEVER : tick + 1;
}
