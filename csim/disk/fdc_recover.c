#include "disk/fdc_recover.h"

#include "channel/fdc_crc16.h"
#include "channel/fdc_read_path.h"
#include "disk/fdc_detect.h"

/* A track's revolutions played end to end through the chips' own separator and decoder. */
typedef struct {
    const fdc_track_t *track;
    fdc_recording_t recording;
    fdc_read_path_t path;
    unsigned turns; /* begun so far */
    uint64_t now, turn_start, turn_end;
    fdc_bytes_t ticks; /* of this turn's pulses, as uint64_t */
    fdc_flux_t flux;
    uint16_t crc;
    fdc_error_sink_t *sink; /* or NULL */
    void *context;
} player_t;

static uint64_t to_ticks(const player_t *player, uint32_t ns)
{
    const unsigned ticks_per_bit = player->recording.mfm ? 32 : 64;
    return (uint64_t)ns * player->recording.kbps * ticks_per_bit / 1000000;
}

/* The first revolution plays again at the end, for a sector that lies across the index. */
static bool begin_turn(player_t *player)
{
    if (player->turns > player->track->count)
        return false;

    const fdc_revolution_t *turn =
        &player->track->revolutions[player->turns++ % player->track->count];
    const size_t count = fdc_pulse_count(&turn->pulses);

    player->ticks.size = 0;
    uint64_t *ticks = (uint64_t *)(void *)fdc_bytes_extend(&player->ticks, count * sizeof *ticks);
    if (!ticks)
        return false;
    for (size_t i = 0; i < count; i++)
        ticks[i] = player->now + to_ticks(player, fdc_pulse_positions(&turn->pulses)[i]);
    player->flux = (fdc_flux_t){ticks, ticks + count};
    player->turn_start = player->now;
    player->turn_end = player->now + to_ticks(player, turn->duration) + 1;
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
        const uint64_t until =
            player->sink && pulse != player->flux.end ? *pulse + 1 : player->turn_end;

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

/* Returns the mark that came instead of the data field, if one did. */
static fdc_decoded_t read_data(player_t *player, fdc_sector_t *sector)
{
    enum { LONGEST_GAP = 64 };
    fdc_decoded_t byte = {.ready = false};

    for (int i = 0; i < LONGEST_GAP && !byte.mark; i++)
        byte = next_byte(player, false);
    if (!byte.mark || (byte.data & 0xFC) != 0xF8)
        return byte;

    uint8_t *body = fdc_bytes_extend(&sector->data, fdc_sector_size(sector->id));
    sector->status = FDC_SECTOR_DATA_CRC;
    if (body && read_field(player, body, sector->data.size))
        sector->status = byte.data & 2 ? FDC_SECTOR_OK : FDC_SECTOR_DELETED;
    return (fdc_decoded_t){.ready = false};
}

/* Every ID has been met once the repeated revolution is past the longest sync field and mark. */
static bool heard_all(const player_t *player)
{
    enum { SYNC_TICKS = 16 * 512 };
    return player->turns > player->track->count && player->now - player->turn_start > SYNC_TICKS;
}

static void play(player_t *player, fdc_sectors_t *sectors, fdc_sector_track_t *found)
{
    fdc_read_path_clear(&player->path, FDC_BYTE_CELLS);
    fdc_decoded_t byte = next_byte(player, false);

    while (byte.ready && !heard_all(player)) {
        const bool is_id = byte.mark && byte.data == 0xFE;
        byte.ready = false;
        if (is_id) {
            fdc_sector_t sector = {.angle = angle(player)};
            uint8_t id[4];

            const bool good = read_field(player, id, sizeof id);
            sector.id = (fdc_sector_id_t){id[0], id[1], id[2], id[3]};
            sector.status = good ? FDC_SECTOR_NO_DATA : FDC_SECTOR_ID_CRC;
            if (good)
                byte = read_data(player, &sector);
            fdc_sectors_note(sectors, found, &sector);
            fdc_bytes_free(&sector.data);
        }
        if (!byte.ready)
            byte = next_byte(player, false);
    }
    sectors->out_of_memory |= player->ticks.failed;
    fdc_bytes_free(&player->ticks);
}

bool fdc_recover_errors(const fdc_track_t *track, fdc_recording_t recording, bool compensated,
                        fdc_error_sink_t *sink, void *context)
{
    fdc_sectors_t *sectors = fdc_sectors_new(0);
    player_t player = {.track = track,
                       .recording = recording,
                       .path.dpll.shift.compensated = compensated,
                       .sink = sink,
                       .context = context};

    if (sectors)
        play(&player, sectors, &sectors->tracks[0][0]);
    const bool good = sectors && !sectors->out_of_memory;
    fdc_sectors_free(sectors);
    return good;
}

fdc_sectors_t *fdc_recover_sectors(const fdc_disk_t *disk)
{
    fdc_sectors_t *sectors = fdc_sectors_new(disk->rpm);
    fdc_recording_t recording = {.mfm = true, .kbps = 250};

    for (unsigned place = 0; sectors && place < FDC_CYLINDERS * FDC_HEADS; place++) {
        const fdc_track_t *track = &disk->tracks[place / FDC_HEADS][place % FDC_HEADS];
        fdc_sector_track_t *found = &sectors->tracks[place / FDC_HEADS][place % FDC_HEADS];
        if (!fdc_track_has_flux(track))
            continue;

        fdc_detect_recording(track, &recording); /* failing that, as the track before */
        player_t player = {.track = track, .recording = found->recording = recording};
        play(&player, sectors, found);
    }
    if (sectors && sectors->out_of_memory) {
        fdc_sectors_free(sectors);
        return NULL;
    }
    return sectors;
}
