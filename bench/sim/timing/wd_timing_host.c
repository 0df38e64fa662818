/* The WD core's rows for how slow and how quick a host may be. */
#include "timing/wd_timing.h"

enum { RESTORE = 0x08, READ_SECTOR = 0x88, FORCE_INTERRUPT = 0xD0, ABSENT_SECTOR = 0x77 };

static bool writes_whole(timing_bench_t *bench)
{
    return !(wd_timing_write_sector(bench, 0) & FDC_WD_S_LOST_DATA);
}

static bool reads_whole(timing_bench_t *bench)
{
    issue(bench, READ_SECTOR);
    const bool right = timing_receive_pattern(bench);

    /* Only the flag may fail a late host's read. */
    return !(conclude(bench) & FDC_WD_S_LOST_DATA) &&
           (right || bench->rig->latency_ps > bench->row->max);
}

static bool slowest_host(timing_bench_t *bench, double ps)
{
    const bool wrote = timing_service(bench, ps, FDC_WD_DRQ, writes_whole);

    bench->rig->latency_ps = ps;
    writes_whole(bench);
    return timing_service(bench, ps, FDC_WD_DRQ, reads_whole) && wrote;
}

static bool latest_first_byte(timing_bench_t *bench, double ps)
{
    rig_t *rig = bench->rig;

    issue(bench, 0xF8);
    await(bench, FDC_WD_DRQ, true);
    timing_mark(bench, rig_now_ps(rig), rig_now_ps(rig) + ps);
    rig->latency_ps = ps;
    host_send(rig, 0x00, false);
    rig->latency_ps = 0;
    await(bench, FDC_WD_WG | FDC_WD_INTRQ, true);

    const bool writing = high(bench, FDC_WD_WG);
    issue(bench, FORCE_INTERRUPT);
    await(bench, FDC_WD_WG, false);
    return writing;
}

static void write_and_wait(timing_bench_t *bench, unsigned address, uint8_t value, double ps)
{
    rig_t *rig = bench->rig;

    rig_write(rig, address, value);
    const double end_ps = rig->engine->phases ? rig->engine->strobe_at_ps : rig_now_ps(rig);
    timing_mark(bench, end_ps, end_ps + ps);
    if (rig->engine->phases)
        rig->engine->strobe_at_ps += ps;
    else
        rig_pass(rig, timing_ticks(bench, ps));
}

/* The search for a missing sector must replace Type I status, where track 0 showed. */
static bool status_after(timing_bench_t *bench, double ps, uint8_t valid)
{
    issue(bench, RESTORE);
    conclude(bench);
    write_and_wait(bench, FDC_WD_SECTOR, ABSENT_SECTOR, ps);
    const bool reads_back = rig_read(bench->rig, FDC_WD_SECTOR) == ABSENT_SECTOR;

    write_and_wait(bench, FDC_WD_COMMAND, READ_SECTOR, ps);
    const bool busy = (rig_read(bench->rig, FDC_WD_STATUS) & valid) == FDC_WD_S_BUSY;
    issue(bench, FORCE_INTERRUPT);
    return reads_back && busy;
}

static bool status_is_valid(timing_bench_t *bench, double ps)
{
    return status_after(bench, ps, 0x7F);
}

static bool busy_is_valid(timing_bench_t *bench, double ps)
{
    return status_after(bench, ps, FDC_WD_S_BUSY);
}

/* Only if Force Interrupt has ended the search will the chip take the Restore. */
static bool command_after_force(timing_bench_t *bench, double ps)
{
    host_write(bench->rig, FDC_WD_SECTOR, ABSENT_SECTOR);
    issue(bench, READ_SECTOR);
    write_and_wait(bench, FDC_WD_COMMAND, FORCE_INTERRUPT, ps);
    issue(bench, RESTORE);
    return (conclude(bench) & 0x15) == FDC_WD_S_TRACK0;
}

void wd_timing_host(timing_bench_t *bench)
{
    const char *density = wd_density(bench->rig);

    timing_drive(bench, "service", density, slowest_host);
    timing_drive(bench, "write-to-read", density, status_is_valid);
    timing_drive(bench, "write-to-busy", density, busy_is_valid);
    timing_drive(bench, "force-to-command", density, command_after_force);
    host_write(bench->rig, FDC_WD_SECTOR, 1);
    timing_drive(bench, "first-byte", density, latest_first_byte);
}
