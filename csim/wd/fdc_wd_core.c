/* Reset, input pins, and the loop that alternates between coasting and waking ticks. */
#include "base/fdc_ticks.h"
#include "channel/fdc_crc16.h"
#include "wd/fdc_wd_bit_clock.h"
#include "wd/fdc_wd_command.h"

static const fdc_pins_t ACTIVE_LOW =
    FDC_WD_MR_N | FDC_WD_DDEN_N | FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N |
    FDC_WD_WF_N | FDC_WD_TEST_N | FDC_WD_ENMF_N | FDC_WD_DINT_N | FDC_WD_THREE_PM_N | FDC_WD_XTDS_N;

static const fdc_pins_t FROM_SEPARATOR = FDC_WD_RCLK | FDC_WD_RD_N;

static void reset(fdc_wd_t *wd)
{
    *wd = (fdc_wd_t){
        .features = wd->features,
        .strict = wd->strict,
        .present = wd->present,
        .pins = (wd->pins & FDC_INPUT_PINS) | FDC_WD_VFOE_N,
        .now = wd->now,
        .track = wd->track,
        .sector = 1,
        .data = wd->data,
        .type1_status = fdc_wd_has(wd, FDC_WD_RESTORE_AFTER_RESET),
        .restless = true,
        .clock.ticks = FDC_WD_CLOCK_AFTER_RESET,
        .spindle.index_was_active = true,
        .channel.reader.dpll = fdc_dpll_cleared(wd->channel.reader.dpll.shift),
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
    if (wd->features.bare && !(changed & ~FROM_SEPARATOR))
        fdc_wd_wake_at(wd, wd->now); /* the sequencer hears of these through the decoder */
    else
        fdc_wd_rouse(wd);
}

/* What the die does just before the next beat (D1, D29). */
static bool awaits_before_beat(const fdc_wd_t *wd)
{
    return wd->clearing || wd->spindle.load_head != fdc_wd_high(wd, FDC_WD_HLD);
}

static void control_tick(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    const fdc_wd_phase_t phase = wd->phase;
    const uint8_t state = wd->state;
    const bool ready = fdc_wd_ready(wd);
    const bool before_beat = awaits_before_beat(wd) && fdc_wd_ticks_until_before_beat(wd) == 0;
    const bool clears = before_beat && wd->clearing;
    const bool period_ends = fdc_wd_timer_tick(wd);

    wd->restless &= !tick->step;
    if (before_beat)
        fdc_wd_drive(wd, FDC_WD_HLD, wd->spindle.load_head);
    fdc_wd_spindle_watch(wd, tick);
    if (wd->strict)
        fdc_wd_request_tick(wd, tick->beat);
    fdc_wd_sequencer_tick(wd, tick);
    fdc_wd_spindle_count(wd, phase, tick);
    if (clears)
        fdc_wd_status_clear(wd);
    if (period_ends && wd->phase == phase && (phase == FDC_WD_SETTLE || wd->state >= state))
        wd->count++;
    if (tick->beat) {
        fdc_wd_interrupt_beat(wd, tick, ready);
        if (wd->strict && (wd->port.seen & FDC_WD_COMMAND_ADDRESS) && phase == FDC_WD_IDLE)
            wd->type1_status |= fdc_wd_has(wd, FDC_WD_MOTOR); /* D29 */
        if (wd->port.written_to | wd->port.seen)
            fdc_wd_registers_beat(wd);
    }

    const bool moved = wd->phase != phase || wd->state != state;
    wd->restless |= moved || period_ends || tick->bits;
    if (moved || wd->port.offer)
        fdc_wd_wake_at(wd, wd->now + 1);
}

static void core_tick(fdc_wd_t *wd, fdc_flux_t *flux)
{
    /* Every block works from the state that the tick found, as flip-flops do. */
    const unsigned bit_ticks = fdc_wd_bit_ticks(wd);
    const fdc_wd_channel_in_t in = {
        .needs = fdc_wd_needs(wd),
        .mfm = fdc_wd_mfm(wd),
        .shift = fdc_wd_encoding(wd) ? fdc_wd_precomp_ticks(wd) : 0,
    };
    fdc_wd_tick_t tick = {
        .beat = wd->clock.beat,
        .step = wd->clock.beat && wd->clock.bits_left <= 1,
        .byte = wd->channel.reader.decoder.out,
    };

    wd->wake = FDC_NEVER;
    control_tick(wd, &tick);
    fdc_wd_channel_tick(wd, &in, &tick, flux);
    if (tick.beat)
        wd->clock.bits_left = tick.step || tick.cut_short ? tick.bits : wd->clock.bits_left - 1;
    if (in.needs.reading)
        fdc_wd_bit_clock_follow_disk(wd, 1);
    else
        fdc_wd_bit_clock_run_freely(wd, 1, bit_ticks);
    if (wd->features.bare && in.needs.reading)
        fdc_wd_wake_at(wd, wd->now + 1);
}

static bool others_want_beats(const fdc_wd_t *wd)
{
    return wd->port.written_to || wd->port.seen || wd->port.offer || wd->port.force ||
           wd->request.bits_left || fdc_wd_spindle_wants_beats(wd);
}

/* Says what must wake the model, once a tick has passed. */
static void plan_sleep(fdc_wd_t *wd)
{
    wd->wants_beats = wd->restless || others_want_beats(wd);
    if (awaits_before_beat(wd))
        fdc_wd_wake_at(wd, wd->now + fdc_wd_ticks_until_before_beat(wd));
    fdc_wd_timer_plan(wd);
    if (fdc_wd_package_needs_every_tick(wd))
        wd->wake = wd->now;
}

/* Whether the beats before the next step will only be counted. A beat has just seen the inputs. */
static bool only_writes(const fdc_wd_t *wd)
{
    return wd->channel.encoder.gate && fdc_wd_needs(wd).writing && wd->restless && !wd->strict &&
           !wd->shift_register.starting && fdc_wd_high(wd, FDC_WD_WPRT_N) &&
           fdc_wd_high(wd, FDC_WD_WF_N) && !(wd->interrupt.armed && wd->interrupt.conditions) &&
           !others_want_beats(wd) && !awaits_before_beat(wd) &&
           !fdc_wd_package_needs_every_tick(wd);
}

static void waking_tick(fdc_wd_t *wd, fdc_flux_t *flux)
{
    const bool beat = wd->clock.beat;

    if (fdc_wd_package_tick(wd, flux))
        core_tick(wd, flux);
    else
        wd->channel.reader.pulse_waiting |= fdc_flux_skip_to(flux, wd->now + 1);
    wd->package.odd_tick ^= 1;
    wd->now++;
    plan_sleep(wd);
    wd->streaming = (beat || wd->streaming) && only_writes(wd);
}

/* While the chip reads, its decoder stops the coasting for a beat. */
static uint64_t next_waking_tick(const fdc_wd_t *wd, bool reading)
{
    if (!wd->wants_beats || reading)
        return wd->wake;

    const unsigned bit_ticks = fdc_wd_bit_ticks(wd);
    const uint64_t beat = wd->now + 1 + fdc_wd_ticks_until(wd, bit_ticks - 2, bit_ticks);

    return beat < wd->wake ? beat : wd->wake;
}

static void let_pass(fdc_wd_t *wd, uint64_t passed)
{
    fdc_wd_timer_coast(wd, passed);
    wd->package.odd_tick ^= passed & 1;
    wd->now += passed;
}

static void coast(fdc_wd_t *wd, uint64_t end, fdc_flux_t *flux)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    const uint64_t wake = next_waking_tick(wd, needs.reading);
    const uint64_t passed =
        fdc_wd_channel_coast(wd, needs, (end < wake ? end : wake) - wd->now, flux);

    if (needs.reading)
        fdc_wd_bit_clock_follow_disk(wd, passed);
    else
        fdc_wd_bit_clock_run_freely(wd, passed, fdc_wd_bit_ticks(wd));
    let_pass(wd, passed);
}

static bool wakes_now(const fdc_wd_t *wd)
{
    return wd->now >= wd->wake || wd->channel.reader.decoder.out.ready ||
           (wd->clock.beat && wd->wants_beats);
}

/* Most bytes of a sector concern only the host and the CRC, so the rest can sleep through them. */
static bool only_passes_a_byte(const fdc_wd_t *wd)
{
    return wd->phase == FDC_WD_READ_SECTOR && wd->count < wd->length && wd->now < wd->wake &&
           !wd->wants_beats && !wd->strict;
}

static void pass_byte(fdc_wd_t *wd)
{
    fdc_wd_tick_t tick = {.byte = wd->channel.reader.decoder.out};

    fdc_wd_read_sector(wd, &tick);
    wd->channel.crc = fdc_crc16_add(wd->channel.crc, tick.byte.data);
}

/* Whether the control logic of a reading chip may sleep through the coming tick. */
static bool only_listens(const fdc_wd_t *wd, fdc_wd_needs_t needs)
{
    const bool vfoe_is_due = needs.listening == fdc_wd_high(wd, FDC_WD_VFOE_N);

    return needs.reading && !vfoe_is_due && !wd->restless && !wd->wants_beats &&
           !wd->channel.reader.decoder.out.ready && !awaits_before_beat(wd) &&
           !fdc_wd_encoding(wd) && !wd->channel.encoder.pulse_left;
}

/* Passes ticks that end no window, and so bring no beat. */
static void await_window(fdc_wd_t *wd, uint64_t ticks)
{
    wd->clock.ticks = (uint16_t)(wd->clock.beat ? ticks - 1 : wd->clock.ticks + ticks);
    wd->clock.beat = false;
    wd->channel.reader.bit_ended = false;
    wd->channel.reader.decoder.has_news = false;
    let_pass(wd, ticks);
    wd->wake = wd->now;
}

static void listening_tick(fdc_wd_t *wd, fdc_wd_needs_t needs, fdc_flux_t *flux)
{
    wd->channel.reader.pulse_waiting |= fdc_flux_skip_to(flux, wd->now + 1);
    fdc_wd_channel_listen(wd, needs);
    fdc_wd_bit_clock_follow_disk(wd, 1);
    let_pass(wd, 1);
    wd->wake = wd->now;
}

/* A bare part's next tick, and the FD1771's further ones until a byte is ready or `end`. */
static void listen(fdc_wd_t *wd, uint64_t end, fdc_flux_t *flux)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);

    do {
        const unsigned idle = fdc_wd_ticks_before_sample(wd);

        if (idle && idle < end - wd->now && wd->clock.ticks + idle < FDC_WD_PATIENCE) {
            fdc_wd_await_sample(wd, idle, flux);
            await_window(wd, idle);
        }
        listening_tick(wd, needs, flux);
    } while ((wd->present & FDC_WD_FDCLOCK) && wd->now < end &&
             !wd->channel.reader.decoder.out.ready);
}

/* Passes a tick that coasting cannot, with as little of the chip awake as will do. */
static FDC_ALWAYS_INLINE void wake(fdc_wd_t *wd, uint64_t end, fdc_flux_t *flux)
{
    if (only_passes_a_byte(wd)) {
        pass_byte(wd);
        coast(wd, wd->now + 1, flux);
    } else if (wd->features.bare && only_listens(wd, fdc_wd_needs(wd))) {
        listen(wd, end, flux);
    } else {
        waking_tick(wd, flux);
    }
}

/* Returns the tick at which the run ends. In reset it is there at once. */
static uint64_t begin_run(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t end = fdc_tick_after(wd->now, ticks);

    if (!fdc_wd_high(wd, FDC_WD_MR_N))
        wd->now = end;
    fdc_flux_skip_to(flux, wd->now);
    return end;
}

/* Coasts, and then wakes once, unless the time is up or a pin has left `pins`. */
static void advance(fdc_wd_t *wd, uint64_t end, fdc_pins_t pins, fdc_flux_t *flux)
{
    if (!wakes_now(wd)) {
        const fdc_pins_t inner = wd->pins;

        coast(wd, end, flux);
        if (wd->now == end || !wakes_now(wd) || (wd->pins != inner && fdc_wd_pins(wd) != pins))
            return;
    }
    wake(wd, end, flux);
}

uint64_t fdc_wd_run(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = wd->now;
    const uint64_t end = begin_run(wd, ticks, flux);
    const fdc_pins_t pins = fdc_wd_pins(wd);

    while (wd->now < end && fdc_wd_pins(wd) == pins)
        advance(wd, end, pins, flux);
    return wd->now - start;
}

uint64_t fdc_wd_stride(fdc_wd_t *wd, uint64_t ticks, fdc_flux_t *flux)
{
    const uint64_t start = wd->now;
    const uint64_t end = begin_run(wd, ticks, flux);

    if (wd->now < end)
        advance(wd, end, fdc_wd_pins(wd), flux);
    return wd->now - start;
}

/* Writes on towards the sequencer's next step. Returns whether any tick passed. */
static bool stream(fdc_wd_t *wd, uint64_t end, fdc_written_t *written)
{
    const unsigned bit_ticks = fdc_wd_bit_ticks(wd);
    const unsigned to_beat = fdc_wd_ticks_until(wd, bit_ticks - 1, bit_ticks);
    const unsigned idle_beats = wd->clock.bits_left > 1 ? wd->clock.bits_left - 1U : 0;
    const unsigned to_step = to_beat + idle_beats * bit_ticks;

    if (to_step == 0 || wd->clock.beat != (to_beat == 0) || !fdc_written_has_room(written))
        return false;

    const uint32_t ticks = end - wd->now < to_step ? (uint32_t)(end - wd->now) : to_step;
    const uint32_t passed = fdc_wd_channel_stream(wd, ticks, written);

    if (passed == 0)
        return false;
    wd->clock.bits_left -= (uint8_t)((passed + bit_ticks - 1 - to_beat) / bit_ticks);
    fdc_wd_bit_clock_run_freely(wd, passed, bit_ticks);
    let_pass(wd, passed);
    return true;
}

uint64_t fdc_wd_run_writing(fdc_wd_t *wd, uint64_t ticks, fdc_written_t *written)
{
    const fdc_pins_t unwatched = FDC_WD_WD | FDC_WD_EARLY | FDC_WD_LATE;
    const uint64_t start = wd->now;
    fdc_flux_t none = {NULL, NULL};
    const uint64_t end = begin_run(wd, ticks, &none);
    const fdc_pins_t first = fdc_wd_pins(wd);

    while (wd->now < end && written->next < written->end) {
        if (wd->streaming && !wd->strict && stream(wd, end, written))
            continue;

        const fdc_pins_t before = fdc_wd_pins(wd);

        advance(wd, end, before, &none);

        const fdc_pins_t pins = fdc_wd_pins(wd);

        if (pins & ~before & FDC_WD_WD)
            *written->next++ = wd->now;
        if ((pins ^ first) & ~unwatched)
            break;
    }
    return wd->now - start;
}

uint64_t fdc_wd_listen(fdc_wd_t *wd, uint64_t ticks, uint64_t window, bool *reads)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    const fdc_pins_t pins = wd->pins;
    const uint64_t rest = (window < ticks ? window : ticks) - 1;
    fdc_flux_t none = {NULL, NULL};

    *reads = needs.reading;
    if (!needs.reading)
        return fdc_wd_stride(wd, ticks, &none);
    if (!only_listens(wd, needs))
        return fdc_wd_run(wd, 1, &none);
    listening_tick(wd, needs, &none);

    const bool goes_on = rest > 0 && wd->pins == pins && !wd->channel.reader.decoder.out.ready &&
                         wd->clock.ticks + rest < FDC_WD_PATIENCE;

    if (goes_on)
        await_window(wd, rest);
    return goes_on ? 1 + rest : 1;
}

void fdc_wd_heard(fdc_wd_t *wd, fdc_pins_t levels, bool pulsed)
{
    wd->pins = (wd->pins & ~FROM_SEPARATOR) | (levels & FROM_SEPARATOR);
    wd->package.windows.rclk = fdc_wd_high(wd, FDC_WD_RCLK);
    wd->package.windows.full |= pulsed;
}

uint64_t fdc_wd_next_event(const fdc_wd_t *wd)
{
    const fdc_wd_needs_t needs = fdc_wd_needs(wd);
    uint64_t tick = next_waking_tick(wd, needs.reading);

    if (!fdc_wd_high(wd, FDC_WD_MR_N))
        return FDC_NEVER;
    if (wakes_now(wd) || (needs.reading && wd->wants_beats))
        return wd->now + 1;
    if (needs.reading) {
        const uint64_t byte = wd->now + fdc_read_path_quiet(&wd->channel.reader, needs.hunt);
        tick = byte < tick ? byte : tick;
    }
    return tick == FDC_NEVER ? FDC_NEVER : tick + 1;
}
