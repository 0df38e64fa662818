/* The uPD372's rows that a tick can resolve. */
#include "host/upd372_host.h"
#include "timing/timing_bench.h"

enum { REQUESTS = FDC_372_RR0_DRQ | FDC_372_RR0_IRQ | FDC_372_RR0_TRQ };

static void timer(timing_bench_t *bench)
{
    rig_set_pin(bench->rig, FDC_372_IDX, false);
    rig_write(bench->rig, WR6, REQUESTS);
    rig_pass(bench->rig, 2);
    timing_listen(bench);
    for (int i = 0; i < 2; i++) {
        await(bench, FDC_372_REQ, true);
        rig_write(bench->rig, WR6, REQUESTS);
        await(bench, FDC_372_REQ, false);
    }
    const uint64_t first = rise(bench, FDC_372_REQ, 0);
    timing_measured(bench, "timer", "-", first, rise(bench, FDC_372_REQ, first + 1));
    fdc_board_release(&bench->rig->board, FDC_372_IDX);
}

static bool keeps_up(timing_bench_t *bench)
{
    rig_t *rig = bench->rig;

    rig_write(rig, WR6, REQUESTS);
    rig_write(rig, WR3, FDC_372_WR3_WCS | FDC_372_WR3_WES | FDC_372_WR3_STT);
    for (int i = 0; i < 8; i++) {
        rig_write(rig, WR6, REQUESTS);
        rig_wait(rig, FDC_372_REQ, false, 4); /* after a late host the next is there already */
        await(bench, FDC_372_REQ, true);
        if (i > 0) /* the first byte starts at any phase of WCK */
            host_hesitate(rig, true);
    }
    const bool overran = rig_read(rig, RR1) & FDC_372_RR1_COR;
    rig_write(rig, WR3, 0);
    return !overran;
}

static bool slowest_host(timing_bench_t *bench, double ps)
{
    return timing_service(bench, ps, FDC_372_REQ, keeps_up);
}

void timing_exercise_372(timing_bench_t *bench)
{
    timing_mount(bench, false, 0);
    timer(bench);
    timing_listen(bench);
    keeps_up(bench);

    const uint64_t pulse = rise(bench, FDC_372_WD, 0);
    timing_measured(bench, "write-pulse", "-", pulse, fall(bench, FDC_372_WD, pulse));
    timing_drive(bench, "service", "-", slowest_host);
}
