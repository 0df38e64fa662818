/* The 765 family's rows that a tick can resolve. */
#include "timing/tc_timing.h"

#include "765/fdc_765_core.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MFM_CELL = 16, LOAD_2MS = 0x02, NON_DMA = 0x01 };

void tc_timing_set_up(timing_bench_t *bench, const char *condition, double speed)
{
    const long number = strtol(condition, NULL, 10);

    host_set_rate(bench->rig, true,
                  strstr(condition, "Mbit") ? 1000
                  : number                  ? (unsigned)number
                                            : 500);
    timing_mount(bench, !strstr(condition, "in FM"), speed);
}

void tc_timing_begin(timing_bench_t *bench, unsigned code, bool dma)
{
    const bool mfm = fdc_board_mfm(&bench->rig->board);

    TC_COMMAND(bench->rig, FDC_765_SPECIFY, 0xF0, dma ? LOAD_2MS : LOAD_2MS | NON_DMA,
               (uint8_t)(code | (mfm ? FDC_765_WITH_MFM : 0)), 0, 0, 0, 1, timing_size_code(bench),
               1, 0x1B, 0xFF);
    rig_pass(bench->rig, 48); /* in which it starts, and drops any other interrupt */
}

void tc_timing_await_search(timing_bench_t *bench)
{
    enum { LOAD_TICKS = 32768 };
    rig_pass(bench->rig,
             1024 +
                 (fdc_part_has_765(bench->rig->setup.part, FDC_765_HEAD_TIMERS) ? LOAD_TICKS : 0));
}

void tc_timing_await_seek_end(timing_bench_t *bench, unsigned unit)
{
    while (!rig_mismatched(bench->rig) && await(bench, FDC_765_INTRQ, true)) {
        TC_COMMAND(bench->rig, FDC_765_SENSE_INTERRUPT);
        if ((tc_conclude(bench->rig).st0 & 0x83) == unit)
            return;
    }
}

/* With CDS low, and a second seek that wants the other direction and the next select. */
static void stepping(timing_bench_t *bench, const char *rate)
{
    rig_t *rig = bench->rig;

    rig_set_pin(rig, FDC_765_CDS | FDC_765_RDY_N, false);
    TC_COMMAND(rig, FDC_765_SPECIFY, 0xF0, LOAD_2MS, FDC_765_SEEK, 1, 9);
    tc_timing_await_seek_end(bench, 1);
    TC_COMMAND(rig, FDC_765_SEEK, 1, 0, FDC_765_SEEK, 0, 2);
    await(bench, FDC_765_DR, false);
    timing_listen(bench);
    tc_timing_await_seek_end(bench, 0);

    const uint64_t turn = rise(bench, FDC_765_DR, 0);
    const uint64_t step = rise(bench, FDC_765_STP, turn);
    const uint64_t end = fall(bench, FDC_765_STP, step);
    timing_measured(bench, "direction-setup", rate, turn, step);
    timing_measured(bench, "step-width", rate, step, end);
    timing_measured(bench, "direction-hold", rate, end, fall(bench, FDC_765_DR, end));
    timing_measured(bench, "select-to-step", rate,
                    timing_edge_before(bench, FDC_765_DS1, false, step), step);
    tc_timing_await_seek_end(bench, 1);

    /* A command takes the selects as soon as the step lets it. */
    TC_COMMAND(rig, FDC_765_SEEK, 0, 0);
    await(bench, FDC_765_STP, true);
    timing_listen(bench);
    TC_COMMAND(rig, FDC_765_SENSE_DEVICE, 1);
    tc_conclude(rig);
    timing_measured(bench, "step-to-select", rate, fall(bench, FDC_765_STP, 0),
                    rise(bench, FDC_765_DS0, 0));
    tc_timing_await_seek_end(bench, 0);
    rig_set_pin(rig, FDC_765_CDS, true);
}

static void step_rate(timing_bench_t *bench, const char *role, const char *rate, uint8_t srt)
{
    const bool inward = bench->rig->board.drives[0].cylinder == 0;

    TC_COMMAND(bench->rig, FDC_765_SPECIFY, srt, LOAD_2MS, FDC_765_SEEK, 0, inward ? 2 : 0);
    timing_listen(bench);
    tc_timing_await_seek_end(bench, 0);

    const uint64_t step = rise(bench, FDC_765_STP, 0);
    timing_measured(bench, role, rate, step, rise(bench, FDC_765_STP, step + 1));
}

static void standby(timing_bench_t *bench, const char *rate)
{
    rig_t *rig = bench->rig;

    TC_COMMAND(rig, FDC_765_READ_ID | FDC_765_WITH_MFM, 0); /* drops any interrupt */
    tc_conclude(rig);
    rig_write(rig, FDC_765_CR1, 0x0C);
    TC_COMMAND(rig, FDC_765_CONFIG, 0);

    const uint64_t start = now(bench);
    await(bench, FDC_765_STNBY, true);
    timing_measured(bench, "standby", rate, start, now(bench));
    host_write(rig, FDC_765_CR1, 0x08);
}

/* The sector ends without terminal count, so End of Cylinder is no error. */
static bool lost_nothing(timing_bench_t *bench)
{
    return !(tc_conclude(bench->rig).st1 & FDC_765_ST1_OVERRUN);
}

/* On the interrupt alone: there is no time to read the status first. */
static bool moves_whole(timing_bench_t *bench, bool sending)
{
    rig_t *rig = bench->rig;
    bool right = true;

    tc_timing_begin(bench, sending ? FDC_765_WRITE_DATA : FDC_765_READ_DATA, false);
    for (size_t i = 0; i < timing_sector_bytes(bench); i++) {
        host_transfer_t transfer = {sending, false, timing_pattern(i)};

        if (!rig_wait(rig, FDC_765_INTRQ, true, i ? 1024 : driver_turn_ticks(rig) * 2))
            break;
        host_hesitate(rig, sending);
        host_move_byte(rig, FDC_765_DATA, &transfer);
        right = right && transfer.byte == timing_pattern(i);
    }
    return lost_nothing(bench) && (right || rig->latency_ps > bench->row->max);
}

static bool reads_whole(timing_bench_t *bench)
{
    return moves_whole(bench, false);
}

static bool writes_whole(timing_bench_t *bench)
{
    return moves_whole(bench, true);
}

static bool reads_whole_by_dma(timing_bench_t *bench)
{
    host_transfer_t transfer = {0};

    tc_timing_begin(bench, FDC_765_READ_DATA, true);
    while (await(bench, FDC_765_DRQ | FDC_765_INTRQ, true) && high(bench, FDC_765_DRQ)) {
        rig_pass(bench->rig, rig_ticks(bench->rig, bench->rig->latency_ps));
        tc_dma_cycle(bench->rig, &transfer);
        rig_pass(bench->rig, 4);
    }
    return lost_nothing(bench);
}

static bool slowest_reader(timing_bench_t *bench, double ps)
{
    tc_timing_set_up(bench, bench->row->condition, 1);
    return timing_service(bench, ps, FDC_765_INTRQ, reads_whole);
}

static bool slowest_writer(timing_bench_t *bench, double ps)
{
    tc_timing_set_up(bench, bench->row->condition, 1);
    return timing_service(bench, ps, FDC_765_INTRQ, writes_whole);
}

static bool slowest_dma(timing_bench_t *bench, double ps)
{
    tc_timing_set_up(bench, bench->row->condition, 1);
    return timing_service(bench, ps, FDC_765_DRQ, reads_whole_by_dma);
}

static bool captures(timing_bench_t *bench, double ps)
{
    tc_timing_set_up(bench, bench->row->condition, 0);

    const bool mfm = fdc_board_mfm(&bench->rig->board);
    timing_mount(bench, mfm, (mfm ? 32 : 64) * bench->rig->setup.timebase.ps_per_tick / ps);
    return timing_reads_disk(bench);
}

/* Each pulse moves away from its nearer neighbour. */
static bool bears_peak_shift(timing_bench_t *bench, double ps)
{
    enum { ROUNDING_NS = 2 };

    tc_timing_set_up(bench, bench->row->condition, 1);
    const fdc_pulses_t *pulses = &bench->disk->written[0].revolutions->pulses;
    uint32_t *at = (uint32_t *)pulses->store.at;
    uint32_t previous = at[0];

    for (size_t i = 1; i + 1 < fdc_pulse_count(pulses); i++) {
        const int64_t longer_after = (int64_t)(at[i + 1] - at[i]) - (at[i] - previous);

        previous = at[i];
        if (llabs(longer_after) > ROUNDING_NS)
            at[i] = (uint32_t)fmin(
                at[i + 1] - 1, fmax(at[i - 1] + 1, at[i] + (longer_after > 0 ? ps : -ps) / 1e3));
    }
    driver_mount(bench->rig, bench->disk);
    return timing_reads_disk(bench);
}

/* The inner request shows as the interrupt of non-DMA mode, on another turn of the disk. */
static void requests(timing_bench_t *bench, const char *rate)
{
    timing_listen(bench);
    reads_whole_by_dma(bench);

    const uint64_t first = rise(bench, FDC_765_DRQ, 0);
    for (uint64_t at = first, next = 0; (next = rise(bench, FDC_765_DRQ, at + 1)) != FDC_NEVER;
         at = next)
        timing_measured(bench, "drq-cycle", rate, at, next);
    if (!timing_has(bench, "drq-delay", rate))
        return;

    uint64_t after_index[2];
    for (int dma = 0; dma < 2; dma++) {
        tc_timing_begin(bench, FDC_765_READ_DIAGNOSTIC, dma);
        timing_listen(bench);
        await(bench, dma ? FDC_765_DRQ : FDC_765_INTRQ, true);
        after_index[dma] = now(bench) - timing_edge_before(bench, FDC_765_IDX_N, false, now(bench));
        if (dma)
            timing_measured(bench, "drq-delay", rate, now(bench) - after_index[1] + after_index[0],
                            now(bench));
        tc_conclude(bench->rig);
    }
}

/* The gap bytes of Format have pulses of every kind, and the gate rises on their grid. */
static void write_pulses(timing_bench_t *bench, const char *rate, unsigned setting)
{
    rig_t *rig = bench->rig;
    char condition[32];

    snprintf(condition, sizeof condition, "%s SH=%u", rate, setting);
    rig_set_port(rig, FDC_765_SHA | FDC_765_SHB, setting);
    TC_COMMAND(rig, FDC_765_FORMAT | FDC_765_WITH_MFM, 0, 0, 0, 1, 0);
    timing_listen(bench);
    await(bench, FDC_765_WE, true);
    rig_pass(rig, 1024);
    await(bench, FDC_765_WDT1, false);

    /* Of 4E's six pulses the fourth is late, and the sixth early. */
    static const int CELLS[] = {1, 4, 7, 10, 12, 14};
    uint64_t pulse = 0;
    for (size_t i = 0; i < sizeof CELLS / sizeof CELLS[0]; i++) {
        const uint64_t nominal = rise(bench, FDC_765_WE, 0) + (uint64_t)CELLS[i] * MFM_CELL;

        pulse = rise(bench, FDC_765_WDT1, pulse + 1);
        timing_measured(bench, "write-pulse", rate, pulse, fall(bench, FDC_765_WDT1, pulse));
        if (i == 3 || i == 5)
            timing_measured(bench, "precomp", condition, i == 3 ? nominal : pulse,
                            i == 3 ? pulse : nominal);
    }
    tc_restart(rig);
}

void timing_exercise_765(timing_bench_t *bench)
{
    static const char *const RATES[] = {"1 Mbit/s", "500 kbit/s", "250 kbit/s"};

    const bool has_precomp_rows = timing_has(bench, "precomp", NULL);

    rig_set_pin(bench->rig, FDC_765_SHEN_N, false);
    for (size_t i = 0; i < sizeof RATES / sizeof RATES[0]; i++) {
        if (!timing_has(bench, "fastest-step", RATES[i]))
            continue;
        tc_timing_set_up(bench, RATES[i], 1);
        stepping(bench, RATES[i]);
        step_rate(bench, "fastest-step", RATES[i], 0xF0);
        step_rate(bench, "slowest-step", RATES[i], 0x00);
        requests(bench, RATES[i]);
        if (timing_has(bench, "standby", RATES[i]))
            standby(bench, RATES[i]);
        for (unsigned setting = 0; setting < (has_precomp_rows ? 4 : 1); setting++)
            write_pulses(bench, RATES[i], setting);
    }
    rig_set_pin(bench->rig, FDC_765_SHEN_N, true);
    if (fdc_part_has_765(bench->rig->setup.part, FDC_765_MULTIPLEXED))
        timing_exercise_upd765a(bench);
    timing_drive(bench, "read-service", NULL, slowest_reader);
    timing_drive(bench, "write-service", NULL, slowest_writer);
    timing_drive(bench, "dma-service", NULL, slowest_dma);
    timing_drive(bench, "sync-period", NULL, captures);
    timing_drive(bench, "peak-shift", NULL, bears_peak_shift);
}
