/* How soon the WD core's requests answer an access, and its write pulses a tick. */
#include "rows.h"
#include "timing/wd_timing.h"

static void measure_reset(timing_bench_t *bench, const char *role, fdc_pins_t request,
                          bus_cycle_t cycle)
{
    const char *way = cycle.access.write ? "write" : "read";
    char from_end[32];

    await(bench, request, true);
    cycle = measured_cycle(bench, cycle);

    const double falls = log_edge(PINS(request), false, cycle.start_ps);
    snprintf(from_end, sizeof from_end, "%s-from-end", role);
    timing_took(bench, role, way, cycle.start_ps, falls);
    timing_took(bench, from_end, way, fmin(cycle.end_ps, falls),
                falls); /* sooner counts as at once */
}

static void answer_requests(timing_bench_t *bench, bus_cycle_t cycle)
{
    /* Write Track asks for a byte at once, and a seek of no length soon interrupts. */
    issue(bench, fdc_part_has(bench->rig->setup.part, FDC_WD_MOTOR) ? 0xF8 : 0xF0);
    cycle.access.address = FDC_WD_DATA;
    measure_reset(bench, "drq-reset", FDC_WD_DRQ, cycle);
    issue(bench, 0xD0);
    issue(bench, 0x08);
    cycle.access.address = FDC_WD_COMMAND;
    measure_reset(bench, "intrq-reset", FDC_WD_INTRQ, cycle);
    issue(bench, 0xD0);
}

void rows_of_wd(timing_bench_t *bench)
{
    const double long_strobe_ps = 4e6;
    rig_t *rig = bench->rig;

    rig_set_pin(rig, FDC_WD_IP_N, true);
    FOR_EACH_PHASE(bench)
    {
        answer_requests(bench, READ_OF(0));
        answer_requests(bench, WRITE_OF(0, 0xD0));
    }
    answer_requests(bench, (bus_cycle_t){.longer_ps = long_strobe_ps});
    answer_requests(bench, (bus_cycle_t){.access = {true, 0, 0xD0}, .longer_ps = long_strobe_ps});

    if (timing_has(bench, "tick-to-output", NULL)) {
        const double start = async_moment();

        issue(bench, 0xF0);
        host_send(rig, 0x4E, false);
        pass_bits(bench, BITS_TO_WATCH_INDEX);
        async_pulse(rig, FDC_WD_IP_N, false, 20e6);
        pass_ps(bench, 30e6);
        measure_from_ticks(bench, "tick-to-output", FDC_WD_WD, start, EITHER);
        issue(bench, 0xD0);
    }
    fdc_board_release(&rig->board, FDC_WD_IP_N);
    rows_of_read_data(bench);
}
