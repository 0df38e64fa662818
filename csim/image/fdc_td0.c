/* Teledisk: a header, then a comment and tracks of packed sectors, all of which may be LZHUF. */
#include "disk/fdc_layout.h"
#include "image/fdc_image.h"
#include "image/fdc_lzhuf.h"

enum { VOLUME = 2, VERSION = 4, RATE, STEPPING = 7, HEADER_CRC = 10, HEADER = 12 };
enum { IS_FM = 0x80, HAS_COMMENT = 0x80, FIRST_WITH_LZHUF = 20, MOST_UNPACKED = 4 << 20 };
enum { COMMENT_LENGTH = 2, COMMENT_HEADER = 10 };
enum { COUNT, CYLINDER, SIDE, TRACK_CRC, TRACK_HEADER, END_OF_DISK = 0xFF };
enum { FLAGS = 4, DATA_CRC, SECTOR_HEADER, LARGEST_CODE = 7 };
enum { BAD_CRC = 0x02, DELETED = 0x04, UNALLOCATED = 0x10, NO_DATA = 0x20, NO_ID = 0x40 };
enum { PLAIN, PAIRS, RUNS };
enum { WRONG_SUMS, WRONG_DATA, FILLED, NAMELESS, OVERSIZED, NO_END, DOUBTS };

static const char *const PHRASES[DOUBTS] = {
    "wrong checksums of a comment or a track's header",
    "sectors whose data fails the file's checksum",
    "unallocated sectors that hold filler",
    "data fields with no ID left out",
    "sectors with N above 7 and no data",
    "missing end mark, so tracks may be lost",
};

typedef struct {
    const fdc_loader_t *loader;
    size_t at;
    unsigned mfm_kbps;
    bool all_fm;
    bool ran_out;
    size_t doubts[DOUBTS];
} reader_t;

static unsigned crc_of(const uint8_t *bytes, size_t size)
{
    unsigned crc = 0;

    for (size_t i = 0; i < size; i++) {
        crc ^= (unsigned)bytes[i] << 8;
        for (unsigned bit = 0; bit < 8; bit++)
            crc = (crc << 1 ^ (crc & 0x8000 ? 0xA097U : 0U)) & 0xFFFF;
    }
    return crc;
}

static const uint8_t *take(reader_t *reader, size_t size, const char *what)
{
    reader->ran_out = !fdc_loader_has(reader->loader, reader->at, size, what);
    if (reader->ran_out)
        return NULL;
    reader->at += size;
    return reader->loader->at + reader->at - size;
}

/* Stops short at a run that leaves the block or the sector. */
static void unpack_runs(const uint8_t *at, const uint8_t *end, unsigned method, size_t size,
                        fdc_bytes_t *data)
{
    while (end - at >= 2 && data->size < size) {
        const size_t width = method == PAIRS ? 2 : at[0] ? (size_t)2 * at[0] : at[1];
        const size_t times = method == PAIRS ? fdc_le16(at) : at[0] ? at[1] : 1;

        at += 2;
        if (width > (size_t)(end - at) || width * times > size - data->size)
            return;
        for (size_t i = 0; i < times; i++)
            fdc_bytes_append(data, at, width);
        at += width;
    }
}

static bool take_data(reader_t *reader, size_t size, fdc_bytes_t *data)
{
    const size_t start = reader->at;
    const uint8_t *stated = take(reader, 2, "a TD0 sector");
    const size_t length = stated ? fdc_le16(stated) : 0;
    const uint8_t *block = stated ? take(reader, length, "a TD0 sector") : NULL;

    if (!block)
        return false;
    if (length > 0 && block[0] > RUNS)
        return FDC_REFUSE(reader->loader, start + 2, "TD0 has no packing method %d", block[0]);
    if (length > 0 && block[0] == PLAIN)
        fdc_bytes_append(data, block + 1, length - 1);
    else if (length > 0)
        unpack_runs(block + 1, block + length, block[0], size, data);
    if (data->failed)
        return fdc_say(reader->loader->message, reader->loader->path, "out of memory");
    return data->size == size ||
           FDC_REFUSE(reader->loader, start, "a TD0 sector does not unpack to its %zu bytes", size);
}

static bool take_field(reader_t *reader, const uint8_t *header, fdc_sector_t *sector)
{
    const unsigned flags = header[FLAGS];
    const size_t size = fdc_sector_size(sector->id);

    if (flags & NO_DATA)
        return true;
    if (sector->id.n > LARGEST_CODE) {
        reader->doubts[OVERSIZED]++;
        return true;
    }
    fdc_sector_set_flags(sector, flags & DELETED, flags & BAD_CRC);
    if (flags & UNALLOCATED) {
        reader->doubts[FILLED]++;
        fdc_bytes_repeat(&sector->data, FDC_FILLER, size);
        return true;
    }
    if (!take_data(reader, size, &sector->data))
        return false;
    reader->doubts[WRONG_DATA] += (uint8_t)crc_of(sector->data.at, size) != header[DATA_CRC];
    return true;
}

static bool load_sector(reader_t *reader, unsigned place, fdc_recording_t recording)
{
    const size_t start = reader->at;
    const uint8_t *header = take(reader, SECTOR_HEADER, "a TD0 sector's header");
    if (!header)
        return false;

    fdc_sector_t sector = {.id = {header[0], header[1], header[2], header[3]},
                           .status = FDC_SECTOR_NO_DATA};
    bool good = take_field(reader, header, &sector);

    if (header[FLAGS] & NO_ID)
        reader->doubts[NAMELESS]++;
    else if (good)
        good = fdc_loader_add_sector(reader->loader, start, place, recording, &sector);
    fdc_bytes_free(&sector.data);
    return good;
}

static bool load_track(reader_t *reader)
{
    const size_t start = reader->at;
    const uint8_t *header = take(reader, TRACK_HEADER, "a TD0 track's header");
    if (!header)
        return false;

    const unsigned side = header[SIDE] & (IS_FM - 1U);
    const bool fm = reader->all_fm || (header[SIDE] & IS_FM);
    if (side >= FDC_HEADS)
        return FDC_REFUSE(reader->loader, start + SIDE, "a disk has no side %u", side);
    reader->doubts[WRONG_SUMS] += (uint8_t)crc_of(header, TRACK_CRC) != header[TRACK_CRC];
    for (unsigned i = 0; i < header[COUNT]; i++)
        if (!load_sector(reader, fdc_place(header[CYLINDER], side),
                         fdc_recording(!fm, reader->mfm_kbps)))
            return false;
    return true;
}

static bool skip_comment(reader_t *reader)
{
    const uint8_t *header = take(reader, COMMENT_HEADER, "the TD0 comment");
    const size_t length = header ? fdc_le16(header + COMMENT_LENGTH) : 0;

    if (!header || !take(reader, length, "the TD0 comment"))
        return false;
    reader->doubts[WRONG_SUMS] += crc_of(header + COMMENT_LENGTH, COMMENT_HEADER - COMMENT_LENGTH +
                                                                      length) != fdc_le16(header);
    return true;
}

static bool load_body(reader_t *reader, bool has_comment)
{
    enum { MOST_TRACKS = 2 * FDC_PLACES }; /* each density may have a record of its own */
    const fdc_loader_t *loader = reader->loader;

    if (has_comment && !skip_comment(reader))
        return false;
    if (!fdc_loader_has(loader, reader->at, 1, "the first TD0 track"))
        return false;
    for (unsigned n = 0; reader->at < loader->size && loader->at[reader->at] != END_OF_DISK; n++) {
        if (n == MOST_TRACKS)
            return FDC_REFUSE(loader, reader->at, "a TD0 may list %d tracks at most", MOST_TRACKS);
        if (!load_track(reader))
            return false;
    }
    reader->ran_out = reader->at == loader->size;
    reader->doubts[NO_END] = reader->ran_out;
    return true;
}

/* Offsets in messages then count unpacked bytes. */
static bool load_packed_body(reader_t *reader, bool has_comment)
{
    const fdc_loader_t *file = reader->loader;
    fdc_loader_t unpacked = *file;
    fdc_bytes_t body = {0};

    fdc_lzhuf_unpack(file->at + HEADER, file->size - HEADER, MOST_UNPACKED, &body);
    unpacked.at = body.at;
    unpacked.size = body.size;
    reader->loader = &unpacked;
    reader->at = 0;

    bool good = body.failed ? fdc_say(file->message, file->path, "out of memory")
                            : load_body(reader, has_comment);
    if (reader->ran_out && body.size == MOST_UNPACKED)
        good = fdc_say(file->message, file->path, "a TD0 may unpack to %d MiB at most",
                       MOST_UNPACKED >> 20);
    reader->loader = file;
    fdc_bytes_free(&body);
    return good;
}

bool fdc_looks_like_td0(const fdc_loader_t *loader)
{
    return loader->size >= HEADER &&
           (fdc_loader_starts_with(loader, "TD") || fdc_loader_starts_with(loader, "td")) &&
           crc_of(loader->at, HEADER_CRC) == fdc_le16(loader->at + HEADER_CRC);
}

bool fdc_td0_load(const fdc_loader_t *loader)
{
    static const unsigned KBPS[] = {250, 300, 500, 0};
    const uint8_t *header = loader->at;
    const bool packed = header[0] == 't';
    const bool has_comment = header[STEPPING] & HAS_COMMENT;
    reader_t reader = {.loader = loader,
                       .at = HEADER,
                       .mfm_kbps = KBPS[header[RATE] & 3],
                       .all_fm = header[RATE] & IS_FM};

    if (header[VOLUME])
        return FDC_REFUSE(loader, VOLUME, "volume %d of a TD0 set; only whole disks are read",
                          header[VOLUME] + 1);
    if (packed && header[VERSION] < FIRST_WITH_LZHUF)
        return FDC_REFUSE(loader, VERSION, "the LZW compression of Teledisk %d.%d is not read",
                          header[VERSION] / 10, header[VERSION] % 10);
    if (!reader.mfm_kbps)
        return FDC_REFUSE(loader, RATE, "TD0 has no rate %d", header[RATE] & 3);
    if (!(packed ? load_packed_body : load_body)(&reader, has_comment) ||
        !fdc_loader_end_sectors(loader, 0))
        return false;
    fdc_loader_doubt(loader, PHRASES, reader.doubts, DOUBTS);
    return true;
}
