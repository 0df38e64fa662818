/* The uPD372's output delays and shortest pulses. */
#include "host/upd372_host.h"
#include "rows.h"

enum { REQUESTS = FDC_372_RR0_DRQ | FDC_372_RR0_IRQ | FDC_372_RR0_TRQ, A_BYTE = 0xA5 };

static void restart(rig_t *rig, uint8_t orders)
{
    rig_write(rig, WR3, 0);
    rig_write(rig, WR6, REQUESTS);
    rig_write(rig, WR3, orders);
}

/* Eight bits on RCK and RD, with RD right only from `lead` before each rise to `lag` after it. */
static bool reads_byte(timing_bench_t *bench, double width, double lead, double lag)
{
    const double bit_ps = 4e6;
    rig_t *rig = bench->rig;

    restart(rig, FDC_372_WR3_RCS | FDC_372_WR3_STT);
    const double first = async_place(async_moment() + bit_ps, 0);
    for (int bit = 0; bit < 8; bit++) {
        const double rises = first + bit * bit_ps;
        const bool level = A_BYTE << bit & 0x80;

        async_plan(rises - bit_ps / 2, PINS(FDC_372_RD), !level);
        async_plan(rises - lead, PINS(FDC_372_RD), level);
        async_plan(rises, PINS(FDC_372_RCK), true);
        async_plan(rises + width, PINS(FDC_372_RCK), false);
        async_plan(rises + lag, PINS(FDC_372_RD), !level);
    }
    timing_mark(bench, first - (lead < 1e6 ? lead : 0),
                first + (lead < 1e6 ? 0 : fmin(lag, width)));
    async_pass_until(rig, first + 8 * bit_ps);
    return rig_read(rig, RR2) == A_BYTE && (rig_read(rig, RR0) & FDC_372_RR0_DRQ);
}

static bool takes_write_clocks(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    restart(rig, FDC_372_WR3_WCS | FDC_372_WR3_STT);
    for (int slot = 0; slot < 16; slot++) {
        rig_write(rig, WR6, REQUESTS);
        async_pass_until(rig, async_pulse(rig, FDC_372_WCK, true, ps) + 2 * ps);
    }
    return high(bench, FDC_372_REQ);
}

static bool pulses_are_seen(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;
    bool seen = !rig->setup.part->features.bare ||
                (reads_byte(bench, ps, 1e6, 1e6) && takes_write_clocks(bench, ps));

    restart(rig, 0);
    async_pass_until(rig, async_pulse(rig, FDC_372_IDX, true, ps) + 2 * ps);
    seen &= (rig_read(rig, RR0) & FDC_372_RR0_IRQ) != 0;
    rig_write(rig, WR0, FDC_372_WR0_HLD);

    const double start = async_pulse(rig, FDC_372_RST, true, ps);
    timing_mark(bench, start, start + ps);
    async_pass_until(rig, start + 2 * ps);
    return seen && !high(bench, FDC_372_HLD);
}

static bool data_leads(timing_bench_t *bench, double ps)
{
    return reads_byte(bench, 1e6, ps, 1e6);
}

static bool data_lags(timing_bench_t *bench, double ps)
{
    return reads_byte(bench, 1e6, 1e6, ps);
}

void rows_of_372(timing_bench_t *bench)
{
    rig_t *rig = bench->rig;

    rig_set_pin(rig, FDC_372_IDX, false);
    restart(rig, FDC_372_WR3_WCS | FDC_372_WR3_STT);

    const double start = async_moment();
    for (int byte = 0; byte < 3; byte++) {
        rig_write(rig, WR3, FDC_372_WR3_STT | (byte == 0 ? FDC_372_WR3_WES : FDC_372_WR3_WER));
        rig_write(rig, WR6, REQUESTS);
        pass_ps(bench, 32e6);
    }
    measure_from_ticks(bench, "tick-to-request", FDC_372_REQ, start, RISING);
    measure_from_ticks(bench, "tick-to-gate", FDC_372_WE, start, EITHER);
    measure_from_ticks(bench, "tick-to-output", FDC_372_WD, start, EITHER);

    rig_set_pin(rig, FDC_372_RCK | FDC_372_RD | FDC_372_WCK, false);
    timing_drive_swept(bench, "rclk-setup", "-", data_leads);
    timing_drive_swept(bench, "rclk-hold", "-", data_lags);
    timing_drive_swept(bench, "input-width", "-", pulses_are_seen);
    fdc_board_release(&rig->board, FDC_372_IDX | FDC_372_RCK | FDC_372_RD | FDC_372_WCK);
}
