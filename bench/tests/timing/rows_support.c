/* The rows of the WD1691, WD2143 and WD9216. */
#include "rows.h"

#include <string.h>

static fdc_pins_t pin(const timing_bench_t *bench, const char *name)
{
    return fdc_part_pin(bench->rig->setup.part, name);
}

static unsigned count_edges(lines_t line, bool high, double from)
{
    unsigned count = 0;

    for (from = log_edge(line, high, from); !isnan(from); count++)
        from = log_edge(line, high, from + 1);
    return count;
}

/* Pulses of that width and period. Returns when the first starts. */
static double plan_train(fdc_pins_t line, bool level, unsigned count, double width, double period)
{
    const double first = async_place(0, width);

    for (unsigned i = 0; i < count; i++) {
        async_plan(first + i * period, PINS(line), level);
        async_plan(first + i * period + width, PINS(line), !level);
    }
    return first;
}

static bool divides_vco(timing_bench_t *bench, double ps)
{
    const bool mfm = strcmp(bench->row->condition, "MFM") == 0;

    rig_set_pin(bench->rig, pin(bench, "dden_n"), !mfm);
    pass_ps(bench, 1e6);
    const double first = plan_train(pin(bench, "vco"), true, 32, ps / 2, ps);
    timing_mark(bench, first, first + ps);
    async_pass_until(bench->rig, first + 34 * ps);
    return count_edges(PINS(pin(bench, "rclk")), true, first) == (mfm ? 4U : 2U);
}

/* Read pulses wander through the windows of a 4 MHz VCO, so some must pump each way. */
static bool pumps(timing_bench_t *bench, double ps)
{
    const lines_t up = PINS(pin(bench, "pu"));
    const lines_t down = PINS(pin(bench, "pd_n"));

    rig_set_pin(bench->rig, pin(bench, "dden_n") | pin(bench, "vfoe_n"), false);
    plan_train(pin(bench, "vco"), true, 100, 125e3, 250e3);
    const double first = plan_train(pin(bench, "rdd_n"), false, 11, ps, 2.1e6);
    timing_mark(bench, first, first + ps);
    async_pass_until(bench->rig, first + 26e6);
    for (int high = 0; high < 2; high++) {
        double on = log_edge(high ? up : down, high, first);
        while (!isnan(on)) {
            timing_took(bench, "pump-time", "-", on, log_edge(high ? up : down, !high, on));
            on = log_edge(high ? up : down, high, on + 1);
        }
    }
    return count_edges(up, true, first) > 0 && count_edges(down, false, first) > 0;
}

/* EARLY must choose the first phase, which the bench then gives. */
static bool takes_flag(timing_bench_t *bench, double ps)
{
    const fdc_pins_t phases = pin(bench, "phi_n");
    const double from = async_pulse(bench->rig, pin(bench, "early"), true, ps + 200e3);

    async_plan(from + ps, PINS(pin(bench, "wdin")), true);
    async_plan(from + ps + 200e3, PINS(pin(bench, "wdin")), false);
    for (unsigned phase = 0; phase < 5; phase++)
        async_plan_levels(from + ps + 150e3 * (phase + 1), PINS(phases),
                          PINS(~fdc_pins_of_value(1U << phase, phases)));
    timing_mark(bench, from, from + ps);
    async_pass_until(bench->rig, from + ps + 1e6);
    return log_edge(PINS(pin(bench, "wdout")), true, from) < from + ps + 300e3;
}

void rows_of_wd1691(timing_bench_t *bench)
{
    const lines_t wdout = PINS(pin(bench, "wdout"));

    /* Its pump counts in ticks, and its delays are shortest with every clock one. */
    rig_set_clock(bench->rig, (uint32_t)floor(1e12 / async_clock_ps()));
    timing_drive_swept(bench, "vco-period", NULL, divides_vco);
    timing_drive_swept(bench, "read-pulse", "-", pumps);
    pumps(bench, 200e3);
    rig_set_pin(bench->rig, pin(bench, "tg43"), true);
    timing_drive_swept(bench, "flag-setup", "-", takes_flag);
    rig_set_pin(bench->rig, pin(bench, "dden_n"), true);
    pass_ps(bench, 1e6);
    FOR_EACH_PHASE(bench)
    {
        const double from = async_pulse(bench->rig, pin(bench, "wdin"), true, 500e3);
        async_pass_until(bench->rig, from + 1e6);
        timing_took(bench, "write-delay", "-", from, log_edge(wdout, true, from));
        timing_took(bench, "write-delay", "-", from + 500e3, log_edge(wdout, false, from));
    }
}

static bool follows_strobes(timing_bench_t *bench, double ps)
{
    enum { STROBES = 4 };
    const fdc_pins_t phases = pin(bench, "phi");
    const double first = plan_train(pin(bench, "stb_in"), true, STROBES, ps / 2, ps);
    double first_width = 0;

    timing_mark(bench, first, first + ps);
    async_pass_until(bench->rig, first + STROBES * ps + 1e6);
    for (unsigned phase = 0; phase < 4; phase++) {
        const lines_t line = PINS(fdc_pins_of_value(1U << phase, phases));
        const double on = log_edge(line, true, first);
        const double off = log_edge(line, false, on);

        if (phase == 0) {
            first_width = off - on;
            timing_took(bench, "strobe-to-phase", "-", first, on);
        }
        timing_took(bench, "phase-width", "-", on, off);
        timing_took(bench, "phase-difference", "-", off, off + fabs(off - on - first_width));
    }
    return count_edges(PINS(phases & -phases), true, first) == STROBES;
}

void rows_of_wd2143(timing_bench_t *bench)
{
    for (int tick_phase = 0; tick_phase < 8; tick_phase++) {
        pass_ps(bench, tick_phase * bench->rig->setup.timebase.ps_per_tick);
        timing_drive_swept(bench, "strobe-period", "-", follows_strobes);
    }
}

static bool repeats_pulses(timing_bench_t *bench, double low, double period)
{
    enum { PULSES = 3 };
    const double first = plan_train(pin(bench, "dskd_n"), false, PULSES, low, period);

    async_pass_until(bench->rig,
                     first + PULSES * period + 32 * bench->rig->setup.timebase.ps_per_tick);
    return count_edges(PINS(pin(bench, "sepd_n")), false, first) == PULSES;
}

static bool low_for(timing_bench_t *bench, double ps)
{
    timing_mark(bench, async_place(0, ps), async_place(0, ps) + ps);
    return repeats_pulses(bench, ps, ps + 2e6);
}

static bool high_for(timing_bench_t *bench, double ps)
{
    timing_mark(bench, async_place(0, 2e6) + 2e6, async_place(0, 2e6) + 2e6 + ps);
    return repeats_pulses(bench, 2e6, 2e6 + ps);
}

static bool separates_at_clock(timing_bench_t *bench, double ps)
{
    rig_set_clock(bench->rig, (uint32_t)(1e12 / ps));
    return repeats_pulses(bench, 200e3, 16 * ps);
}

/* Disks that are slow and fast pull the windows both ways. */
static void windows(timing_bench_t *bench)
{
    const lines_t clock = PINS(pin(bench, "sepclk"));
    const double from = async_moment();

    for (int percent = 80; percent <= 130; percent += 10)
        async_pass_until(bench->rig,
                         plan_train(pin(bench, "dskd_n"), false, 40, 200e3, 2e4 * percent) +
                             40 * 2e4 * percent);
    measure_from_ticks(bench, "tick-to-pulse", pin(bench, "sepd_n"), from, FALLING);
    measure_from_ticks(bench, "tick-to-rest", pin(bench, "sepd_n"), from, RISING);
    measure_from_ticks(bench, "tick-to-output", clock.pins, from, EITHER);

    double rises = log_edge(clock, true, from);
    while (!isnan(log_edge(clock, true, rises + 1))) {
        timing_took(bench, "window-pair", "-", rises, log_edge(clock, true, rises + 1));
        rises = log_edge(clock, true, rises + 1);
    }
}

void rows_of_wd9216(timing_bench_t *bench)
{
    windows(bench);
    timing_drive_swept(bench, "read-pulse", "-", low_for);
    timing_drive_swept(bench, "read-rest", "-", high_for);
    timing_drive(bench, "clock-period", NULL, separates_at_clock);
}
