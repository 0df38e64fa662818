/* Tracks through a Western Digital controller's commands. */
#include "disk/fdc_layout.h"
#include "host/dma_host.h"
#include "host/driver.h"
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

    if (command < FDC_WD_OP_READ_ADDRESS || fdc_wd_feature_of(features, FDC_WD_MOTOR))
        command |= FDC_WD_NO_SPIN_UP;
    if (command >= FDC_WD_OP_READ_SECTOR && features->side == FDC_SIDE_BY_SSO && rig->board.side)
        command |= FDC_WD_SELECT_SIDE;
    host_write(rig, FDC_WD_COMMAND, (uint8_t)command);
}

static void position(rig_t *rig, fdc_wd_op_t op)
{
    const fdc_wd_features_t *features = &rig->setup.part->features;
    unsigned fastest = 0;

    for (unsigned rate = 1; rate <= FDC_WD_RATE; rate++)
        if (fdc_wd_feature_of(features, FDC_WD_RATE_0 + rate) <
            fdc_wd_feature_of(features, FDC_WD_RATE_0 + fastest))
            fastest = rate;
    issue(rig, op | fastest);
    wd_conclude(rig);
}

static void recalibrate(rig_t *rig)
{
    position(rig, FDC_WD_OP_RESTORE);
}

static void seek(rig_t *rig, unsigned cylinder)
{
    /* IDs may have left another track in the register. */
    host_write(rig, FDC_WD_TRACK, (uint8_t)rig->board.drives[0].cylinder);
    host_write(rig, FDC_WD_DATA, (uint8_t)cylinder);
    position(rig, FDC_WD_OP_SEEK);
}

static bool read_id(rig_t *rig, uint64_t end, fdc_sector_t *reading)
{
    fdc_bytes_t id = {0};

    issue(rig, FDC_WD_OP_READ_ADDRESS);
    if (!rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true,
                  end > rig->board.now ? end - rig->board.now : 0)) {
        host_write(rig, FDC_WD_COMMAND, FDC_WD_OP_FORCE_INTERRUPT);
        return false;
    }
    reading->angle = driver_angle(rig);
    host_receive_all(rig, &id);
    if (wd_conclude(rig) & ERRORS)
        reading->status = FDC_SECTOR_ID_CRC;

    const bool whole = id.size == ID_FIELD;
    if (whole)
        reading->id = (fdc_sector_id_t){id.at[0], id.at[1], id.at[2], id.at[3]};
    fdc_bytes_free(&id);
    return whole;
}

/* The chip compares only track and sector, so between IDs that differ elsewhere timing must choose.
 */
static bool has_namesake(const fdc_sector_track_t *track, const fdc_sector_t *sector)
{
    for (const fdc_sector_t *other = track->sectors; other < track->sectors + track->count; other++)
        if (other->id.c == sector->id.c && other->id.r == sector->id.r &&
            (other->id.h != sector->id.h || other->id.n != sector->id.n) &&
            other->status != FDC_SECTOR_ID_CRC)
            return true;
    return false;
}

static void aim_at(rig_t *rig, const fdc_sector_t *sector)
{
    if (rig_read(rig, FDC_WD_TRACK) != sector->id.c)
        host_write(rig, FDC_WD_TRACK, sector->id.c);
    host_write(rig, FDC_WD_SECTOR, sector->id.r);
}

static void take_data(rig_t *rig, fdc_bytes_t *data)
{
    if (!dma_fitted(rig))
        host_receive_all(rig, data);
    else if (rig_wait(rig, FDC_WD_INTRQ, true, host_patience(rig)))
        dma_collect(rig, data);
}

/* The FD1771's status and its write command count the marks down from this one. */
enum { PLAIN_MARK = 0xFB };

static void read_sector(rig_t *rig, const fdc_sector_track_t *track, fdc_sector_t *reading)
{
    const uint32_t lead = UINT32_MAX / 100; /* of a turn: less than the smallest sector */
    const bool ambiguous = has_namesake(track, reading);

    aim_at(rig, reading);
    if (dma_fitted(rig))
        dma_arm(rig);
    if (ambiguous)
        rig_pass(rig,
                 (uint32_t)(reading->angle - lead - driver_angle(rig)) * driver_turn_ticks(rig) >>
                     32);
    issue(rig, FDC_WD_OP_READ_SECTOR);
    rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true, host_patience(rig));
    const bool is_the_one = !ambiguous || (uint32_t)(driver_angle(rig) - reading->angle) < 2 * lead;
    take_data(rig, &reading->data);

    const uint8_t status = wd_conclude(rig);
    const uint8_t deleted = is_fd1771(rig) ? FDC_WD_S_PROTECTED : FDC_WD_S_DELETED; /* F8 or F9 */
    if (reading->data.size && is_the_one)
        reading->status = status & ERRORS    ? FDC_SECTOR_DATA_CRC
                          : status & deleted ? FDC_SECTOR_DELETED
                                             : FDC_SECTOR_OK;
    if (is_fd1771(rig) && fdc_sector_is_good(reading))
        fdc_sector_set_mark(reading, PLAIN_MARK - (status >> 5 & 3U), false);
}

static void add_code(void *codes, fdc_lay_t kind, uint8_t value)
{
    static const uint8_t CODES[] = {[FDC_LAY_INDEX_SYNC] = 0xF6,
                                    [FDC_LAY_SYNC] = 0xF5,
                                    [FDC_LAY_CRC] = 0xF7,
                                    [FDC_LAY_BAD_CRC] = 0x00};

    if (kind == FDC_LAY_BYTE || kind == FDC_LAY_MARK)
        fdc_bytes_repeat(codes, value, 1);
    else
        fdc_bytes_repeat(codes, CODES[kind], kind == FDC_LAY_BAD_CRC ? 2 : 1);
}

static bool is_format_code(uint8_t byte, bool mfm)
{
    return byte >= 0xF5 && byte <= (mfm ? 0xF7 : 0xFE) && byte != 0xFD;
}

static const char *cannot_format(const fdc_part_t *part, const fdc_sector_track_t *track,
                                 unsigned rpm)
{
    const size_t longest = fdc_part_has(part, FDC_WD_EXTENDED) ? 8192 : 1024;
    const bool mfm = track->recording.mfm;

    (void)rpm;
    for (const fdc_sector_t *sector = track->sectors; sector < track->sectors + track->count;
         sector++) {
        const fdc_sector_id_t id = sector->id;
        if (is_format_code(id.c, mfm) || is_format_code(id.h, mfm) || is_format_code(id.r, mfm) ||
            is_format_code(id.n, mfm))
            return "an ID holds a byte that Write Track would turn into a mark";
        if (fdc_sector_is_good(sector) && sector->data.size > longest)
            return "a sector is longer than the chip can write";
    }
    return NULL;
}

static bool write_track(rig_t *rig, const fdc_bytes_t *codes, bool mfm)
{
    issue(rig, FDC_WD_OP_WRITE_TRACK);
    const bool sent = host_send_all(rig, codes) && host_fill(rig, fdc_gap_byte(mfm));
    return !(wd_conclude(rig) & WRITE_ERRORS) && sent;
}

/* An index pulse may come before the host can give the first byte, and end the command at once.
 * A second try then has a whole turn. */
static bool format(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm)
{
    const uint64_t at_once = rig->board.now + rig_ticks(rig, 1e9); /* 1 ms */
    fdc_bytes_t codes = {0};

    fdc_layout_describe(track, rpm, FDC_LAY_BLANK, add_code, &codes);
    bool good = write_track(rig, &codes, track->recording.mfm);
    if (!good && rig->board.now < at_once)
        good = write_track(rig, &codes, track->recording.mfm);
    fdc_bytes_free(&codes);
    return good;
}

static bool write_sector(rig_t *rig, const fdc_sector_t *sector)
{
    const unsigned deleted = sector->status == FDC_SECTOR_DELETED ? FDC_WD_DELETED_MARK : 0;
    const unsigned one_of_four = (unsigned)(PLAIN_MARK - fdc_data_mark(sector));

    aim_at(rig, sector);
    issue(rig, FDC_WD_OP_WRITE_SECTOR | (is_fd1771(rig) ? one_of_four : deleted));
    const bool sent = host_send_all(rig, &sector->data);
    return !(wd_conclude(rig) & WRITE_ERRORS) && sent;
}

const driver_t WD_DRIVER = {recalibrate,   seek,   read_id,     read_sector,
                            cannot_format, format, write_sector};
