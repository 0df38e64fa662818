/* The steps of reading and writing a track that every core shares. */
#include "host/driver.h"

#include "disk/fdc_layout.h"
#include "util/report.h"

const driver_t *driver_of(const fdc_part_t *part)
{
    static const driver_t *const DRIVERS[FDC_CORES] = {&WD_DRIVER, &TC_DRIVER, &UPD372_DRIVER};
    return DRIVERS[part->sheet->core];
}

uint32_t driver_angle(const rig_t *rig)
{
    return fdc_drive_angle(&rig->board.drives[0], rig->board.now);
}

uint64_t driver_turn_ticks(const rig_t *rig)
{
    const fdc_drive_t *drive = &rig->board.drives[0];
    return drive->turn_ticks ? drive->turn_ticks
                             : (uint64_t)rig->board.tick_hz * 60 / drive->type.rpm;
}

void driver_mount(rig_t *rig, fdc_disk_t *disk)
{
    const fdc_drive_type_t type = {
        .cylinders = FDC_CYLINDERS, .heads = FDC_HEADS, .rpm = disk->rpm};

    fdc_board_insert(&rig->board, 0, NULL, false);
    fdc_board_attach(&rig->board, 0, type, 0);
    fdc_board_insert(&rig->board, 0, disk, false);
    driver_of(rig->setup.part)->recalibrate(rig);
}

void driver_go_to_track(rig_t *rig, unsigned cylinder, unsigned head, fdc_recording_t recording)
{
    const fdc_part_t *part = rig->setup.part;

    if (recording.kbps && host_set_rate(rig, recording.mfm, recording.kbps) && !rig->options->quiet)
        say("%s at %u kbit/s: the clock of the %s is scaled to %g MHz",
            recording.mfm ? "MFM" : "FM", recording.kbps, part->name,
            rig->board.clock_hz / 1e6 / part->sheet->ticks_per_clk);
    if (recording.mfm != fdc_board_mfm(&rig->board))
        host_set_density(rig, recording.mfm);
    fdc_board_select(&rig->board, 0, head);
    driver_of(part)->seek(rig, cylinder);
}

static size_t good_ids(const fdc_sector_track_t *track)
{
    size_t count = 0;

    for (size_t i = 0; i < track->count; i++)
        count += track->sectors[i].status != FDC_SECTOR_ID_CRC;
    return count;
}

/* Returns how many sectors repeat an ID from elsewhere on the track. */
static size_t list_ids(rig_t *rig, unsigned revolutions, fdc_sectors_t *sectors,
                       fdc_sector_track_t *track)
{
    /* A little more than whole turns, for the ID that was passing at the start. */
    const uint64_t turn = driver_turn_ticks(rig);
    const uint64_t end = rig->board.now + revolutions * turn + turn / 50 - rig->engine->stalled;
    fdc_sectors_t all = {.keeps_duplicates = true};

    while (!rig_mismatched(rig) && rig->board.now < end + rig->engine->stalled) {
        fdc_sector_t reading = {.status = FDC_SECTOR_NO_DATA};
        if (!driver_of(rig->setup.part)->read_id(rig, end + rig->engine->stalled, &reading))
            continue;
        fdc_sectors_note(sectors, track, &reading);
        fdc_sectors_note(&all, all.tracks, &reading);
    }

    const size_t places = good_ids(all.tracks);
    sectors->out_of_memory |= all.out_of_memory;
    fdc_sector_track_clear(all.tracks);
    return places > good_ids(track) ? places - good_ids(track) : 0;
}

size_t driver_read_track(rig_t *rig, unsigned revolutions, unsigned retries, fdc_sectors_t *sectors,
                         fdc_sector_track_t *track)
{
    const size_t repeats = list_ids(rig, revolutions, sectors, track);
    size_t first = 0;

    while (first < track->count && track->sectors[first].angle < driver_angle(rig))
        first++;
    for (unsigned pass = 0; pass <= retries; pass++) {
        /* Not finding the data has already cost turns, so only a bad CRC is tried again. */
        const fdc_sector_status_t wanted = pass == 0 ? FDC_SECTOR_NO_DATA : FDC_SECTOR_DATA_CRC;
        for (size_t i = 0; i < track->count && !rig_mismatched(rig); i++) {
            const fdc_sector_t *listed = &track->sectors[(first + i) % track->count];
            fdc_sector_t reading = {listed->id, FDC_SECTOR_NO_DATA, .angle = listed->angle};

            if (listed->status == wanted)
                driver_of(rig->setup.part)->read_sector(rig, track, &reading);
            if (reading.status != FDC_SECTOR_NO_DATA)
                fdc_sectors_note(sectors, track, &reading);
            fdc_bytes_free(&reading.data);
        }
    }
    return repeats;
}

const char *driver_cannot_format(const fdc_part_t *part, const fdc_sector_track_t *track,
                                 unsigned rpm)
{
    if (track->recording.mfm && !fdc_part_has_mfm(part))
        return "it is MFM, and the chip has only FM";
    if (fdc_sector_track_is_mixed(track))
        return "it mixes FM and MFM, and a chip formats in one density";
    if (!fdc_layout_gap(track, rpm))
        return "its sectors do not fit on a track";
    return driver_of(part)->cannot_format ? driver_of(part)->cannot_format(part, track, rpm) : NULL;
}

bool driver_write_track(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm)
{
    const driver_t *driver = driver_of(rig->setup.part);
    bool good = driver->format(rig, track, rpm);

    for (size_t i = 0; good && i < track->count && !rig_mismatched(rig); i++)
        if (fdc_sector_is_good(&track->sectors[i]))
            good = driver->write_sector(rig, &track->sectors[i]);
    return good;
}
