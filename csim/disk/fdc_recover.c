/* Plays a track through the separator, and collects its sectors. */
#include "disk/fdc_recover.h"

#include "channel/fdc_crc16.h"
#include "channel/fdc_read_path.h"
#include "disk/fdc_detect.h"

#include <string.h>

/* A track's revolutions played end to end through the chips' own separator and decoder. The first
 * plays again at the end, for a sector that lies across the index. A copy is a place to return to.
 */
typedef struct {
    const fdc_track_t *track;
    fdc_recording_t recording;
    fdc_read_path_t path;
    unsigned turns; /* begun so far */
    uint64_t now, turn_start, turn_end;
    fdc_flux_t flux;
    uint16_t crc;
    fdc_error_sink_t *sink; /* or NULL */
    void *context;
} player_t;

static uint64_t to_ticks(unsigned mfm_kbps, uint32_t ns)
{
    return (uint64_t)ns * mfm_kbps * 32 / 1000000;
}

static uint64_t turn_ticks(const player_t *player, unsigned turn)
{
    const uint32_t ns = player->track->revolutions[turn % player->track->count].duration;
    return to_ticks(fdc_mfm_kbps(player->recording), ns) + 1;
}

static void load_flux(player_t *player, fdc_bytes_t *store)
{
    uint64_t start = 0;

    for (unsigned turn = 0; turn <= player->track->count; start += turn_ticks(player, turn++)) {
        const fdc_pulses_t *pulses =
            &player->track->revolutions[turn % player->track->count].pulses;
        const size_t count = fdc_pulse_count(pulses);
        uint64_t *ticks = (uint64_t *)fdc_bytes_make_room(store, count * sizeof *ticks);

        if (!ticks)
            return;
        for (size_t i = 0; i < count; i++)
            ticks[i] =
                start + to_ticks(fdc_mfm_kbps(player->recording), fdc_pulse_positions(pulses)[i]);
        player->flux = (fdc_flux_t){(const uint64_t *)store->at, ticks + count};
    }
}

static bool begin_turn(player_t *player)
{
    if (player->turns > player->track->count)
        return false;
    player->turn_start = player->now;
    player->turn_end = player->now + turn_ticks(player, player->turns++);
    return true;
}

static uint32_t angle(const player_t *player)
{
    return (uint32_t)(((player->now - player->turn_start) << 32) /
                      (player->turn_end - player->turn_start + 1));
}

/* `ready` is false once the flux has run out. */
static fdc_decoded_t next_byte(player_t *player, bool in_field)
{
    const fdc_decoder_mode_t mode = {.mfm = player->recording.mfm, .hunt = !in_field};

    while (player->now < player->turn_end || begin_turn(player)) {
        const uint64_t *pulse = player->flux.next;
        const bool watched = player->sink && pulse != player->flux.end && *pulse < player->turn_end;
        const uint64_t until = watched ? *pulse + 1 : player->turn_end;

        player->now += fdc_read_path_run(&player->path, mode, in_field, player->now,
                                         (uint32_t)(until - player->now), &player->flux);
        if (player->sink && player->flux.next != pulse && player->turns == 1)
            player->sink(player->context, angle(player), player->path.dpll.error);

        const fdc_decoded_t byte = player->path.decoder.out;
        if (byte.ready) {
            player->crc = byte.crc_first ? fdc_crc16_first(mode.mfm, byte.data)
                                         : fdc_crc16_add(player->crc, byte.data);
            return byte;
        }
    }
    return (fdc_decoded_t){.ready = false};
}

/* Says whether the field's CRC is good. */
static bool read_field(player_t *player, uint8_t *body, size_t size)
{
    for (size_t i = 0; i < size; i++)
        body[i] = next_byte(player, true).data;
    next_byte(player, true);
    return next_byte(player, true).ready && player->crc == 0;
}

/* Only playing it again shows whether its clocks make it one. */
static bool may_hold_id(const fdc_bytes_t *data, bool mfm)
{
    const char *opening = mfm ? "\xA1\xA1\xA1\xFE" : "\0\0\0\xFE";

    for (size_t at = 0; at + 4 <= data->size; at++)
        if (memcmp(data->at + at, opening, 4) == 0)
            return true;
    return false;
}

/* Returns the mark that came instead of the data field, if one did. */
static fdc_decoded_t read_data(player_t *player, fdc_sector_t *sector)
{
    enum { LONGEST_GAP = 64 };
    fdc_decoded_t byte = {.ready = false};

    for (int i = 0; i < LONGEST_GAP && !byte.mark; i++)
        byte = next_byte(player, false);
    if (!byte.mark || (byte.data & 0xFC) != 0xF8)
        return byte;

    const player_t at_mark = *player;
    uint8_t *body = fdc_bytes_extend(&sector->data, fdc_sector_size(sector->id));
    const bool good = body && read_field(player, body, sector->data.size);

    fdc_sector_set_mark(sector, byte.data, !good);
    /* A copy protection's field may run over other IDs. */
    if (!good || may_hold_id(&sector->data, player->recording.mfm))
        *player = at_mark;
    return (fdc_decoded_t){.ready = false};
}

/* Every ID has been met once the repeated revolution is past the longest sync field and mark. */
static bool heard_all(const player_t *player)
{
    enum { SYNC_TICKS = 16 * 512 };
    return player->turns > player->track->count && player->now - player->turn_start > SYNC_TICKS;
}

static void read_sector(player_t *player, fdc_decoded_t *next, fdc_sectors_t *sectors,
                        fdc_sector_track_t *found)
{
    fdc_sector_t sector = {.angle = angle(player),
                           .other_density = player->recording.mfm != found->recording.mfm};
    uint8_t id[4];
    const bool good = read_field(player, id, sizeof id);

    sector.id = (fdc_sector_id_t){id[0], id[1], id[2], id[3]};
    sector.status = good ? FDC_SECTOR_NO_DATA : FDC_SECTOR_ID_CRC;
    if (good)
        *next = read_data(player, &sector);
    if (good || !sector.other_density) /* data of one density can look like a mark of the other */
        fdc_sectors_note(sectors, found, &sector);
    fdc_bytes_free(&sector.data);
}

static void play(player_t *player, fdc_sectors_t *sectors, fdc_sector_track_t *found)
{
    fdc_bytes_t ticks = {0};

    load_flux(player, &ticks);
    fdc_read_path_clear(&player->path, FDC_BYTE_CELLS);
    fdc_decoded_t byte = ticks.failed ? (fdc_decoded_t){.ready = false} : next_byte(player, false);

    while (byte.ready && !heard_all(player) && found->count < FDC_MOST_SECTORS) {
        const bool is_id = byte.mark && byte.data == 0xFE;

        byte.ready = false;
        if (is_id)
            read_sector(player, &byte, sectors, found);
        if (!byte.ready)
            byte = next_byte(player, false);
    }
    sectors->out_of_memory |= ticks.failed;
    fdc_bytes_free(&ticks);
}

bool fdc_recover_errors(const fdc_track_t *track, fdc_recording_t recording, bool compensated,
                        fdc_error_sink_t *sink, void *context)
{
    fdc_sectors_t *sectors = fdc_sectors_new(0);
    player_t player = {.track = track,
                       .recording = recording,
                       .path.dpll.shift = fdc_peak_shift_unlearnt(compensated),
                       .sink = sink,
                       .context = context};

    if (sectors)
        play(&player, sectors, &sectors->tracks[0]);
    const bool good = sectors && !sectors->out_of_memory;
    fdc_sectors_free(sectors);
    return good;
}

/* A bad field that runs over the next ID keeps only its own bytes, or the track would grow. */
static void trim_overlaps(fdc_sector_track_t *found, uint32_t duration)
{
    enum { AROUND_DATA = 64 };
    const uint64_t turn_bytes = (uint64_t)duration * found->recording.kbps / 8000000;

    for (size_t i = 0; i + 1 < found->count; i++) {
        fdc_sector_t *sector = &found->sectors[i];
        const size_t apart = (size_t)((sector[1].angle - sector->angle) * turn_bytes >> 32);

        if (sector->status == FDC_SECTOR_DATA_CRC && !sector->other_density &&
            sector->data.size > apart) {
            sector->data.size = apart > AROUND_DATA ? apart - AROUND_DATA : 0;
            sector->weak.size = 0;
        }
    }
}

void fdc_recover_track(const fdc_track_t *track, fdc_sectors_t *sectors, fdc_sector_track_t *found)
{
    const unsigned densities = fdc_detect_recording(track, &found->recording);

    for (unsigned pass = 0; track->count && pass < (densities ? densities : 1); pass++) {
        player_t player = {.track = track,
                           .recording = fdc_recording(found->recording.mfm != pass,
                                                      fdc_mfm_kbps(found->recording))};
        play(&player, sectors, found);
    }
    fdc_sector_track_drop_noise(found);
    if (found->count)
        trim_overlaps(found, track->revolutions->duration);
}

static void copy_track(const fdc_sector_track_t *from, fdc_sectors_t *sectors,
                       fdc_sector_track_t *to)
{
    for (const fdc_sector_t *sector = from->sectors; to->count < from->count; sector++) {
        if (!fdc_sector_append(
                to, fdc_recording(fdc_sector_is_mfm(from, sector), fdc_mfm_kbps(from->recording)),
                sector)) {
            sectors->out_of_memory = true;
            return;
        }
    }
}

fdc_sectors_t *fdc_recover_sectors(fdc_disk_t *disk)
{
    fdc_sectors_t *sectors = fdc_sectors_new(disk->rpm);
    fdc_recording_t recording = {.mfm = true, .kbps = 250};

    for (unsigned place = 0; sectors && place < FDC_PLACES; place++) {
        fdc_sector_track_t *found = &sectors->tracks[place];

        sectors->keeps_duplicates = !disk->unindexed;
        if (disk->sectors && !disk->written[place].count) {
            copy_track(&disk->sectors->tracks[place], sectors, found);
        } else if (fdc_track_has_flux(fdc_disk_track(disk, place))) {
            found->recording = recording;
            fdc_recover_track(fdc_disk_track(disk, place), sectors, found);
        }
        if (found->count)
            recording = found->recording;
    }
    if (sectors && (sectors->out_of_memory || disk->out_of_memory)) {
        fdc_sectors_free(sectors);
        return NULL;
    }
    return sectors;
}

/* Nothing here knows where fields lie, so the loop is held and never restarts. */
size_t fdc_recover_cells(const fdc_revolution_t *revolution, unsigned kbps, fdc_bytes_t *cells)
{
    enum { WINDOW_TICKS = 16 };
    const size_t pulses = fdc_pulse_count(&revolution->pulses);
    fdc_dpll_t dpll = fdc_dpll_cleared((fdc_peak_shift_t){0});
    size_t count = SIZE_MAX; /* cells leave one window late */
    uint64_t now = 0;

    for (size_t i = 0; i <= pulses; i++) {
        const uint64_t until = i < pulses
                                   ? to_ticks(kbps, fdc_pulse_positions(&revolution->pulses)[i]) + 1
                                   : to_ticks(kbps, revolution->duration) + WINDOW_TICKS;

        while (now < until) {
            const uint32_t beats =
                until - now < FDC_DPLL_MAX_BEATS ? (uint32_t)(until - now) : FDC_DPLL_MAX_BEATS;
            const uint32_t windows = fdc_dpll_windows_in(&dpll, beats);

            for (uint32_t window = 0; window < windows; window++, count++) {
                if (count % 8 == 0)
                    fdc_bytes_extend(cells, 1);
                if (count != SIZE_MAX && !cells->failed)
                    cells->at[cells->size - 1] |=
                        (uint8_t)((dpll.cells >> window & 1) << (7 - count % 8));
            }
            fdc_dpll_advance(&dpll, beats, windows);
            now += beats;
        }
        fdc_dpll_pulse(&dpll, true, true);
    }
    return count == SIZE_MAX ? 0 : count;
}
