/* The disks that the experiments use. */
#include "disk/fdc_engrave.h"
#include "timing/timing_bench.h"

#include <math.h>

/* DB 6D B6 holds early and late data pulses, 84 21 early and late clocks, and AA the longest gap.
 */
uint8_t timing_pattern(size_t place)
{
    static const uint8_t UNIT[] = {0xDB, 0x6D, 0xB6, 0x84, 0x21, 0xAA, 0x00, 0xFF};
    return UNIT[place % sizeof UNIT];
}

void timing_mount(timing_bench_t *bench, bool mfm, double speed)
{
    enum { TURN_TICKS = 200000 };
    rig_t *rig = bench->rig;
    const double kbps = speed * rig->board.tick_hz / host_tick_hz(mfm, 1);
    uint8_t data[2 * TIMING_SECTOR_BYTES];
    fdc_sector_t sector = {{0, 0, 1, timing_size_code(bench)},
                           FDC_SECTOR_OK,
                           .data = {.at = data, .size = timing_sector_bytes(bench)}};
    const fdc_sector_track_t sectors = {{mfm, (unsigned)lround(kbps)}, 1, &sector};
    fdc_track_t track = {.rpm =
                             (unsigned)fmin(FDC_RPM_MAX, rig->board.tick_hz * 60.0 / TURN_TICKS)};
    fdc_disk_t *before = bench->disk;

    for (size_t i = 0; i < sizeof data; i++)
        data[i] = timing_pattern(i);
    bench->disk = fdc_disk_blank(track.rpm);
    if (!bench->disk || (speed > 0 && !fdc_engrave_track(&sectors, &track)))
        die("%s: no disk can be made at that rate", rig->timing.path);
    fdc_disk_replace(bench->disk, 0, &track);
    driver_mount(rig, bench->disk);
    driver_go_to_track(rig, 0, 0, (fdc_recording_t){mfm, 0});
    fdc_disk_free(before);
}

static bool is_pattern(const timing_bench_t *bench, const fdc_bytes_t *bytes)
{
    bool right = bytes->size == timing_sector_bytes(bench);

    for (size_t i = 0; right && i < bytes->size; i++)
        right = bytes->at[i] == timing_pattern(i);
    return right;
}

bool timing_receive_pattern(timing_bench_t *bench)
{
    fdc_bytes_t got = {0};
    const bool right = host_receive_all(bench->rig, &got) && is_pattern(bench, &got);

    fdc_bytes_free(&got);
    return right;
}

bool timing_reads_disk(timing_bench_t *bench)
{
    fdc_sectors_t *sectors = allocate(sizeof *sectors);
    fdc_sector_track_t *track = &sectors->tracks[0];

    driver_read_track(bench->rig, 1, 0, sectors, track);
    const bool right = track->count == 1 && fdc_sector_is_good(track->sectors) &&
                       is_pattern(bench, &track->sectors->data);
    fdc_sectors_free(sectors);
    return right;
}

bool timing_reads_at_clock(timing_bench_t *bench, double ps)
{
    const double slowest_with_mode_ps = 50e3;
    rig_t *rig = bench->rig;
    const fdc_part_t *part = rig->setup.part;
    const fdc_pins_t mode = fdc_part_pin(part, "mode");
    const uint32_t clock_hz = rig->board.clock_hz;

    rig_set_pin(rig, mode, ps < slowest_with_mode_ps);
    rig_set_clock(rig, (uint32_t)(1e12 / ps * part->sheet->ticks_per_clk));
    timing_mount(bench, fdc_part_has_mfm(part), 1);
    const bool coped = timing_reads_disk(bench);

    rig_set_clock(rig, clock_hz);
    rig_set_pin(rig, mode, false);
    return coped;
}
