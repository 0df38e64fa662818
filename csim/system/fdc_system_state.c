/* Saved states and snapshots. A load goes into copies, which replace the system only once all of
 * the state has proved sound. */
#include "base/fdc_message.h"
#include "fdc/state.h"
#include "parts/fdc_parts.h"
#include "system/fdc_system_keep.h"

#include <stdlib.h>
#include <string.h>

struct fdc_snapshot {
    uintptr_t disks[FDC_DRIVES];      /* only to compare: they may be gone */
    fdc_track_t *written[FDC_DRIVES]; /* FDC_PLACES shared tracks for each disk */
    size_t size;
    uint8_t state[]; /* without the tracks */
};

typedef struct {
    const void *state;
    size_t size;
    bool same_disks_only;
    const fdc_snapshot_t *snapshot; /* that has the tracks, or NULL if the state does */
} source_t;

typedef struct {
    fdc_system_t *system;
    fdc_kept_disk_t disks[FDC_DRIVES];
    fdc_track_t written[FDC_DRIVES][FDC_PLACES];
    fdc_digests_t digests[FDC_DRIVES][FDC_PLACES];
} loaded_t;

static size_t save(fdc_system_t *system, void *buffer, size_t capacity, bool with_tracks)
{
    fdc_archive_t archive = fdc_archive_begin_save(buffer, capacity, "system", system->part->name);
    fdc_kept_disk_t disks[FDC_DRIVES] = {{0}};
    fdc_board_t *board = fdc_system_board(system);

    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_drive_t *drive = &board->drives[i];

        fdc_drive_update(drive, board->now, drive->in); /* one that is not selected lags */
        if (drive->disk && with_tracks)
            disks[i] = fdc_disk_to_keep(drive->disk);
        else if (drive->disk)
            disks[i] = (fdc_kept_disk_t){true, fdc_disk_fingerprint(drive->disk), NULL, NULL};
    }
    fdc_keep_system(&archive, system, disks);
    return fdc_archive_end_save(&archive);
}

size_t fdc_system_save(fdc_system_t *system, void *buffer, size_t capacity)
{
    return save(system, buffer, capacity, true);
}

static bool is_same_disk(const source_t *source, int drive, fdc_disk_t *disk,
                         const fdc_kept_disk_t *kept)
{
    if (!source->snapshot)
        return fdc_disk_is_same(disk, kept);
    return source->snapshot->disks[drive] == (uintptr_t)disk &&
           kept->fingerprint == fdc_disk_fingerprint(disk);
}

static bool check_disks(const fdc_system_t *system, const source_t *source, const loaded_t *loaded,
                        fdc_message_t *message)
{
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_disk_t *disk = system->board.drives[i].disk;

        if (!loaded->disks[i].present)
            continue;
        if (!disk)
            return fdc_say(message, FDC_STATE_NAME, "drive %d held a disk: insert it first", i);
        if (is_same_disk(source, i, disk, &loaded->disks[i]))
            continue;
        fdc_say(message, FDC_STATE_NAME, "drive %d held another image than it does now", i);
        if (source->same_disks_only)
            return false;
    }
    return true;
}

/* Swaps the two, so that `loaded` ends up with all that must be freed. */
static void take_over(fdc_system_t *system, loaded_t *loaded)
{
    const fdc_board_t old = *fdc_system_board(system);
    fdc_board_t board = loaded->system->board;

    memcpy(system->port.model, loaded->system->port.model, fdc_chip_size(system->part));
    system->host_hz = loaded->system->host_hz;
    system->tick_fraction = loaded->system->tick_fraction;
    system->turbo = loaded->system->turbo;
    system->trace.running = false;
    system->trace.command_count = 0;
    board.port = old.port;
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_disk_t *disk = loaded->disks[i].present ? old.drives[i].disk : NULL;

        board.drives[i].disk = disk;
        for (unsigned place = 0; disk && place < FDC_PLACES; place++)
            fdc_disk_replace(disk, place, &loaded->written[i][place]);
    }
    loaded->system->board = old;
    system->board = board;
    fdc_board_refresh(&system->board);
}

static void share_tracks(fdc_track_t *to, const fdc_track_t *from)
{
    for (unsigned place = 0; from && place < FDC_PLACES; place++)
        to[place] = fdc_track_share(&from[place]);
}

static void clear_tracks(fdc_track_t *tracks)
{
    for (unsigned place = 0; tracks && place < FDC_PLACES; place++)
        fdc_track_clear(&tracks[place]);
}

/* Without letting a write that is under way reach any disk. */
static void discard(loaded_t *loaded)
{
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_drive_forget(&loaded->system->board.drives[i]);
        clear_tracks(loaded->written[i]);
    }
    fdc_system_free(loaded->system);
    free(loaded);
}

static bool load(fdc_system_t *system, const source_t *source, fdc_message_t *message)
{
    fdc_archive_t archive;

    if (!fdc_archive_begin_load(&archive, source->state, source->size, "system", system->part->name,
                                message))
        return false;

    loaded_t *loaded = calloc(1, sizeof *loaded);
    if (loaded)
        loaded->system = fdc_system_new(system->part);
    if (!loaded || !loaded->system) {
        free(loaded);
        return fdc_say(message, FDC_STATE_NAME, "out of memory");
    }
    for (int i = 0; i < FDC_DRIVES; i++) {
        loaded->disks[i].digests = loaded->digests[i];
        if (source->snapshot)
            share_tracks(loaded->written[i], source->snapshot->written[i]);
        else
            loaded->disks[i].written = loaded->written[i];
    }
    fdc_keep_system(&archive, loaded->system, loaded->disks);

    const bool good =
        fdc_archive_end_load(&archive, message) && check_disks(system, source, loaded, message);
    if (good)
        take_over(system, loaded);
    discard(loaded);
    return good;
}

bool fdc_system_load(fdc_system_t *system, const void *state, size_t size, fdc_message_t *message)
{
    return load(system, &(source_t){state, size, false, NULL}, message);
}

bool fdc_system_restore(fdc_system_t *system, const void *state, size_t size,
                        fdc_message_t *message)
{
    return load(system, &(source_t){state, size, true, NULL}, message);
}

fdc_snapshot_t *fdc_system_snapshot(fdc_system_t *system)
{
    const size_t size = save(system, NULL, 0, false);
    fdc_snapshot_t *snapshot = calloc(1, sizeof *snapshot + size);

    if (!snapshot)
        return NULL;
    snapshot->size = save(system, snapshot->state, size, false);
    for (int i = 0; i < FDC_DRIVES; i++) {
        const fdc_disk_t *disk = system->board.drives[i].disk;

        if (!disk)
            continue;
        snapshot->disks[i] = (uintptr_t)disk;
        snapshot->written[i] = calloc(FDC_PLACES, sizeof(fdc_track_t));
        if (!snapshot->written[i]) {
            fdc_snapshot_free(snapshot);
            return NULL;
        }
        share_tracks(snapshot->written[i], disk->written);
    }
    return snapshot;
}

bool fdc_system_rewind(fdc_system_t *system, const fdc_snapshot_t *snapshot, fdc_message_t *message)
{
    return load(system, &(source_t){snapshot->state, snapshot->size, true, snapshot}, message);
}

void fdc_snapshot_free(fdc_snapshot_t *snapshot)
{
    for (int i = 0; snapshot && i < FDC_DRIVES; i++) {
        clear_tracks(snapshot->written[i]);
        free(snapshot->written[i]);
    }
    free(snapshot);
}
