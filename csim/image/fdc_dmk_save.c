/* Lays each track's sectors out afresh as a DMK's bytes, with those of FM twice. */
#include "disk/fdc_engrave.h"
#include "image/fdc_dmk.h"
#include "image/fdc_image.h"

typedef struct {
    uint8_t *table;
    size_t at, length, ids;
    bool mfm;
    uint16_t crc;
} pen_t;

static void put_byte(pen_t *pen, uint8_t byte)
{
    for (unsigned copies = pen->mfm ? 1 : 2; copies > 0 && pen->at < pen->length; copies--)
        pen->table[pen->at++] = byte;
}

static void put_item(void *context, fdc_lay_t kind, uint8_t value)
{
    pen_t *pen = context;
    uint8_t bytes[FDC_CRC_BYTES];
    const size_t count = fdc_engrave_spell(&pen->crc, pen->mfm, kind, value, bytes);

    if (kind == FDC_LAY_DENSITY)
        pen->mfm = value;
    if (kind == FDC_LAY_MARK && value == ID_MARK && pen->ids < POINTERS && pen->at < pen->length) {
        pen->table[2 * pen->ids] = (uint8_t)pen->at;
        pen->table[2 * pen->ids + 1] = (uint8_t)((pen->at | (pen->mfm ? IS_MFM : 0U)) >> 8);
        pen->ids++;
    }
    for (size_t i = 0; i < count; i++)
        put_byte(pen, bytes[i]);
}

static void put_track(fdc_saver_t *saver, const fdc_sector_track_t *track, size_t length)
{
    const unsigned rpm = track->count ? fdc_layout_rpm(track, saver->sectors->rpm) : 0;
    pen_t pen = {.table = fdc_bytes_extend(&saver->file, length),
                 .at = TABLE,
                 .length = length,
                 .mfm = !rpm || track->recording.mfm};

    if (pen.table && rpm)
        fdc_layout_describe(track, rpm, 0, put_item, &pen);
    while (pen.table && pen.at < length)
        put_byte(&pen, fdc_gap_byte(pen.mfm));
}

/* An overfull track lengthens all of them, but not so far that they suggest another rate. */
static size_t bytes_needed(const fdc_sector_track_t *track, unsigned rpm)
{
    enum { UNIT = 64, MOST_AT_250 = LEAST_AT_500 - UNIT, MOST_AT_500 = LONGEST - TABLE };
    const unsigned kbps = fdc_mfm_kbps(track->recording);
    const unsigned fitting_rpm = fdc_layout_rpm(track, rpm);
    const size_t most = kbps < 400 ? MOST_AT_250 : MOST_AT_500;
    const size_t bytes = fitting_rpm ? fdc_turn_bytes(kbps, fitting_rpm) : most;

    return bytes < most ? (bytes + UNIT - 1) / UNIT * UNIT : most;
}

bool fdc_dmk_save(fdc_saver_t *saver)
{
    enum { USUAL_LENGTH = 0x1900, MOST_CYLINDERS = 255, MOST_KBPS = 600 };
    const fdc_sectors_t *sectors = saver->sectors;
    unsigned cylinders = 0;
    unsigned heads = 0;
    size_t length = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];
        const size_t needed = track->count ? TABLE + bytes_needed(track, sectors->rpm) : 0;

        if (track->count && fdc_mfm_kbps(track->recording) > MOST_KBPS)
            return fdc_say(saver->message, saver->path,
                           "not saved: cylinder %u has more bytes than a DMK track holds",
                           place / FDC_HEADS);
        length = needed > length ? needed : length;
    }
    length = length < SHORTEST ? USUAL_LENGTH : length;
    fdc_sectors_extent(sectors, &cylinders, &heads);
    cylinders = cylinders < MOST_CYLINDERS ? cylinders : MOST_CYLINDERS;

    fdc_bytes_extend(&saver->file, HEADER);
    fdc_bytes_set_le(&saver->file, PROTECTION, saver->disk->write_protected ? PROTECTED : 0, 1);
    fdc_bytes_set_le(&saver->file, CYLINDERS, cylinders, 1);
    fdc_bytes_set_le(&saver->file, TRACK_LENGTH, length, 2);
    fdc_bytes_set_le(&saver->file, FLAGS, heads == 1 ? ONE_SIDE : 0, 1);
    for (unsigned track = 0; track < cylinders * heads; track++)
        put_track(saver, &sectors->tracks[fdc_place(track / heads, track % heads)], length);
    return true;
}
