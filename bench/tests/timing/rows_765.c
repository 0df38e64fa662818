/* The 765 family's rows for DMA, interrupts, RD7 and the shortest pulses. */
#include "rows.h"
#include "timing/tc_timing.h"

static const char *way_of(bool write)
{
    return write ? "write" : "read";
}

static void begin(timing_bench_t *bench, bool write, bool dma)
{
    tc_timing_begin(bench, write ? FDC_765_WRITE_DATA : FDC_765_READ_DATA, dma);
}

/* A sector, with each byte at the next phase. Every third DMA strobe starts with its request. */
static bool moves_sector(timing_bench_t *bench, const char *rate, bool write, bool dma)
{
    const fdc_pins_t request = dma ? FDC_765_DRQ : FDC_765_INTRQ;
    const timing_row_t *delay = timing_find(&bench->rig->timing, "drq-to-strobe", way_of(write));
    engine_t *engine = bench->rig->engine;
    bool right = true;
    bus_cycle_t cycle = {0};

    begin(bench, write, dma);
    for (unsigned i = 0; i < timing_sector_bytes(bench) && right && await(bench, request, true);
         i++) {
        engine->phase = i % engine->phases;
        cycle = (bus_cycle_t){.access = {write, FDC_765_DATA, timing_pattern(i)}, .dma = dma};
        cycle.at_once = dma && i % 3 == 1 && delay && delay->min == 0;
        cycle.start_ps = dma && delay ? async_moment() + delay->min : 0;
        cycle.longer_ps = i % 7 == 0 ? 2e6 : 0;
        cycle = measured_cycle(bench, cycle);
        right = cycle.access.value == timing_pattern(i);
        timing_took(bench,
                    dma     ? "drq-reset-by-dack"
                    : write ? "intrq-reset-by-write"
                            : "intrq-reset-by-read",
                    rate, cycle.start_ps, log_edge(PINS(request), false, cycle.start_ps));
    }
    engine->phase = 0;
    right &= tc_conclude(bench->rig).st1 == FDC_765_ST1_END_OF_CYLINDER;
    if (dma) {
        timing_drove(bench, "drq-to-strobe", way_of(write), right, cycle.start_ps);
        timing_drove(bench, "dack-setup", way_of(write), right, cycle.start_ps);
        timing_drove(bench, "dack-hold", way_of(write), right, cycle.end_ps);
    }
    return right;
}

/* Verify cycles: DACK alone must serve each request. */
static bool shortest_dack(timing_bench_t *bench, double ps)
{
    engine_t *engine = bench->rig->engine;

    begin(bench, false, true);
    for (unsigned i = 0;
         await(bench, FDC_765_DRQ | FDC_765_INTRQ, true) && high(bench, FDC_765_DRQ); i++) {
        engine->phase = i % engine->phases;
        const double start = async_pulse(bench->rig, FDC_765_DACK_N, false, ps);
        timing_mark(bench, start, start + ps);
        await(bench, FDC_765_DRQ, false);
        async_pass_until(bench->rig, start + ps);
    }
    engine->phase = 0;
    return tc_conclude(bench->rig).st1 == FDC_765_ST1_END_OF_CYLINDER;
}

/* Terminal count ends a search at once, which spares waiting for a sector. */
static bool terminal_count_is_seen(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    TC_COMMAND(rig, FDC_765_READ_DATA, 0, 0, 0, 9, 0, 9, 0, 0);
    tc_timing_await_search(bench);
    rig_set_pin(rig, FDC_765_DACK_N, false);
    rig_pass(rig, 128);
    const double start = async_pulse(rig, FDC_765_TC, true, ps);
    timing_mark(bench, start, start + ps);
    async_pass_until(rig, start + ps);
    rig_set_pin(rig, FDC_765_DACK_N, true);

    const bool ended = rig_wait(rig, FDC_765_INTRQ, true, 1024) && tc_conclude(rig).st0 == 0;
    tc_restart(rig);
    return ended;
}

static bool index_is_seen(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    TC_COMMAND(rig, FDC_765_FORMAT | FDC_765_WITH_MFM, 0, 0, 0, 1, 0);
    tc_timing_await_search(bench);
    const bool waiting = !high(bench, FDC_765_WE);
    const double start = async_pulse(rig, FDC_765_IDX_N, false, ps);
    timing_mark(bench, start, start + ps);

    const bool writing = rig_wait(rig, FDC_765_WE, true, 128);
    tc_restart(rig);
    return waiting && writing;
}

static void disk_change(timing_bench_t *bench)
{
    rig_set_pin(bench->rig, FDC_765_DSKCHG_N, false);
    FOR_EACH_PHASE(bench)
    {
        bus_cycle_t cycle = READ_OF(FDC_765_CR2);

        bus_run(bench->rig, &cycle);
        timing_took(bench, "rd7-enable", "-", cycle.start_ps,
                    log_edge(BUS(LINE_RD7EN), true, cycle.start_ps));
        timing_took(bench, "rd7-access", "-", cycle.start_ps,
                    log_edge(BUS(LINE_RD7), true, cycle.start_ps));
        timing_took(bench, "rd7-disable", "-", cycle.end_ps,
                    log_edge(BUS(LINE_RD7EN), false, cycle.start_ps));
    }
}

void rows_of_765(timing_bench_t *bench)
{
    static const char *const RATES[] = {"500 kbit/s", "1 Mbit/s"};

    if (timing_has(bench, "rd7-enable", NULL))
        disk_change(bench);
    for (size_t i = 0; i < sizeof RATES / sizeof RATES[0]; i++) {
        if (!timing_has(bench, "tc-width", RATES[i]))
            continue;
        tc_timing_set_up(bench, RATES[i], 1);
        for (int kind = 0; kind < 4; kind++) { /* each write is read back */
            const bool right = moves_sector(bench, RATES[i], kind % 2 == 0, kind / 2);
            timing_drove(bench, "strobe-width", way_of(kind % 2 == 0), right, NAN);
        }
        timing_drive(bench, "dack-width", RATES[i], shortest_dack);
        rig_set_pin(bench->rig, FDC_765_IDX_N, true);
        timing_drive_swept(bench, "tc-width", RATES[i], terminal_count_is_seen);
        timing_drive_swept(bench, "index-width", RATES[i], index_is_seen);
        fdc_board_release(&bench->rig->board, FDC_765_IDX_N);
    }
    rows_of_read_data(bench);
}
