/* The WD core's rows for the shortest pulses, and for the WD279x's test mode and pump. */
#include "timing/wd_timing.h"

static void pulse_low(timing_bench_t *bench, fdc_pins_t pin, double ps)
{
    enum { SYNCHRONIZER_TICKS = 4 };
    rig_t *rig = bench->rig;

    rig_set_pin(rig, pin, false);
    timing_mark(bench, rig_now_ps(rig), rig_now_ps(rig) + ps);
    rig_pass(rig, timing_ticks(bench, ps));
    rig_set_pin(rig, pin, true);
    rig_pass(rig, SYNCHRONIZER_TICKS);
}

static bool write_fault_is_seen(timing_bench_t *bench, double ps)
{
    issue(bench, 0xF8);
    host_send(bench->rig, 0x00, false);
    pass_bits(bench, BITS_TO_WATCH_INDEX);
    pulse_low(bench, FDC_WD_IP_N, 20e6);
    await(bench, FDC_WD_WG, true);
    pulse_low(bench, FDC_WD_WF_N, ps);

    const bool ended = rig_wait(bench->rig, FDC_WD_INTRQ, true, 256);
    const bool seen = ended && (conclude(bench) & FDC_WD_S_WRITE_FAULT);
    issue(bench, 0xD0);
    return seen;
}

static bool index_is_seen(timing_bench_t *bench, double ps)
{
    issue(bench, 0xD4);
    pass_bits(bench, BITS_TO_ANSWER);
    const bool quiet_before = !high(bench, FDC_WD_INTRQ);

    pulse_low(bench, FDC_WD_IP_N, ps);
    pass_bits(bench, BITS_TO_ANSWER);
    return quiet_before && high(bench, FDC_WD_INTRQ);
}

static bool reset_is_seen(timing_bench_t *bench, double ps)
{
    host_write(bench->rig, FDC_WD_SECTOR, 0x77);
    pulse_low(bench, FDC_WD_MR_N, ps);
    return rig_read(bench->rig, FDC_WD_SECTOR) == 1;
}

/* The read clock shows on DIRC, and the read pulse on TG43. */
static void test_mode(timing_bench_t *bench)
{
    static const char *const DRIVES[2][2] = {{"FM 5-inch", "FM 8-inch"},
                                             {"MFM 5-inch", "MFM 8-inch"}};
    rig_t *rig = bench->rig;

    rig_set_pin(rig, FDC_WD_TEST_N, false);
    for (int kind = 0; kind < 4; kind++) {
        host_set_density(rig, kind / 2);
        rig_set_pin(rig, FDC_WD_EIGHT_INCH, kind % 2);
        rig_pass(rig, 256);
        timing_listen(bench);
        rig_pass(rig, 512);

        const uint64_t clock = rise(bench, FDC_WD_DIRC, 0);
        const uint64_t pulse = rise(bench, FDC_WD_TG43, 0);
        timing_measured(bench, "RCLK", DRIVES[kind / 2][kind % 2], clock,
                        rise(bench, FDC_WD_DIRC, clock + 1));
        timing_measured(bench, "RPW", wd_density(rig), pulse, fall(bench, FDC_WD_TG43, pulse));
    }
}

/* TEST low through a reset chooses the external VCO. The disk is off speed, to make the pump work.
 */
static void pump(timing_bench_t *bench)
{
    host_reset(bench->rig);
    rig_set_pin(bench->rig, FDC_WD_TEST_N, true);
    conclude(bench);
    for (int mfm = 0; mfm < 2; mfm++) {
        timing_mount(bench, mfm, 1.05);
        issue(bench, 0xC8);
        conclude(bench);
        for (uint64_t on = 0; (on = rise(bench, FDC_WD_PUMP_OE, on + 1)) != FDC_NEVER;)
            timing_measured(bench, "pump-time", wd_density(bench->rig), on,
                            fall(bench, FDC_WD_PUMP_OE, on));
    }
}

void wd_timing_pins(timing_bench_t *bench)
{
    rig_set_pin(bench->rig, FDC_WD_IP_N, true);
    timing_drive_swept(bench, "TWF", "-", write_fault_is_seen);
    timing_drive_swept(bench, "TIP", "-", index_is_seen);
    timing_drive_swept(bench, "TMR", "-", reset_is_seen);
    fdc_board_release(&bench->rig->board, FDC_WD_IP_N);
    if (timing_has(bench, "RCLK", NULL)) {
        test_mode(bench);
        pump(bench);
    }
}
