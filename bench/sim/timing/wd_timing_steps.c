/* The WD core's rows for stepping and settling. */
#include "timing/wd_timing.h"

#include <math.h>

enum { SEEK = 0x18, VERIFY = 0x04, STEP_OUT = 0x68, ASSIGN_PARAMETER = 0xFD, ASSIGN_MODE = 0xFE };

/* Two steps, to and fro in turn so that DIRC has an edge each time. Returns the first's tick. */
static uint64_t step_twice(timing_bench_t *bench, unsigned rate)
{
    const char *density = wd_density(bench->rig);
    const bool inward = bench->rig->board.drives[0].cylinder == 0;

    host_write(bench->rig, FDC_WD_DATA, inward ? 2 : 0);
    issue(bench, (uint8_t)(SEEK | rate));
    conclude(bench);

    const uint64_t step = rise(bench, FDC_WD_STEP, 0);
    timing_measured(bench, "TDIR", density, timing_edge(bench, FDC_WD_DIRC, inward, 0), step);
    timing_measured(bench, "TSTP", density, step, fall(bench, FDC_WD_STEP, step));
    return step;
}

static void step_rates(timing_bench_t *bench, const char *prefix)
{
    for (unsigned rate = 0; rate < 4; rate++) {
        char condition[24];

        snprintf(condition, sizeof condition, "%sr1r0=%u%u", prefix, rate / 2, rate % 2);
        const uint64_t step = step_twice(bench, rate);
        timing_measured(bench, "step-rate", condition, step, rise(bench, FDC_WD_STEP, step + 1));
    }
}

/* The host turns the head round as soon as it may. */
static void direction_hold(timing_bench_t *bench)
{
    issue(bench, 0x48);
    conclude(bench);
    host_write(bench->rig, FDC_WD_COMMAND, STEP_OUT);
    conclude(bench);

    const uint64_t step_end = fall(bench, FDC_WD_STEP, 0);
    timing_measured(bench, "direction-hold", "-", step_end, fall(bench, FDC_WD_DIRC, step_end));
}

/* Write Track asks for its first byte at once, so it shows the E flag's delay. */
static void settling(timing_bench_t *bench, const char *role, const char *condition)
{
    const int write_track = fdc_part_has(bench->rig->setup.part, FDC_WD_MOTOR) ? 0xF8 : 0xF0;
    uint64_t delay = 0;

    for (int settle = 0; settle < 2; settle++) {
        const uint64_t start = now(bench);

        issue(bench, (uint8_t)(write_track | settle * 4));
        await(bench, FDC_WD_DRQ, true);
        if (settle)
            timing_measured(bench, role, condition, start + delay, rise(bench, FDC_WD_DRQ, 0));
        delay = rise(bench, FDC_WD_DRQ, 0) - start;
        host_write(bench->rig, FDC_WD_COMMAND, 0xD0);
    }
}

/* With index pulses this close, a verify gives up almost as soon as it has settled. */
static void verify_settling(timing_bench_t *bench)
{
    rig_t *rig = bench->rig;
    const uint64_t end = host_deadline(rig);
    uint64_t delay = 0;

    host_write(rig, FDC_WD_DATA, 0);
    for (unsigned flag = 0; flag <= VERIFY; flag += VERIFY) {
        const uint64_t start = now(bench);

        issue(bench, (uint8_t)(SEEK | flag));
        while (!high(bench, FDC_WD_INTRQ) && now(bench) < end) {
            rig_set_pin(rig, FDC_WD_IP_N, !high(bench, FDC_WD_IP_N));
            rig_pass(rig, 4);
        }
        if (flag)
            timing_measured(bench, "verify-settle", "-", start + delay,
                            rise(bench, FDC_WD_INTRQ, 0));
        delay = rise(bench, FDC_WD_INTRQ, 0) - start;
        conclude(bench);
    }
    fdc_board_release(&rig->board, FDC_WD_IP_N);
}

static void assign(timing_bench_t *bench, uint8_t command, long operand)
{
    host_write(bench->rig, FDC_WD_DATA, (uint8_t)operand);
    issue(bench, command);
    conclude(bench);
}

/* The MB89311 is asked for the times that the rows name. */
static void programmed_times(timing_bench_t *bench)
{
    const timing_table_t *table = &bench->rig->timing;

    assign(bench, ASSIGN_MODE, 1);
    for (const timing_row_t *row = NULL;
         (row = timing_next(table, row, "programmed-step", NULL));) {
        assign(bench, ASSIGN_PARAMETER, lround(row->typ / 1e9));
        const uint64_t step = step_twice(bench, 0);
        timing_measured(bench, "programmed-step", row->condition, step,
                        rise(bench, FDC_WD_STEP, step + 1));
    }
    for (const timing_row_t *row = NULL;
         (row = timing_next(table, row, "programmed-settle", NULL));) {
        assign(bench, ASSIGN_PARAMETER, (lround(row->printed.typ / 15e9) - 1) * 64);
        settling(bench, "programmed-settle", row->condition);
    }
    assign(bench, ASSIGN_MODE, 0);
}

void wd_timing_steps(timing_bench_t *bench, bool rates)
{
    issue(bench, STEP_OUT); /* leaves DIRC low */
    conclude(bench);
    if (!rates) {
        step_twice(bench, 0);
        step_twice(bench, 0);
        return;
    }
    step_rates(bench, "");
    if (timing_has(bench, "step-rate", "TEST r1r0=00")) {
        rig_set_pin(bench->rig, FDC_WD_TEST_N, false);
        step_rates(bench, "TEST ");
        rig_set_pin(bench->rig, FDC_WD_TEST_N, true);
    }
    settling(bench, "settle", "-");
    if (timing_has(bench, "programmed-step", NULL))
        programmed_times(bench);
    if (timing_has(bench, "direction-hold", NULL))
        direction_hold(bench);
    if (timing_has(bench, "verify-settle", NULL))
        verify_settling(bench);
}
