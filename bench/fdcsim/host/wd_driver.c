#include "host/wd_driver.h"

#include "cli/report.h"
#include "disk/fdc_layout.h"
#include "host/dma_host.h"
#include "host/wd_host.h"
#include "parts/fdc_parts.h"
#include "wd/fdc_wd_command.h"

enum { ID_FIELD = 6 };

static const uint8_t ERRORS = FDC_WD_S_LOST_DATA | FDC_WD_S_CRC_ERROR | FDC_WD_S_NOT_FOUND;
static const uint8_t WRITE_ERRORS = ERRORS | FDC_WD_S_PROTECTED | FDC_WD_S_WRITE_FAULT;

static bool is_fd1771(const rig_t *rig)
{
    return rig->setup.part->features.family == FDC_FD1771;
}

/* Bit 3 skips a spin-up, which the simulated spindle does not need, or loads the head, or asks for
 * IBM lengths. Where it names a side, nothing is compared with it. */
static void issue(rig_t *rig, unsigned command)
{
    const fdc_wd_features_t *features = &rig->setup.part->features;

    if (command < FDC_WD_OP_READ_ADDRESS || features->family == FDC_WD177X)
        command |= FDC_WD_NO_SPIN_UP;
    if (command >= FDC_WD_OP_READ_SECTOR && features->side == FDC_SIDE_BY_SSO && rig->board.side)
        command |= FDC_WD_SELECT_SIDE;
    wd_write(rig, FDC_WD_COMMAND, (uint8_t)command);
}

static uint8_t conclude(rig_t *rig)
{
    rig_wait(rig, FDC_WD_INTRQ, true, rig_ticks(rig, HOST_PATIENCE_PS));
    return rig_read(rig, FDC_WD_STATUS);
}

static void position(rig_t *rig, fdc_wd_op_t op)
{
    const uint8_t *step_ms = rig->setup.part->features.step_ms;
    unsigned fastest = 0;

    for (unsigned rate = 1; rate <= FDC_WD_RATE; rate++)
        fastest = step_ms[rate] < step_ms[fastest] ? rate : fastest;
    issue(rig, op | fastest);
    conclude(rig);
}

void wd_mount(rig_t *rig, fdc_disk_t *disk)
{
    const fdc_drive_type_t type = {FDC_CYLINDERS, FDC_HEADS, disk->rpm};

    fdc_drive_init(&rig->board.drives[0], type, 0, rig->board.tick_hz);
    fdc_board_insert(&rig->board, 0, disk, false);
    position(rig, FDC_WD_OP_RESTORE);
}

void wd_go_to_track(rig_t *rig, unsigned cylinder, unsigned head, fdc_recording_t recording)
{
    const uint32_t tick_hz = wd_tick_hz(recording.mfm, recording.kbps);

    if (tick_hz != rig->board.tick_hz) {
        say("%s at %u kbit/s: the clock of the %s is scaled to %g MHz",
            recording.mfm ? "MFM" : "FM", recording.kbps, rig->setup.part->name,
            tick_hz / 1e6 / rig->setup.part->sheet->ticks_per_clk);
        rig_set_clock(rig, tick_hz);
    }
    if (recording.mfm != fdc_board_mfm(&rig->board))
        wd_set_density(rig, recording.mfm);
    fdc_board_select(&rig->board, 0, head);
    wd_write(rig, FDC_WD_TRACK,
             (uint8_t)rig->board.drives[0].cylinder); /* IDs may have said otherwise */
    wd_write(rig, FDC_WD_DATA, (uint8_t)cylinder);
    position(rig, FDC_WD_OP_SEEK);
}

static uint32_t angle_now(const rig_t *rig)
{
    return fdc_drive_angle(&rig->board.drives[0], rig->board.now);
}

static void list_ids(rig_t *rig, unsigned revolutions, fdc_sectors_t *sectors,
                     fdc_sector_track_t *track)
{
    /* A little more than whole turns, for the ID that was passing at the start. */
    const uint64_t turn = rig->board.drives[0].turn_ticks;
    const uint64_t end = rig->board.now + revolutions * turn + turn / 50;

    while (!rig_mismatched(rig) && rig->board.now < end) {
        issue(rig, FDC_WD_OP_READ_ADDRESS);
        if (!rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true,
                      end > rig->board.now ? end - rig->board.now : 0)) {
            wd_write(rig, FDC_WD_COMMAND, FDC_WD_OP_FORCE_INTERRUPT);
            return;
        }
        fdc_sector_t reading = {.angle = angle_now(rig)};
        fdc_bytes_t id = {0};

        wd_receive_all(rig, &id);
        reading.status = conclude(rig) & ERRORS ? FDC_SECTOR_ID_CRC : FDC_SECTOR_NO_DATA;
        if (id.size == ID_FIELD) {
            reading.id = (fdc_sector_id_t){id.at[0], id.at[1], id.at[2], id.at[3]};
            fdc_sectors_note(sectors, track, &reading);
        }
        fdc_bytes_free(&id);
    }
}

/* The chip compares only track and sector, so between IDs that differ elsewhere timing must choose.
 */
static bool has_namesake(const fdc_sector_track_t *track, const fdc_sector_t *sector)
{
    for (const fdc_sector_t *other = track->sectors; other < track->sectors + track->count; other++)
        if (other != sector && other->id.c == sector->id.c && other->id.r == sector->id.r &&
            other->status != FDC_SECTOR_ID_CRC)
            return true;
    return false;
}

static void aim_at(rig_t *rig, const fdc_sector_t *sector)
{
    if (rig_read(rig, FDC_WD_TRACK) != sector->id.c)
        wd_write(rig, FDC_WD_TRACK, sector->id.c);
    wd_write(rig, FDC_WD_SECTOR, sector->id.r);
}

static void take_data(rig_t *rig, fdc_bytes_t *data)
{
    if (!dma_fitted(rig))
        wd_receive_all(rig, data);
    else if (rig_wait(rig, FDC_WD_INTRQ, true, rig_ticks(rig, HOST_PATIENCE_PS)))
        dma_collect(rig, data);
}

static void read_sector(rig_t *rig, fdc_sectors_t *sectors, fdc_sector_track_t *track, size_t index)
{
    const uint32_t lead = UINT32_MAX / 100; /* of a turn: less than the smallest sector */
    const fdc_sector_t *listed = &track->sectors[index];
    fdc_sector_t reading = {.id = listed->id, .angle = listed->angle};
    const bool ambiguous = has_namesake(track, listed);

    aim_at(rig, listed);
    if (dma_fitted(rig))
        dma_arm(rig);
    if (ambiguous)
        rig_pass(rig, (uint32_t)(listed->angle - lead - angle_now(rig)) *
                              rig->board.drives[0].turn_ticks >>
                          32);
    issue(rig, FDC_WD_OP_READ_SECTOR);
    rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true, rig_ticks(rig, HOST_PATIENCE_PS));
    const bool is_the_one = !ambiguous || (uint32_t)(angle_now(rig) - listed->angle) < 2 * lead;
    take_data(rig, &reading.data);

    const uint8_t status = conclude(rig);
    const uint8_t deleted = is_fd1771(rig) ? FDC_WD_S_PROTECTED : FDC_WD_S_DELETED; /* F8 or F9 */
    if (reading.data.size && is_the_one) {
        reading.status = status & ERRORS    ? FDC_SECTOR_DATA_CRC
                         : status & deleted ? FDC_SECTOR_DELETED
                                            : FDC_SECTOR_OK;
        fdc_sectors_note(sectors, track, &reading);
    }
    fdc_bytes_free(&reading.data);
}

void wd_read_track(rig_t *rig, unsigned revolutions, unsigned retries, fdc_sectors_t *sectors,
                   fdc_sector_track_t *track)
{
    size_t first = 0;

    list_ids(rig, revolutions, sectors, track);
    while (first < track->count && track->sectors[first].angle < angle_now(rig))
        first++;
    for (unsigned pass = 0; pass <= retries; pass++) {
        /* Not finding the data has already cost five turns, so only a bad CRC is tried again. */
        const fdc_sector_status_t wanted = pass == 0 ? FDC_SECTOR_NO_DATA : FDC_SECTOR_DATA_CRC;
        for (size_t i = 0; i < track->count && !rig_mismatched(rig); i++)
            if (track->sectors[(first + i) % track->count].status == wanted)
                read_sector(rig, sectors, track, (first + i) % track->count);
    }
}

typedef struct {
    fdc_bytes_t codes;
    bool mfm;
    bool in_data_field;
} format_t;

static void add_code(void *context, fdc_lay_t kind, uint8_t value)
{
    enum { FILLER = 0xE5, ID_MARK = 0xFE, INDEX_MARK = 0xFC };
    format_t *format = context;

    if (kind == FDC_LAY_MARK)
        format->in_data_field = value != ID_MARK && value != INDEX_MARK;
    if (kind == FDC_LAY_CRC || kind == FDC_LAY_BAD_CRC)
        format->in_data_field = false;

    if (kind == FDC_LAY_BAD_CRC)
        fdc_bytes_repeat(&format->codes, 0x00, 2);
    else if (kind == FDC_LAY_BYTE || kind == FDC_LAY_MARK)
        fdc_bytes_repeat(&format->codes,
                         kind == FDC_LAY_BYTE && format->in_data_field ? FILLER : value, 1);
    else
        fdc_bytes_repeat(&format->codes,
                         kind == FDC_LAY_SYNC  ? 0xF5
                         : kind == FDC_LAY_CRC ? 0xF7
                                               : 0xF6,
                         1);
}

static bool is_format_code(uint8_t byte, bool mfm)
{
    return byte >= 0xF5 && byte <= (mfm ? 0xF7 : 0xFE) && byte != 0xFD;
}

const char *wd_cannot_format(const fdc_part_t *part, const fdc_sector_track_t *track, unsigned rpm)
{
    const size_t longest = part->features.family == FDC_MB89311 ? 8192 : 1024;
    const bool mfm = track->recording.mfm;
    format_t format = {.mfm = mfm};

    if (mfm && !fdc_part_has_mfm(part))
        return "it is MFM, and the chip has only FM";
    for (const fdc_sector_t *sector = track->sectors; sector < track->sectors + track->count;
         sector++) {
        const fdc_sector_id_t id = sector->id;
        if (is_format_code(id.c, mfm) || is_format_code(id.h, mfm) || is_format_code(id.r, mfm) ||
            is_format_code(id.n, mfm))
            return "an ID holds a byte that Write Track would turn into a mark";
        if (fdc_sector_is_good(sector) && sector->data.size > longest)
            return "a sector is longer than the chip can write";
    }
    const bool fits = fdc_layout_describe(track, rpm, add_code, &format);
    fdc_bytes_free(&format.codes);
    return fits ? NULL : "its sectors do not fit on a track";
}

static bool send_all(rig_t *rig, const fdc_bytes_t *bytes)
{
    for (size_t i = 0; i < bytes->size; i++)
        if (wd_send(rig, bytes->at[i]) != HOST_SERVED)
            return false;
    return !bytes->failed;
}

static bool format_track(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm)
{
    format_t format = {.mfm = track->recording.mfm};

    fdc_layout_describe(track, rpm, add_code, &format);
    issue(rig, FDC_WD_OP_WRITE_TRACK);
    const bool sent = send_all(rig, &format.codes) && wd_fill(rig, fdc_gap_byte(format.mfm));
    fdc_bytes_free(&format.codes);
    return !(conclude(rig) & WRITE_ERRORS) && sent;
}

bool wd_write_track(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm)
{
    const unsigned deleted = is_fd1771(rig) ? FDC_WD_FOUR_MARKS : FDC_WD_DELETED_MARK;
    bool good = format_track(rig, track, rpm);

    for (size_t i = 0; good && i < track->count && !rig_mismatched(rig); i++) {
        const fdc_sector_t *sector = &track->sectors[i];
        if (!fdc_sector_is_good(sector))
            continue;
        aim_at(rig, sector);
        issue(rig, FDC_WD_OP_WRITE_SECTOR | (sector->status == FDC_SECTOR_DELETED ? deleted : 0));
        good = send_all(rig, &sector->data);
        good = !(conclude(rig) & WRITE_ERRORS) && good;
    }
    return good;
}
