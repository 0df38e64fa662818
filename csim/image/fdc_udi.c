/* UDI: each track's bytes, then bitmaps of those that lack clocks, are FM, or are weak. */
#include "disk/fdc_engrave.h"
#include "image/fdc_image.h"

enum { SIZE = 4, VERSION = 8, LAST_CYLINDER, LAST_SIDE, EXTRA = 12, HEADER = 16, CHECKSUM = 4 };
enum { TYPE, LENGTH, TRACK_HEADER = 3 };
enum { ALL_MFM, ALL_FM, MIXED, HAS_WEAK = 0x80 };
enum { LARGEST_FILE = 32 << 20, LONGEST_TURN = 32768, WEAK_READINGS = 3 };
enum { WRONG_SUM, ODD_MARKS, DOUBTS };

static const char *const PHRASES[DOUBTS] = {
    "wrong checksum, so the file may be damaged",
    "marked MFM bytes that are neither A1 nor C2 and keep their clocks",
};

typedef struct {
    unsigned density;
    size_t length;
    const uint8_t *bytes, *marks, *fm, *weak; /* the last two may be NULL */
} side_t;

static unsigned density_of(const uint8_t *header)
{
    return header[TYPE] & (HAS_WEAK - 1U);
}

static size_t bitmap_size(const uint8_t *header)
{
    return (fdc_le16(header + LENGTH) + 7) / 8;
}

static size_t stored_size(const uint8_t *header)
{
    const size_t bitmaps = 1U + (density_of(header) == MIXED) + (header[TYPE] >= HAS_WEAK);
    return TRACK_HEADER + fdc_le16(header + LENGTH) + bitmaps * bitmap_size(header);
}

static side_t side_at(const uint8_t *header)
{
    side_t side = {.density = density_of(header),
                   .length = fdc_le16(header + LENGTH),
                   .bytes = header + TRACK_HEADER};

    side.marks = side.bytes + side.length;
    if (side.density == MIXED)
        side.fm = side.marks + bitmap_size(header);
    if (header[TYPE] & HAS_WEAK)
        side.weak = header + stored_size(header) - bitmap_size(header);
    return side;
}

static bool is_set(const uint8_t *bitmap, size_t at)
{
    return bitmap && (bitmap[at / 8] >> at % 8 & 1);
}

static bool is_fm(const side_t *side, size_t at)
{
    return side->density == ALL_FM || is_set(side->fm, at);
}

/* In the time of an MFM byte. */
static size_t turn_bytes(const side_t *side)
{
    size_t bytes = side->length;

    for (size_t at = 0; at < side->length; at++)
        bytes += is_fm(side, at);
    return bytes;
}

static uint8_t clocks_of(const side_t *side, size_t at)
{
    const uint8_t byte = side->bytes[at];

    if (!is_set(side->marks, at))
        return FDC_ALL_CLOCKS;
    if (is_fm(side, at))
        return byte == 0xFC ? FDC_FM_INDEX_CLOCKS : FDC_FM_MARK_CLOCKS;
    return byte == 0xA1 ? FDC_SYNC_CLOCKS : byte == 0xC2 ? FDC_INDEX_SYNC_CLOCKS : FDC_ALL_CLOCKS;
}

static fdc_pulses_t engrave(const side_t *side, uint32_t duration, unsigned reading)
{
    enum { KBPS = 250, BYTE_NS = 8000000 / KBPS };
    fdc_engraver_t engraver = fdc_engrave_begin(duration, fdc_recording(true, KBPS), 0, 0);
    const uint64_t natural_ns = (uint64_t)turn_bytes(side) * BYTE_NS;

    /* The bytes fill the turn exactly, and so set the rate. */
    engraver.cell = 0;
    if (natural_ns)
        engraver.cell_ns = engraver.cell_ns * duration / natural_ns;
    for (size_t at = 0; at < side->length; at++) {
        const size_t noise = is_set(side->weak, at) ? reading * (at * 74 + 1) : 0;

        engraver.mfm = !is_fm(side, at);
        fdc_engrave_byte(&engraver, (uint8_t)(side->bytes[at] ^ noise), clocks_of(side, at));
    }
    return engraver.splice.pulses;
}

static bool decode(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    const side_t side = side_at(disk->file.at + disk->extents[place].at);
    const uint32_t duration = (uint32_t)(UINT64_C(60000000000) / disk->rpm);
    bool good = fdc_track_create(track, side.weak ? WEAK_READINGS : 1, duration);

    for (unsigned i = 0; good && i < track->count; i++) {
        track->revolutions[i].pulses = engrave(&side, duration, i);
        good = !track->revolutions[i].pulses.store.failed;
    }
    return good;
}

/* CRC-32 as the format's first program got it wrong: the shift keeps the sign. */
static uint32_t checksum_of(const uint8_t *bytes, size_t size)
{
    uint32_t sum = UINT32_MAX;

    for (size_t i = 0; i < size; i++) {
        sum = ~sum ^ bytes[i];
        for (unsigned bit = 0; bit < 8; bit++)
            sum = (sum >> 1 | (sum & 0x80000000U)) ^ (sum & 1 ? 0xEDB88320U : 0U);
        sum = ~sum;
    }
    return sum;
}

typedef struct {
    const fdc_loader_t *loader;
    uint64_t at;
    int votes_for_360;
    size_t doubts[DOUBTS];
} reader_t;

static bool load_track(reader_t *reader, unsigned place)
{
    enum { LEAST_AT_360 = 10000, MOST_AT_360 = 11000 }; /* a turn at 500 kbit/s */
    const fdc_loader_t *loader = reader->loader;
    if (!fdc_loader_has(loader, reader->at, TRACK_HEADER, "a UDI track's header"))
        return false;

    const size_t start = (size_t)reader->at;
    const uint8_t *header = loader->at + start;
    if (density_of(header) > MIXED)
        return FDC_REFUSE(loader, start, "UDI's track type %02X is not read, only 00-02 and 80-82",
                          (unsigned)header[TYPE]);
    if (!fdc_loader_has(loader, start, stored_size(header), "a UDI track"))
        return false;

    const side_t side = side_at(header);
    const size_t turn = turn_bytes(&side);
    if (turn > LONGEST_TURN)
        return FDC_REFUSE(loader, start, "a UDI track may last %d MFM bytes at most", LONGEST_TURN);
    for (size_t at = 0; at < side.length; at++)
        reader->doubts[ODD_MARKS] +=
            is_set(side.marks, at) && clocks_of(&side, at) == FDC_ALL_CLOCKS;
    if (turn) {
        loader->disk->extents[place] = (fdc_extent_t){start, stored_size(header)};
        reader->votes_for_360 += turn >= LEAST_AT_360 && turn <= MOST_AT_360 ? 1 : -1;
    }
    reader->at += stored_size(header);
    return true;
}

bool fdc_udi_load(const fdc_loader_t *loader)
{
    const uint8_t *file = loader->at;
    if (!fdc_loader_has(loader, 0, HEADER, "the UDI header"))
        return false;

    const size_t size = fdc_le32(file + SIZE);
    const unsigned sides = file[LAST_SIDE] + 1U;
    reader_t reader = {.loader = loader, .at = HEADER + (uint64_t)fdc_le32(file + EXTRA)};

    if (file[VERSION])
        return FDC_REFUSE(loader, VERSION, "UDI version %d is not read, only 0", file[VERSION]);
    if (sides > FDC_HEADS)
        return FDC_REFUSE(loader, LAST_SIDE, "a UDI of %u sides; 1 or 2 are allowed", sides);
    if (size > LARGEST_FILE)
        return FDC_REFUSE(loader, SIZE, "a UDI may have %d MiB at most", LARGEST_FILE >> 20);
    if (!fdc_loader_has(loader, size, CHECKSUM, "the UDI disk"))
        return false;
    for (unsigned track = 0; track < (file[LAST_CYLINDER] + 1U) * sides; track++)
        if (!load_track(&reader, fdc_place(track / sides, track % sides)))
            return false;
    reader.doubts[WRONG_SUM] = checksum_of(file, size) != fdc_le32(file + size);
    loader->disk->rpm = reader.votes_for_360 > 0 ? 360 : 300;
    loader->disk->decode = decode;
    fdc_loader_doubt(loader, PHRASES, reader.doubts, DOUBTS);
    return true;
}
