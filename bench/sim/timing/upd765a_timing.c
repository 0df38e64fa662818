/* The rows that only NEC's part has: RW/SEEK, polling, the head's timers and the handshake. */
#include "timing/tc_timing.h"

static const char RATE[] = "500 kbit/s";

static void seek_lines(timing_bench_t *bench)
{
    rig_t *rig = bench->rig;

    TC_COMMAND(rig, FDC_765_SEEK, 2, 1);
    tc_timing_await_seek_end(bench, 2);
    TC_COMMAND(rig, FDC_765_SEEK, 2, 0);
    tc_timing_await_seek_end(bench, 2);
    timing_listen(bench);
    TC_COMMAND(rig, FDC_765_SEEK, 2, 3, FDC_765_SEEK, 3, 6);
    await(bench, FDC_765_DR, true);
    TC_COMMAND(rig, FDC_765_SENSE_DEVICE, 0); /* which takes the selects as soon as it may */
    tc_conclude(rig);
    tc_timing_await_seek_end(bench, 2);
    tc_timing_await_seek_end(bench, 3);

    const uint64_t turn = rise(bench, FDC_765_DR, 0);
    const uint64_t begin = timing_edge_before(bench, FDC_765_RW_SK, true, turn);
    const uint64_t end = fall(bench, FDC_765_RW_SK, turn);
    const uint64_t odd = timing_edge_before(bench, FDC_765_DS0, true, begin);
    const uint64_t even = timing_edge_before(bench, FDC_765_DS0, false, begin);

    timing_measured(bench, "select-to-seek", RATE,
                    odd != FDC_NEVER && (even == FDC_NEVER || odd > even) ? odd : even, begin);
    timing_measured(bench, "seek-to-direction", RATE, begin, turn);
    timing_measured(bench, "direction-to-transfer", RATE, turn, end);
    timing_measured(bench, "seek-to-select", RATE, end, fall(bench, FDC_765_DS1, end));
    for (uint64_t at = rise(bench, FDC_765_STP, 0), next = 0;
         (next = rise(bench, FDC_765_STP, at + 1)) != FDC_NEVER; at = next)
        timing_measured(bench, "step-to-step", RATE, at, next);
}

static void polling(timing_bench_t *bench)
{
    timing_listen(bench);
    rig_pass(bench->rig, 40000);

    const uint64_t first = rise(bench, FDC_765_DS1, 0);
    timing_measured(bench, "poll-round", RATE, first, rise(bench, FDC_765_DS1, first + 1));
}

/* The execution bit rises as the wait for the head ends (N8). */
static void head(timing_bench_t *bench)
{
    enum { UNLOAD_16MS = 0xF1, LOAD_2MS_NON_DMA = 0x03 };
    rig_t *rig = bench->rig;

    tc_restart(rig);
    timing_listen(bench);
    TC_COMMAND(rig, FDC_765_SPECIFY, UNLOAD_16MS, LOAD_2MS_NON_DMA,
               FDC_765_READ_ID | FDC_765_WITH_MFM, 0);
    await(bench, FDC_765_HL, true);

    const uint64_t loads = now(bench);
    const uint64_t pulse = rise(bench, FDC_765_FR, 0);
    uint64_t executes = FDC_NEVER;

    rig_pass(rig, 32000);
    for (unsigned i = 0; i < 2000 && executes == FDC_NEVER; i++)
        executes = rig_read(rig, FDC_765_STATUS) & FDC_765_MSR_NON_DMA ? now(bench) - 1 : FDC_NEVER;
    await(bench, FDC_765_INTRQ, true);

    const uint64_t result = now(bench);
    tc_conclude(rig);
    await(bench, FDC_765_HL, false);
    timing_measured(bench, "fault-reset", RATE, pulse, fall(bench, FDC_765_FR, pulse));
    timing_measured(bench, "head-load", RATE, loads, executes);
    timing_measured(bench, "head-unload", RATE, result, now(bench));
}

static bool status_is_fresh(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    rig_write(rig, FDC_765_DATA, FDC_765_SENSE_DEVICE);

    const uint64_t written = now(bench);
    rig_pass(rig, timing_ticks(bench, ps));

    const bool fresh = rig_read(rig, FDC_765_STATUS) & FDC_765_MSR_BUSY;
    while (!(rig_read(rig, FDC_765_STATUS) & FDC_765_MSR_REQUEST) && now(bench) < written + 2000)
        continue;
    timing_measured(bench, "request-low", RATE, written, now(bench));
    TC_COMMAND(rig, 0);
    tc_conclude(rig);
    return fresh;
}

static bool reset_is_seen(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    TC_COMMAND(rig, FDC_765_SENSE_DEVICE);
    rig_set_pin(rig, FDC_765_RESET, true);
    rig_pass(rig, timing_ticks(bench, ps));
    rig_set_pin(rig, FDC_765_RESET, false);
    rig_pass(rig, 4);
    return rig_read(rig, FDC_765_STATUS) == FDC_765_MSR_REQUEST;
}

void timing_exercise_upd765a(timing_bench_t *bench)
{
    tc_timing_set_up(bench, RATE, 1);
    seek_lines(bench);
    polling(bench);
    head(bench);
    timing_drive(bench, "byte-to-status", NULL, status_is_fresh);
    timing_drive(bench, "TMR", NULL, reset_is_seen);
}
