/* What lies between the core and the pins of some parts: the FD1771's separators and three-phase
 * stepping, the WD279x's clock halving, test mode and external VCO, and the MB89311's shared pin.
 */
#include "channel/fdc_one_shot.h"
#include "wd/fdc_wd_command.h"

enum { MOST_PRECOMP = 5, TICKS_PER_CLK = 8 };

static unsigned wpw_ticks(const fdc_wd_t *wd)
{
    const unsigned wpw = fdc_pins_value(wd->pins, FDC_WD_WPW);
    return wpw < MOST_PRECOMP ? wpw : MOST_PRECOMP;
}

unsigned fdc_wd_precomp_ticks(const fdc_wd_t *wd)
{
    enum { ENP_TICKS = 2 };

    if (fdc_wd_has(wd, FDC_WD_MOTOR))
        return !(wd->command & FDC_WD_NO_PRECOMP);
    if (fdc_wd_has(wd, FDC_WD_EXTENDED))
        return wd->extra.shift;
    if (fdc_wd_shares_ready_pin(wd))
        return fdc_wd_high(wd, FDC_WD_READY);
    if (!fdc_wd_high(wd, FDC_WD_ENP))
        return 0;
    return wd->present & FDC_WD_WPW ? wpw_ticks(wd) : ENP_TICKS;
}

static bool slow_separator(const fdc_wd_t *wd)
{
    return !fdc_wd_high(wd, FDC_WD_ENMF_N) ||
           (fdc_wd_high(wd, FDC_WD_CLK_2MHZ) && !fdc_wd_high(wd, FDC_WD_EIGHT_INCH));
}

bool fdc_wd_dpll_rests(const fdc_wd_t *wd)
{
    return slow_separator(wd) && !wd->package.odd_tick;
}

bool fdc_wd_package_needs_every_tick(const fdc_wd_t *wd)
{
    return slow_separator(wd) || wd->package.external_vco || wd->package.testing;
}

fdc_pins_t fdc_wd_pins(const fdc_wd_t *wd)
{
    fdc_pins_t pins = wd->pins;

    if (wd->package.three_phase) {
        pins = fdc_pins_with(pins, FDC_WD_STEP, wd->package.phase != 0);
        pins = fdc_pins_with(pins, FDC_WD_DIRC, wd->package.phase != 1);
        pins = fdc_pins_with(pins, FDC_WD_PH3, wd->package.phase == 2);
    } else if (wd->package.testing) {
        pins =
            (pins & ~(FDC_WD_DIRC | FDC_WD_TG43 | FDC_WD_WD | FDC_WD_WG)) | wd->package.test_pins;
    } else if (fdc_wd_has(wd, FDC_WD_EXTENDED) && !(pins & FDC_WD_VFOE_N)) {
        pins = fdc_pins_with(pins, FDC_WD_DIRC, pins & FDC_WD_RG);
    }
    return pins & wd->present;
}

void fdc_wd_package_in_reset(fdc_wd_t *wd)
{
    wd->package.three_phase = !fdc_wd_high(wd, FDC_WD_THREE_PM_N);
    wd->package.external_vco = (wd->present & FDC_WD_VCO) && !fdc_wd_high(wd, FDC_WD_TEST_N);
}

static void turn_phases(fdc_wd_t *wd)
{
    const bool stepping = fdc_wd_high(wd, FDC_WD_STEP);

    if (stepping && !wd->package.was_stepping)
        wd->package.phase =
            (uint8_t)((wd->package.phase + (fdc_wd_high(wd, FDC_WD_DIRC) ? 1 : 2)) % 3);
    wd->package.was_stepping = stepping;
    wd->package.three_phase = !fdc_wd_high(wd, FDC_WD_THREE_PM_N);
}

/* Each bit time brings one read clock, and one pulse of each one-shot. */
static void make_test_signals(fdc_wd_t *wd)
{
    const unsigned bit_ticks = (fdc_wd_mfm(wd) ? 32U : 64U) << slow_separator(wd);
    const unsigned into_bit = wd->package.test_ticks % bit_ticks;
    fdc_pins_t pins = fdc_pins_with(0, FDC_WD_DIRC, into_bit >= bit_ticks / 2);

    pins = fdc_pins_with(pins, FDC_WD_TG43, into_bit < fdc_pins_value(wd->pins, FDC_WD_RPW));
    wd->package.test_pins = fdc_pins_with(pins, FDC_WD_WD, into_bit < wpw_ticks(wd));
    wd->package.testing = !fdc_wd_high(wd, FDC_WD_TEST_N);
    wd->package.test_ticks = wd->package.testing ? wd->package.test_ticks + 1 : 0;
}

static void follow_external_vco(fdc_wd_t *wd, fdc_flux_t *flux)
{
    fdc_phase_detector_t *detector = &wd->package.detector;
    const bool raw = fdc_flux_skip_to(flux, wd->now + 1) || wd->channel.reader.pulse_waiting;
    const bool pulse =
        fdc_one_shot_tick(&wd->package.one_shot, raw, fdc_pins_value(wd->pins, FDC_WD_RPW));
    const unsigned window_cycles = (fdc_wd_mfm(wd) ? 4U : 8U)
                                   << !fdc_wd_high(wd, FDC_WD_EIGHT_INCH);

    wd->channel.reader.pulse_waiting = false;
    wd->package.rclk = detector->rclk;
    wd->package.pulse_waiting |= pulse && !detector->pulse;
    fdc_phase_detector_tick(detector, fdc_wd_high(wd, FDC_WD_VCO), window_cycles,
                            !fdc_wd_high(wd, FDC_WD_VFOE_N), pulse);
    fdc_wd_drive(wd, FDC_WD_PUMP, detector->up);
    fdc_wd_drive(wd, FDC_WD_PUMP_OE, detector->up || detector->down);
}

bool fdc_wd_package_tick(fdc_wd_t *wd, fdc_flux_t *flux)
{
    wd->package.ready = fdc_wd_ready(wd);
    if (wd->present & FDC_WD_PH3)
        turn_phases(wd);
    if (wd->present & FDC_WD_VCO)
        make_test_signals(wd);
    if (wd->package.external_vco)
        follow_external_vco(wd, flux);
    return fdc_wd_high(wd, FDC_WD_ENMF_N) || wd->package.odd_tick;
}

/* Inside: a divider, in steps of one CLK cycle, that each pulse restarts and that fills in a window
 * where none comes. Outside: two pulses in a row on one line have an empty window between them. */
static fdc_window_t separate_as_fd1771(fdc_wd_t *wd, bool reading)
{
    enum { WINDOW_CYCLES = 4, MISSED_CYCLES = 6 };
    const bool data = wd->channel.reader.pulse_waiting;
    const bool any = data || wd->package.clock_waiting;
    const bool repeats = any && data == wd->package.last_was_data;
    const bool external = !fdc_wd_high(wd, FDC_WD_XTDS_N);
    const bool samples = ++wd->package.divider % TICKS_PER_CLK == 0;
    fdc_window_t window = {false, data};

    if (samples) {
        wd->package.cycles = data ? 0 : wd->package.cycles + 1;
        window.ends = data || wd->package.cycles == MISSED_CYCLES;
        if (wd->package.cycles == MISSED_CYCLES)
            wd->package.cycles -= WINDOW_CYCLES;
    }
    if (external)
        window = (fdc_window_t){any || wd->package.owed, wd->package.owed || !repeats};
    wd->package.owed = reading && repeats;
    wd->package.last_was_data = reading && (any ? data : wd->package.last_was_data);
    wd->package.clock_waiting = false;
    wd->channel.reader.pulse_waiting &= reading && !external && !samples;
    if (!reading)
        wd->package.divider = wd->package.cycles = 0;
    return window;
}

unsigned fdc_wd_ticks_before_sample(const fdc_wd_t *wd)
{
    const bool samples = (wd->present & FDC_WD_FDCLOCK) && fdc_wd_high(wd, FDC_WD_XTDS_N) &&
                         !wd->package.clock_waiting;

    return samples ? TICKS_PER_CLK - 1U - wd->package.divider % TICKS_PER_CLK : 0;
}

void fdc_wd_await_sample(fdc_wd_t *wd, unsigned ticks, fdc_flux_t *flux)
{
    wd->channel.reader.pulse_waiting |= fdc_flux_skip_to(flux, wd->now + ticks);
    wd->package.last_was_data |= wd->channel.reader.pulse_waiting;
    wd->package.divider = (uint8_t)(wd->package.divider + ticks);
}

fdc_window_t fdc_wd_outside_window(fdc_wd_t *wd, bool reading)
{
    if (wd->present & FDC_WD_FDCLOCK)
        return separate_as_fd1771(wd, reading);

    const bool own = wd->package.external_vco;
    bool *waiting = own ? &wd->package.pulse_waiting : &wd->channel.reader.pulse_waiting;
    const bool pulse = *waiting;

    *waiting = false;
    return fdc_rclk_windows_tick(&wd->package.windows, reading,
                                 own ? wd->package.rclk : fdc_wd_high(wd, FDC_WD_RCLK), pulse);
}
