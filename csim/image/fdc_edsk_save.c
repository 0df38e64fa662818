/* Writes EDSK images. */
#include "disk/fdc_layout.h"
#include "image/fdc_edsk.h"

#include <string.h>

static size_t saved_length(const fdc_sector_t *sector, bool with_weak)
{
    return sector->data.size + sector->tail.size + (with_weak ? sector->weak.size : 0);
}

static size_t track_size(const fdc_sector_track_t *track, bool with_weak)
{
    size_t data = 0;

    for (size_t i = 0; i < track->count; i++)
        data += saved_length(&track->sectors[i], with_weak);
    return in_pages(ENTRIES + ENTRY * track->count) + in_pages(data);
}

static void save_entry(fdc_bytes_t *file, const fdc_sector_t *sector, bool with_weak)
{
    static const uint8_t STATUSES[][2] = {[FDC_SECTOR_ID_CRC] = {BAD_CRC, 0},
                                          [FDC_SECTOR_NO_DATA] = {MISSING_MARK, MISSING_MARK},
                                          [FDC_SECTOR_DATA_CRC] = {BAD_CRC, BAD_CRC},
                                          [FDC_SECTOR_OK] = {0, 0}};
    const uint8_t *status = STATUSES[sector->status];

    fdc_bytes_append(file, &sector->id, sizeof sector->id);
    fdc_bytes_append_le(file, status[0], 1);
    fdc_bytes_append_le(file, status[1] | (fdc_sector_is_deleted(sector) ? CONTROL_MARK : 0U), 1);
    fdc_bytes_append_le(file, saved_length(sector, with_weak), 2);
}

/* From the distance of the first two IDs; 0 if that gives none that a header can hold. */
static size_t measured_gap(const fdc_sector_track_t *track, unsigned rpm)
{
    if (track->count < 2 || fdc_sector_track_is_mixed(track))
        return 0;

    const fdc_sector_t *first = track->sectors;
    const uint64_t turn = fdc_turn_bytes(track->recording.kbps, rpm);
    const size_t apart = (size_t)(((first[1].angle - first->angle) * turn + (1U << 31)) >> 32);
    const size_t length = fdc_layout_sector_length(fdc_layout_plan(0, track->recording.mfm), first);

    return apart > length && apart - length <= UINT8_MAX ? apart - length : 0;
}

/* A track has one density here. With a lone FM sector's, the others would not fit a turn. */
static bool is_mostly_mfm(const fdc_sector_track_t *track)
{
    size_t others = 0;

    for (size_t i = 0; i < track->count; i++)
        others += track->sectors[i].other_density;
    return track->recording.mfm != (2 * others > track->count);
}

/* Returns its size in pages; 0 if it is empty or too long. */
static size_t save_track(fdc_saver_t *saver, unsigned place)
{
    enum { LONGEST = 255 * PAGE };
    const fdc_sector_track_t *track = &saver->sectors->tracks[place];
    const bool with_weak = track_size(track, true) <= LONGEST;
    const unsigned kbps = fdc_mfm_kbps(track->recording);
    fdc_bytes_t *file = &saver->file;

    if (track->count == 0 || track_size(track, with_weak) > LONGEST)
        return 0;

    const size_t given = saver->disk->written[place].count
                             ? measured_gap(track, saver->sectors->rpm)
                             : fdc_first_site(track).gap;
    const size_t gap = given ? given : fdc_layout_gap(track, saver->sectors->rpm);
    uint8_t header[ENTRIES] = {[TRACK] = (uint8_t)(place / FDC_HEADS),
                               [SIDE] = place % FDC_HEADS,
                               [RATE] = (uint8_t)(1 + (kbps >= 400) + (kbps >= 750)),
                               [RECORDING] = is_mostly_mfm(track) ? MFM : FM,
                               [SIZE_CODE] = track->sectors->id.n,
                               [COUNT] = (uint8_t)track->count,
                               [GAP] = (uint8_t)(gap ? gap : 1),
                               [FILLER] = FDC_FILLER};

    memcpy(header, TRACK_SIGNATURE, sizeof TRACK_SIGNATURE);
    fdc_bytes_append(file, header, sizeof header);
    for (size_t i = 0; i < track->count; i++)
        save_entry(file, &track->sectors[i], with_weak);
    fdc_bytes_extend(file, in_pages(file->size) - file->size);
    for (const fdc_sector_t *sector = track->sectors; sector < track->sectors + track->count;
         sector++) {
        fdc_bytes_append(file, sector->data.at, sector->data.size);
        fdc_bytes_append(file, sector->weak.at, with_weak ? sector->weak.size : 0);
        fdc_bytes_append(file, sector->tail.at, sector->tail.size);
    }
    fdc_bytes_extend(file, in_pages(file->size) - file->size);
    return track_size(track, with_weak) / PAGE;
}

/* Only if a track has been measured. The others get a length of 0. */
static void save_offsets(fdc_saver_t *saver, unsigned tracks, unsigned sides)
{
    fdc_bytes_t *file = &saver->file;
    const size_t start = file->size;
    bool measured = false;

    fdc_bytes_append(file, OFFSETS_SIGNATURE, sizeof OFFSETS_SIGNATURE);
    for (unsigned i = 0; i < tracks && !file->failed; i++) {
        const fdc_sector_track_t *track = &saver->sectors->tracks[fdc_place(i / sides, i % sides)];
        const size_t saved = file->at[SIZES + i] ? track->count : 0;

        measured |= fdc_first_site(track).length != 0;
        fdc_bytes_append_le(file, fdc_first_site(track).length, 2);
        for (size_t sector = 0; sector < saved; sector++)
            fdc_bytes_append_le(file, track->sectors[sector].site.offset, 2);
    }
    if (!measured)
        file->size = start;
}

bool fdc_edsk_save(fdc_saver_t *saver)
{
    static const char OPENING[] = "EXTENDED CPC DSK File\r\nDisk-Info\r\nlibfdc";
    unsigned cylinders = 0;
    unsigned sides = 0;

    fdc_sectors_extent(saver->sectors, &cylinders, &sides);
    if (cylinders * sides > PAGE - SIZES)
        cylinders = (PAGE - SIZES) / sides;
    fdc_bytes_append(&saver->file, OPENING, sizeof OPENING);
    fdc_bytes_extend(&saver->file, PAGE - sizeof OPENING);
    fdc_bytes_set_le(&saver->file, CYLINDERS, cylinders | sides << 8, 2);
    for (unsigned track = 0; track < cylinders * sides; track++) {
        const size_t pages = save_track(saver, fdc_place(track / sides, track % sides));
        fdc_bytes_set_le(&saver->file, SIZES + track, pages, 1);
    }
    save_offsets(saver, cylinders * sides, sides);
    return true;
}
