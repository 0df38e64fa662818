/* The ZX Spectrum's FDI: a table of tracks and their IDs, which point into one block of data. */
#include "channel/fdc_crc16.h"
#include "image/fdc_image.h"

enum { PROTECTION = 3, CYLINDERS, SIDES = 6, DATA = 10, EXTRA = 12, HEADER = 14 };
enum { COUNT = 6, TRACK_HEADER };
enum { FLAGS = 4, OFFSET, SECTOR_ENTRY = 7 };
enum { NO_DATA = 0x40, DELETED = 0x80, LARGEST_CODE = 3 };

typedef struct {
    const fdc_loader_t *loader;
    size_t at;
    size_t oversized;
} reader_t;

/* A WD part takes only two bits of N, and looks for the CRC there. A 765 reads on, and fails. */
static void close_short_field(fdc_sector_t *sector)
{
    uint16_t crc = fdc_crc16_add(fdc_crc16_first(true, 0xA1), sector->also_deleted ? 0xF8 : 0xFB);

    for (size_t i = 0; i < sector->data.size; i++)
        crc = fdc_crc16_add(crc, sector->data.at[i]);
    fdc_bytes_append(&sector->data, (uint8_t[]){(uint8_t)(crc >> 8), (uint8_t)crc}, 2);
}

static bool load_sector(reader_t *reader, unsigned place, uint64_t track_data)
{
    const fdc_loader_t *loader = reader->loader;
    const uint8_t *entry = loader->at + reader->at;
    fdc_sector_t sector = {.id = {entry[0], entry[1], entry[2], entry[3]},
                           .status = FDC_SECTOR_NO_DATA};

    if (!(entry[FLAGS] & NO_DATA)) {
        const unsigned code = sector.id.n & LARGEST_CODE;
        const uint64_t data = track_data + fdc_le16(entry + OFFSET);
        const size_t size = (size_t)128 << code;
        const bool good_crc = entry[FLAGS] >> code & 1;
        const bool whole = size == fdc_sector_size(sector.id);

        if (!fdc_loader_has(loader, data, size, "an FDI sector"))
            return false;
        reader->oversized += good_crc && !whole;
        fdc_sector_set_flags(&sector, entry[FLAGS] & DELETED, !good_crc || !whole);
        fdc_bytes_append(&sector.data, loader->at + data, size);
        if (good_crc && !whole)
            close_short_field(&sector);
    }

    const bool good =
        fdc_loader_add_sector(loader, reader->at, place, fdc_recording(true, 250), &sector);
    fdc_bytes_free(&sector.data);
    reader->at += SECTOR_ENTRY;
    return good;
}

static bool load_track(reader_t *reader, unsigned place)
{
    const fdc_loader_t *loader = reader->loader;
    if (!fdc_loader_has(loader, reader->at, TRACK_HEADER, "an FDI track's header"))
        return false;

    const uint8_t *header = loader->at + reader->at;
    const uint64_t data = (uint64_t)fdc_le16(loader->at + DATA) + fdc_le32(header);
    reader->at += TRACK_HEADER;

    bool good =
        fdc_loader_has(loader, reader->at, (size_t)header[COUNT] * SECTOR_ENTRY, "an FDI track");
    for (unsigned i = 0; good && i < header[COUNT]; i++)
        good = load_sector(reader, place, data);
    return good;
}

static bool needs_high_density(const fdc_sector_track_t *track)
{
    enum { MOST_AT_250 = 6400 };
    size_t bytes = 0;

    for (size_t i = 0; i < track->count; i++)
        bytes += fdc_sector_is_good(&track->sectors[i]) ? track->sectors[i].data.size : 0;
    return bytes > MOST_AT_250;
}

/* The file states none, so most of its tracks decide. */
static void choose_rate(fdc_sectors_t *sectors)
{
    int votes = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++)
        if (sectors->tracks[place].count)
            votes += needs_high_density(&sectors->tracks[place]) ? 1 : -1;
    for (unsigned place = 0; votes > 0 && place < FDC_PLACES; place++)
        sectors->tracks[place].recording.kbps = 500;
}

bool fdc_fdi_load(const fdc_loader_t *loader)
{
    static const char *const OVERSIZED = "sectors with N above 3 that only a WD part reads as good";

    if (!fdc_loader_has(loader, 0, HEADER, "the FDI header"))
        return false;

    const unsigned cylinders = fdc_le16(loader->at + CYLINDERS);
    const unsigned sides = fdc_le16(loader->at + SIDES);
    reader_t reader = {.loader = loader, .at = HEADER + (size_t)fdc_le16(loader->at + EXTRA)};

    if (cylinders < 1 || cylinders > FDC_CYLINDERS || sides < 1 || sides > FDC_HEADS)
        return FDC_REFUSE(loader, CYLINDERS,
                          "an FDI of %u cylinders and %u sides; 1 to %d and 1 or 2 are allowed",
                          cylinders, sides, FDC_CYLINDERS);
    for (unsigned track = 0; track < cylinders * sides; track++)
        if (!load_track(&reader, fdc_place(track / sides, track % sides)))
            return false;
    if (loader->disk->sectors)
        choose_rate(loader->disk->sectors);
    if (!fdc_loader_end_sectors(loader, 0))
        return false;
    loader->disk->write_protected = loader->at[PROTECTION] != 0;
    fdc_loader_doubt(loader, &OVERSIZED, &reader.oversized, 1);
    return true;
}
