/* Saves and loads a whole system. A load goes into copies, which replace the system only once all
 * of the state has proved sound. */
#include "base/fdc_message.h"
#include "channel/fdc_channel_keep.h"
#include "parts/fdc_parts.h"
#include "support/fdc_support_keep.h"
#include "system/fdc_system.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    bool present;
    uint32_t fingerprint;
    fdc_track_t *written; /* FDC_PLACES of them */
} kept_disk_t;

static void keep_pulses(fdc_archive_t *archive, fdc_pulses_t *pulses, uint32_t duration)
{
    const uint64_t count = fdc_archive_number(archive, fdc_pulse_count(pulses), archive->size);
    uint32_t at = 0;

    for (size_t i = 0; i < count && !archive->damaged; i++) {
        const uint32_t interval = archive->loading ? 0 : fdc_pulse_positions(pulses)[i] - at;

        at += (uint32_t)fdc_archive_number(archive, interval, duration - 1 - at);
        if (archive->loading)
            fdc_pulse_add(pulses, at);
    }
    fdc_archive_require(archive, !pulses->store.failed);
}

static void keep_track(fdc_archive_t *archive, fdc_track_t *track)
{
    const unsigned count =
        (unsigned)fdc_archive_number(archive, track->count, FDC_MOST_REVOLUTIONS);

    if (archive->loading && count)
        fdc_archive_require(archive, fdc_track_create(track, count, 0));
    for (unsigned turn = 0; turn < track->count; turn++) {
        KEEP_WITHIN(track->revolutions[turn].duration, FDC_SHORTEST_TURN, FDC_LONGEST_TURN);
        keep_pulses(archive, &track->revolutions[turn].pulses, track->revolutions[turn].duration);
    }
}

static void keep_disk(fdc_archive_t *archive, kept_disk_t *disk)
{
    KEEP(disk->present);
    if (!disk->present)
        return;
    KEEP(disk->fingerprint);
    for (unsigned place = 0; place < FDC_PLACES; place++)
        keep_track(archive, &disk->written[place]);
}

static void keep_mechanics(fdc_archive_t *archive, fdc_drive_t *drive)
{
    KEEP_WITHIN(drive->type.cylinders, 1, FDC_CYLINDERS);
    KEEP_WITHIN(drive->type.heads, 1, FDC_HEADS);
    KEEP_WITHIN(drive->type.rpm, FDC_RPM_MIN, FDC_RPM_MAX);
    KEEP_UP_TO(drive->cylinder, drive->type.cylinders - 1);
    KEEP(drive->in.selected);
    KEEP(drive->in.motor);
    KEEP(drive->in.head_load);
    KEEP(drive->in.inward);
    KEEP(drive->in.step);
    KEEP(drive->in.write_gate);
    KEEP(drive->in.write_data);
    KEEP_UP_TO(drive->in.side, FDC_HEADS - 1);
    KEEP(drive->write_protected);
    KEEP_TICK(drive->swap_shows_until);
    if (archive->version == 1)
        fdc_archive_number(archive, 0, 1); /* the level that the swap showed */
    KEEP(drive->has_stepped);
    KEEP(drive->turns);
}

/* In version 1 only the selected drive turned. The board starts the others' motors. */
static void keep_spindle(fdc_archive_t *archive, fdc_drive_t *drive, uint64_t now)
{
    if (archive->version == 1) {
        drive->turning = drive->turn_ticks != 0;
        drive->in.motor = drive->turning;
        return;
    }
    KEEP_UP_TO(drive->type.spin_up_ms, FDC_LONGEST_SPIN_UP_MS);
    KEEP(drive->type.senses_sides);
    KEEP(drive->type.double_step);
    KEEP(drive->two_sided_disk);
    KEEP(drive->turning);
    KEEP(drive->turning_until);
    KEEP_TICK(drive->at_speed_from);
    KEEP_UP_TO(drive->indexes, FDC_INDEXES_TO_READY);
    fdc_archive_require(archive, drive->turning_until >= now);
}

static void keep_drive(fdc_archive_t *archive, fdc_drive_t *drive, bool has_disk, uint64_t now)
{
    keep_mechanics(archive, drive);
    KEEP_UP_TO(drive->turn_ticks, has_disk ? UINT32_MAX : 0);
    keep_spindle(archive, drive, now);
    if (drive->turn_ticks == 0) {
        KEEP(drive->angle);
        return;
    }
    fdc_archive_require(archive, drive->turn_ticks >= FDC_FEWEST_TURN_TICKS);
    drive->turn_start =
        now - fdc_archive_number(archive, now - drive->turn_start, drive->turn_ticks - 1);
    KEEP(drive->writing);
    if (drive->writing) {
        KEEP_WITHIN(drive->written.duration, FDC_SHORTEST_TURN, FDC_LONGEST_TURN);
        KEEP_UP_TO(drive->written.from, drive->written.duration);
        keep_pulses(archive, &drive->written.pulses, drive->written.duration);
    }
}

/* The rest of the board follows from the pins. */
static void keep_board(fdc_archive_t *archive, fdc_board_t *board)
{
    KEEP_WITHIN(board->clock_hz, FDC_SLOWEST_CLOCK, FDC_FASTEST_CLOCK);
    KEEP_WITHIN(board->tick_hz, FDC_SLOWEST_CLOCK / 4, 2 * FDC_FASTEST_CLOCK);
    KEEP(board->set_to_mfm);
    KEEP_WITHIN(board->latched, FDC_NO_DRIVE, FDC_DRIVES - 1);
    KEEP_WITHIN(board->selected, FDC_NO_DRIVE, FDC_DRIVES - 1);
    KEEP_WITHIN(board->stepped, FDC_NO_DRIVE, FDC_DRIVES - 1);
    KEEP_UP_TO(board->side, FDC_HEADS - 1);
    KEEP_SINCE(2, board->has_motor_latch);
    KEEP_SINCE(2, board->motors);
    for (int unit = 0; unit < FDC_DRIVES && archive->version >= 2; unit++) {
        KEEP_WITHIN(board->units[FDC_UNIT_A][unit], FDC_NO_DRIVE, FDC_DRIVES - 1);
        KEEP_WITHIN(board->units[FDC_UNIT_B][unit], FDC_NO_DRIVE, FDC_DRIVES - 1);
    }
    KEEP(board->forced);
    KEEP(board->external_vco);
    fdc_keep_wd9216(archive, &board->separator);
    fdc_keep_vco(archive, &board->vco);
    fdc_keep_rclk_windows(archive, &board->windows);
    fdc_keep_fm_splitter(archive, &board->splitter);
}

static void keep_system(fdc_archive_t *archive, fdc_system_t *system, kept_disk_t disks[FDC_DRIVES])
{
    fdc_board_t *board = &system->board;

    fdc_keep_chip(archive, system->port.model);
    board->now = fdc_chip_now(system->port.model);
    KEEP_WITHIN(system->host_hz, 1, UINT32_MAX);
    KEEP_UP_TO(system->tick_fraction, system->host_hz - 1);
    keep_board(archive, board);
    for (int i = 0; i < FDC_DRIVES; i++) {
        keep_disk(archive, &disks[i]);
        keep_drive(archive, &board->drives[i], disks[i].present, board->now);
        board->drives[i].tick_hz = board->tick_hz;
    }
}

static uint32_t fingerprint_of(fdc_disk_t *disk)
{
    if (disk->fingerprint == 0)
        disk->fingerprint = fdc_checksum(disk->file.at, disk->file.size);
    return disk->fingerprint;
}

size_t fdc_system_save(fdc_system_t *system, void *buffer, size_t capacity)
{
    fdc_archive_t archive = fdc_archive_begin_save(buffer, capacity, "system", system->part->name);
    kept_disk_t disks[FDC_DRIVES] = {{0}};

    fdc_system_board(system);
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_drive_t *drive = &system->board.drives[i];
        fdc_disk_t *disk = drive->disk;

        fdc_drive_update(drive, system->board.now, drive->in); /* one that is not selected lags */
        if (disk)
            disks[i] = (kept_disk_t){true, fingerprint_of(disk), disk->written};
    }
    keep_system(&archive, system, disks);
    return fdc_archive_end_save(&archive);
}

static bool check_disks(const fdc_system_t *system, const kept_disk_t disks[FDC_DRIVES],
                        fdc_message_t *message)
{
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_disk_t *disk = system->board.drives[i].disk;

        if (disks[i].present && !disk)
            return fdc_say(message, FDC_STATE_NAME, "drive %d held a disk: insert it first", i);
        if (disks[i].present && disks[i].fingerprint != fingerprint_of(disk))
            fdc_say(message, FDC_STATE_NAME, "drive %d held another image than it does now", i);
    }
    return true;
}

/* Swaps the two, so that `loaded` ends up with all that must be freed. */
static void take_over(fdc_system_t *system, fdc_system_t *loaded, kept_disk_t disks[FDC_DRIVES])
{
    fdc_board_t board = loaded->board;

    memcpy(system->port.model, loaded->port.model, fdc_chip_size(system->part));
    system->host_hz = loaded->host_hz;
    system->tick_fraction = loaded->tick_fraction;
    board.port = system->board.port;
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_disk_t *disk = disks[i].present ? system->board.drives[i].disk : NULL;

        board.drives[i].disk = disk;
        for (unsigned place = 0; disk && place < FDC_PLACES; place++)
            fdc_disk_replace(disk, place, &disks[i].written[place]);
    }
    loaded->board = system->board;
    system->board = board;
    fdc_board_refresh(&system->board);
}

/* Without letting a write that is under way reach any disk. */
static void discard(fdc_system_t *system, fdc_track_t *tracks)
{
    for (int i = 0; system && i < FDC_DRIVES; i++)
        fdc_drive_forget(&system->board.drives[i]);
    fdc_system_free(system);
    for (unsigned i = 0; tracks && i < FDC_DRIVES * FDC_PLACES; i++)
        fdc_track_clear(&tracks[i]);
    free(tracks);
}

bool fdc_system_load(fdc_system_t *system, const void *state, size_t size, fdc_message_t *message)
{
    kept_disk_t disks[FDC_DRIVES];
    fdc_archive_t archive;

    if (!fdc_archive_begin_load(&archive, state, size, "system", system->part->name, message))
        return false;

    fdc_system_t *loaded = fdc_system_new(system->part);
    fdc_track_t *tracks = calloc((size_t)FDC_DRIVES * FDC_PLACES, sizeof *tracks);
    bool good = loaded && tracks;

    if (good) {
        for (size_t i = 0; i < FDC_DRIVES; i++)
            disks[i] = (kept_disk_t){.written = tracks + i * FDC_PLACES};
        keep_system(&archive, loaded, disks);
        good = fdc_archive_end_load(&archive, message) && check_disks(system, disks, message);
    } else {
        fdc_say(message, FDC_STATE_NAME, "out of memory");
    }
    if (good)
        take_over(system, loaded, disks);
    discard(loaded, tracks);
    return good;
}
