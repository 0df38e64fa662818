/* The Amstrad CPC's DSK and its extended form: sectors with the status that a uPD765 gave. */
#include "disk/fdc_layout.h"
#include "image/fdc_image.h"

#include <string.h>

enum { CYLINDERS = 0x30, SIDES = 0x31, TRACK_SIZE = 0x32, SIZES = 0x34, PAGE = 256 };
/* In a track's header, and in each of its entries */
enum { TRACK = 0x10, SIDE, RATE, RECORDING, SIZE_CODE, COUNT, GAP, FILLER, ENTRIES };
enum { ST1 = 4, ST2, LENGTH, ENTRY = 8 };
enum { FM = 1, MFM = 2, MISSING_MARK = 0x01, BAD_CRC = 0x20, CONTROL_MARK = 0x40 };

static const char TRACK_SIGNATURE[] = "Track-Info\r\n";

static size_t in_pages(size_t size)
{
    return (size + PAGE - 1) / PAGE * PAGE;
}

static size_t stored_length(const fdc_loader_t *loader, const uint8_t *header, size_t sector)
{
    enum { LONGEST_PLAIN = 0x1800 };

    if (loader->at[0] == 'E')
        return fdc_le16(header + ENTRIES + ENTRY * sector + LENGTH);
    return header[SIZE_CODE] < 6 ? (size_t)128 << header[SIZE_CODE] : LONGEST_PLAIN;
}

/* Many writers leave the rate out. */
static fdc_recording_t recording_of(const fdc_loader_t *loader, const uint8_t *header)
{
    enum { MOST_AT_250 = 7168, MOST_AT_500 = 14336 };
    const bool mfm = header[RECORDING] != FM;
    size_t bytes = 0;

    for (size_t i = 0; i < header[COUNT]; i++)
        if (!(header[ENTRIES + ENTRY * i + ST1] & BAD_CRC))
            bytes += stored_length(loader, header, i) << !mfm;
    if (header[RATE] == 3 || bytes > MOST_AT_500)
        return fdc_recording(mfm, 1000);
    return fdc_recording(
        mfm, header[RATE] == 2 || bytes > MOST_AT_250 || (!mfm && bytes > 6400) ? 500 : 250);
}

static fdc_sector_t sector_of(const uint8_t *entry, const uint8_t *data, size_t stored)
{
    fdc_sector_t sector = {.id = {entry[0], entry[1], entry[2], entry[3]},
                           .status = FDC_SECTOR_NO_DATA};
    const size_t size = fdc_sector_size(sector.id);
    const bool bad_data = entry[ST2] & BAD_CRC;

    if ((entry[ST1] & BAD_CRC) && !bad_data)
        sector.status = FDC_SECTOR_ID_CRC;
    else if (!(entry[ST2] & MISSING_MARK) && (stored || bad_data))
        fdc_sector_set_flags(&sector, entry[ST2] & CONTROL_MARK, bad_data);
    sector.data = (fdc_bytes_t){.at = (uint8_t *)data, .size = stored < size ? stored : size};
    if (bad_data && stored > size && stored % size == 0) {
        const size_t readings =
            stored / size < FDC_MOST_READINGS ? stored / size : FDC_MOST_READINGS;
        sector.weak = (fdc_bytes_t){.at = (uint8_t *)data + size, .size = (readings - 1) * size};
    }
    return sector;
}

static bool load_track(const fdc_loader_t *loader, size_t start, unsigned place)
{
    if (!fdc_loader_has(loader, start, PAGE, "a DSK track's header"))
        return false;

    const uint8_t *header = loader->at + start;
    size_t at = start + in_pages(ENTRIES + (size_t)ENTRY * header[COUNT]);

    if (memcmp(header, TRACK_SIGNATURE, strlen("Track-Info")) != 0)
        return FDC_REFUSE(loader, start, "a DSK track does not start with %s", "Track-Info");
    if (!fdc_loader_has(loader, at, 0, "a DSK track's header"))
        return false;

    const fdc_recording_t recording = recording_of(loader, header);
    for (size_t i = 0; i < header[COUNT]; i++) {
        const size_t stored = stored_length(loader, header, i);
        if (!fdc_loader_has(loader, at, stored, "a DSK sector"))
            return false;

        fdc_sector_t sector = sector_of(header + ENTRIES + ENTRY * i, loader->at + at, stored);
        if (loader->at[0] != 'E') /* here the excess is only padding */
            sector.weak.size = 0;
        if (!fdc_loader_add_sector(loader, at, place, recording, &sector))
            return false;
        at += stored;
    }
    return true;
}

bool fdc_edsk_load(const fdc_loader_t *loader)
{
    if (!fdc_loader_has(loader, 0, PAGE, "the DSK header"))
        return false;

    const bool extended = loader->at[0] == 'E';
    const unsigned sides = loader->at[SIDES] & 0x7FU;
    const unsigned tracks = loader->at[CYLINDERS] * sides;
    size_t at = PAGE;

    if (sides < 1 || sides > FDC_HEADS)
        return FDC_REFUSE(loader, SIDES, "the DSK header gives %u sides", sides);
    if (extended && tracks > PAGE - SIZES)
        return FDC_REFUSE(loader, CYLINDERS, "%u tracks; EDSK has room for %d", tracks,
                          PAGE - SIZES);
    for (unsigned track = 0; track < tracks; track++) {
        const size_t size =
            extended ? (size_t)loader->at[SIZES + track] * PAGE : fdc_le16(loader->at + TRACK_SIZE);

        if (size && !load_track(loader, at, fdc_place(track / sides, track % sides)))
            return false;
        at += size;
    }
    return fdc_loader_end_sectors(loader, 0);
}

static size_t saved_length(const fdc_sector_t *sector, bool with_weak)
{
    return sector->data.size + (with_weak ? sector->weak.size : 0);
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

    const size_t gap = fdc_layout_gap(track, saver->sectors->rpm);
    uint8_t header[ENTRIES] = {[TRACK] = (uint8_t)(place / FDC_HEADS),
                               [SIDE] = place % FDC_HEADS,
                               [RATE] = (uint8_t)(1 + (kbps >= 400) + (kbps >= 750)),
                               [RECORDING] = track->recording.mfm ? MFM : FM,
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
    }
    fdc_bytes_extend(file, in_pages(file->size) - file->size);
    return track_size(track, with_weak) / PAGE;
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
    return true;
}
