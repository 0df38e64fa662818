/* Reset, input pins, and the loop that alternates between coasting and waking ticks. */
#include "wd/fdc_wd_command.h"

static const fdc_pins_t INPUTS =
    FDC_WD_MR_N | FDC_WD_DDEN_N | FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N;

static void reset(fdc_wd_t *wd)
{
    *wd = (fdc_wd_t){
        .features = wd->features,
        .pins = wd->pins & INPUTS,
        .now = wd->now,
        .track = wd->track,
        .sector = 1,
        .data = wd->data,
        .port.due = FDC_NEVER,
        .spindle.index_was_active = wd->spindle.index_was_active,
    };
}

void fdc_wd_init(fdc_wd_t *wd, const fdc_wd_features_t *features)
{
    *wd = (fdc_wd_t){.features = *features, .pins = INPUTS};
    reset(wd);
}

void fdc_wd_set_inputs(fdc_wd_t *wd, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (wd->pins ^ levels) & which & INPUTS;

    wd->pins ^= changed;
    if (changed & ~levels & FDC_WD_MR_N)
        reset(wd);
    if (changed & ~levels & FDC_WD_RD_N)
        wd->channel.reader.pulse_waiting = true;
    if (changed)
        fdc_wd_wake_at(wd, wd->now);
}

static void waking_tick(fdc_wd_t *wd, fdc_flux_t *flux)
{
    /* Every block works from the state that the tick found, as flip-flops do. */
    const fdc_wd_phase_t phase = wd->phase;
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    const bool motor_on = fdc_wd_high(wd, FDC_WD_MO);
    const bool precomp = !(wd->command & FDC_WD_NO_PRECOMP);
    fdc_wd_tick_t tick = {
        .index = fdc_wd_spindle_index(wd),
        .take = fdc_wd_channel_writing(wd, needs) && fdc_encoder_hungry(&wd->channel.encoder),
        .byte = wd->channel.reader.decoder.out,
    };

    wd->wake = FDC_NEVER;
    fdc_wd_sequencer_tick(wd, &tick);
    fdc_wd_spindle_tick(wd, phase, tick.index);
    if (fdc_wd_command_tick(wd, tick.index))
        fdc_wd_sequencer_obey(wd, phase, motor_on, &tick);
    fdc_wd_channel_tick(wd, needs, precomp, &tick, flux);
    wd->now++;
}

uint64_t fdc_wd_run(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = wd->now;
    const uint64_t end = ticks < FDC_NEVER - start ? start + ticks : FDC_NEVER;
    const fdc_pins_t pins = wd->pins;

    fdc_flux_skip_to(flux, start);
    while (wd->now < end && wd->pins == pins) {
        if (wd->now >= wd->wake || wd->channel.reader.decoder.out.ready)
            waking_tick(wd, flux);
        else
            wd->now += fdc_wd_channel_coast(wd, (end < wd->wake ? end : wd->wake) - wd->now, flux);
    }
    return wd->now - start;
}

uint64_t fdc_wd_next_event(const fdc_wd_t *wd)
{
    /* No two windows end closer than this. */
    enum { SHORTEST_WINDOW = 4 };
    const fdc_decoder_t *decoder = &wd->channel.reader.decoder;
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    uint64_t tick = wd->wake > wd->now ? wd->wake : wd->now;

    if (decoder->out.ready) {
        tick = wd->now;
    } else if (needs.reading) {
        const uint64_t cells = needs.hunt ? 0 : FDC_BYTE_CELLS - 1 - decoder->count;
        const uint64_t byte = wd->now + 1 + cells * SHORTEST_WINDOW;
        tick = byte < tick ? byte : tick;
    }
    return tick == FDC_NEVER ? FDC_NEVER : tick + 1;
}
