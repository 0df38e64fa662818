/* The DM1883's rows for DMA cycles, daisy chains and interrupts. */
#include "rows.h"
#include "support/fdc_dm1883.h"

#define DM(pin) ((fdc_pins_t)1 << FDC_DM_##pin)

enum { REGISTERS = 8 };

/* Longer than anything but a time-out takes. */
static const double A_WHILE_PS = 2e6;

static void put(timing_bench_t *bench, unsigned name, unsigned value)
{
    rig_write(bench->rig, REGISTERS + name, (uint8_t)value);
}

static uint8_t get(timing_bench_t *bench, unsigned name)
{
    return rig_read(bench->rig, REGISTERS + name);
}

static void start(timing_bench_t *bench, unsigned control)
{
    host_reset(bench->rig);
    rig_pass(bench->rig, 2);
    put(bench, FDC_DM_ADDRESS_LOW, 0xA4);
    put(bench, FDC_DM_ADDRESS_HIGH, 0x5B);
    put(bench, FDC_DM_CONTROL, control);
}

static double pulse(timing_bench_t *bench, fdc_pins_t pin, bool level, double ps)
{
    const double from = async_pulse(bench->rig, pin, level, ps);

    timing_mark(bench, from, from + ps);
    async_pass_until(bench->rig, from + ps + A_WHILE_PS / 2);
    return from;
}

/* With pulses of that width on DRQ and REPLY. Returns whether the address moved on. */
static bool transfers(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    start(bench, FDC_DM_TO_MEMORY | FDC_DM_RUN);
    rig_set_pin(rig, DM(BACKI_N), false);
    pulse(bench, DM(DRQ), true, ps);
    if (rig_wait(rig, DM(MEMW_N), false, 32))
        pulse(bench, DM(REPLY_N), false, ps);
    rig_wait(rig, DM(DCS_N), true, 32);
    rig_set_pin(rig, DM(BACKI_N), true);
    return get(bench, FDC_DM_ADDRESS_LOW) == 0xA5;
}

static void around_latch(timing_bench_t *bench, double edge)
{
    const lines_t address = BUS(LINE_DRIVEN | LINE_DATA_OUT);

    timing_took(bench, "latch-setup", "-", log_change_before(address, edge + 2), edge);
    timing_took(bench, "latch-hold", "-", edge, log_change(address, edge));
}

static void dma_cycle(timing_bench_t *bench)
{
    const double from = async_moment();

    transfers(bench, 1e6);
    const double latched = log_edge(PINS(DM(LAL_N)), true, from);
    around_latch(bench, log_edge(PINS(DM(BUSR_N)), true, from));
    around_latch(bench, log_edge(PINS(DM(LAL_N)), false, from));
    around_latch(bench, latched);
    timing_took(bench, "latch-to-float", "-", latched, log_edge(BUS(LINE_DRIVEN), false, latched));
    measure_from_ticks(bench, "tick-to-output",
                       DM(BUSR_N) | DM(LAL_N) | DM(MSYNC_N) | DM(MEMW_N) | DM(RE_OUT_N), from,
                       EITHER);
}

static void time_out(timing_bench_t *bench)
{
    start(bench, FDC_DM_RUN);
    rig_set_pin(bench->rig, DM(BACKI_N), false);

    const double from = pulse(bench, DM(DRQ), true, 1e6);
    pass_ps(bench, 20e6);
    timing_took(bench, "time-out", "-", log_edge(PINS(DM(MSYNC_N)), false, from),
                log_edge(PINS(DM(MSYNC_N)), true, from));
    rig_set_pin(bench->rig, DM(BACKI_N), true);
}

static void passes_on(timing_bench_t *bench, const char *role, lines_t input, bool level,
                      fdc_pins_t output)
{
    const double from = async_place(0, A_WHILE_PS);

    async_plan(from, input, level);
    async_plan(from + A_WHILE_PS, input, !level);
    async_pass_until(bench->rig, from + 2 * A_WHILE_PS);
    timing_took(bench, role, "-", from, log_edge(PINS(output), false, from));
    timing_took(bench, role, "-", from + A_WHILE_PS, log_edge(PINS(output), true, from));
}

static void delays(timing_bench_t *bench)
{
    start(bench, FDC_DM_DEVICE);
    async_plan(0, BUS(LINE_ADDRESS), false);
    passes_on(bench, "cs-to-dcs", BUS(LINE_SELECTED), true, DM(DCS_N));
    passes_on(bench, "iacki-to-iacko", PINS(DM(IACKI_N)), false, DM(IACKO_N));
    passes_on(bench, "backi-to-backo", PINS(DM(BACKI_N)), false, DM(BACKO_N));

    double from = pulse(bench, DM(DINTR), true, A_WHILE_PS);
    timing_took(bench, "dintr-to-intr", "-", from, log_edge(PINS(DM(INTR_N)), false, from));

    for (int interrupt = 0; interrupt < 2; interrupt++) {
        start(bench, FDC_DM_DEVICE | FDC_DM_RUN);
        rig_set_pin(bench->rig, DM(STOPR_N), false);
        pulse(bench, interrupt ? DM(DINTR) : DM(DRQ), true, A_WHILE_PS);
        from = pulse(bench, DM(STOPR_N), true, A_WHILE_PS);
        timing_took(bench, "stopr-to-request", "-", from,
                    log_edge(PINS(interrupt ? DM(INTR_N) : DM(BUSR_N)), false, from));
        rig_set_pin(bench->rig, DM(STOPR_N), true);
    }
}

static bool pulses_are_seen(timing_bench_t *bench, double ps)
{
    start(bench, 0);
    pulse(bench, DM(AUTLD), true, ps);
    const bool loaded = get(bench, FDC_DM_CONTROL) & FDC_DM_RUN;

    pulse(bench, DM(DINTR), true, ps);
    return loaded && (get(bench, FDC_DM_STATUS) & FDC_DM_DEVICE) && transfers(bench, ps);
}

static bool reset_is_seen(timing_bench_t *bench, double ps)
{
    start(bench, 0);
    pulse(bench, DM(MR_N), false, ps);
    return get(bench, FDC_DM_ADDRESS_HIGH) == 0;
}

/* Words, on an inverted bus: the status register shows both. */
static bool straps_are_seen(timing_bench_t *bench, double ps)
{
    bus_cycle_t cycle = READ_OF(REGISTERS + FDC_DM_STATUS);

    start(bench, 0);
    const double from = async_pulse(bench->rig, DM(BOW) | DM(TDB), false, ps + A_WHILE_PS);
    cycle.start_ps = from + ps;
    timing_mark(bench, from, from + ps);
    bus_run(bench->rig, &cycle);
    pass_ps(bench, A_WHILE_PS);
    return cycle.access.value == 0xFF;
}

static bool transfers_at_clock(timing_bench_t *bench, double ps)
{
    rig_set_clock(bench->rig, (uint32_t)(1e12 / ps * bench->rig->setup.part->sheet->ticks_per_clk));
    return transfers(bench, ps);
}

void rows_of_dm1883(timing_bench_t *bench)
{
    dma_cycle(bench);
    time_out(bench);
    FOR_EACH_PHASE(bench)
    {
        delays(bench);
    }
    timing_drive_swept(bench, "input-width", "-", pulses_are_seen);
    timing_drive_swept(bench, "reset-width", "-", reset_is_seen);
    timing_drive_swept(bench, "strap-setup", "-", straps_are_seen);
    timing_drive(bench, "clock-period", "-", transfers_at_clock);
}
