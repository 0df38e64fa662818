/* One KryoFlux stream: a run of blocks that hold a track's intervals and, out of band, its indexes.
 */
#include "image/fdc_image.h"

#include <string.h>

enum { LAST_SHORT = 0x07, PADDING = 0x08, OVERFLOW = 0x0B, LONG = 0x0C, OUT_OF_BAND = 0x0D };
enum { STREAM_INFO = 1, INDEX = 2, TEXT = 4, END_OF_FILE = 0x0D, BAND_HEADER = 4, INDEX_BYTES = 8 };
enum { USUAL_SAMPLE_HZ = 24027429, MOST_INDEXES = FDC_MOST_REVOLUTIONS + 1 };

typedef struct {
    const uint8_t *at, *end;
    uint64_t position; /* counts the bytes that are not out of band */
    uint64_t samples;  /* up to the last pulse */
} cursor_t;

typedef struct {
    uint64_t sample_hz, samples;
    unsigned indexes;
    struct {
        uint64_t position, samples; /* the second is into an interval, and later from the start */
    } index[MOST_INDEXES];
    bool ended;
} stream_t;

static size_t block_length(const uint8_t *at, const uint8_t *end)
{
    if (*at == OUT_OF_BAND)
        return end - at < BAND_HEADER ? BAND_HEADER : BAND_HEADER + fdc_le16(at + 2);
    if (*at >= PADDING && *at < OVERFLOW)
        return 1U + *at - PADDING;
    return *at <= LAST_SHORT ? 2 : *at == LONG ? 3 : 1;
}

static bool at_end_block(const cursor_t *cursor)
{
    return cursor->end - cursor->at >= 2 && cursor->at[0] == OUT_OF_BAND &&
           cursor->at[1] == END_OF_FILE;
}

/* Returns the next whole block, or NULL. */
static const uint8_t *next_block(cursor_t *cursor)
{
    const uint8_t *block = cursor->at;

    if (block == cursor->end || at_end_block(cursor))
        return NULL;
    const size_t length = block_length(block, cursor->end);
    if (length > (size_t)(cursor->end - block))
        return NULL;
    cursor->at += length;
    cursor->position += *block == OUT_OF_BAND ? 0 : length;
    return block;
}

static bool next_pulse(cursor_t *cursor)
{
    for (const uint8_t *block = NULL; (block = next_block(cursor));) {
        if (*block == OVERFLOW)
            cursor->samples += 1U << 16;
        if (*block > LAST_SHORT && *block != LONG && *block <= OUT_OF_BAND)
            continue;
        cursor->samples +=
            *block > OUT_OF_BAND ? *block : (unsigned)cursor->at[-2] << 8 | cursor->at[-1];
        return true;
    }
    return false;
}

static void read_sample_clock(const uint8_t *text, const uint8_t *end, stream_t *stream)
{
    enum { SLOWEST = 1000000, FASTEST = 1000000000 };
    uint64_t hz = 0;

    while (end - text > 4 && memcmp(text, "sck=", 4) != 0)
        text++;
    if (end - text <= 4)
        return;
    for (text += 4; text < end && *text >= '0' && *text <= '9' && hz <= FASTEST; text++)
        hz = 10 * hz + *text - '0';
    if (hz >= SLOWEST && hz <= FASTEST)
        stream->sample_hz = hz;
}

/* An index block may come long after the place that it names, hence two passes. */
static void survey(cursor_t start, stream_t *stream)
{
    cursor_t cursor = start;
    unsigned placed = 0;

    *stream = (stream_t){.sample_hz = USUAL_SAMPLE_HZ};
    for (const uint8_t *block = NULL; (block = next_block(&cursor));) {
        if (*block == OUT_OF_BAND && block[1] == TEXT)
            read_sample_clock(block + BAND_HEADER, cursor.at, stream);
        if (*block != OUT_OF_BAND || block[1] != INDEX || fdc_le16(block + 2) < INDEX_BYTES ||
            stream->indexes == MOST_INDEXES)
            continue;
        stream->index[stream->indexes].position = fdc_le32(block + BAND_HEADER);
        stream->index[stream->indexes++].samples = fdc_le32(block + BAND_HEADER + 4);
    }
    stream->ended = at_end_block(&cursor);

    for (cursor = start; next_pulse(&cursor); stream->samples = cursor.samples)
        while (placed < stream->indexes && stream->index[placed].position < cursor.position)
            stream->index[placed++].samples += stream->samples;
    while (placed < stream->indexes)
        stream->index[placed++].samples += stream->samples;
}

static uint64_t to_ns(const stream_t *stream, uint64_t samples)
{
    const uint64_t second = 1000000000;
    return samples / stream->sample_hz * second +
           samples % stream->sample_hz * second / stream->sample_hz;
}

static unsigned turns_of(const stream_t *stream)
{
    return stream->indexes < 2 ? 1 : stream->indexes - 1;
}

/* With no whole turn in the stream, its two ends stand in for the index. */
static uint64_t index_ns(const stream_t *stream, unsigned index)
{
    if (stream->indexes >= 2)
        return to_ns(stream, stream->index[index].samples);
    return index ? to_ns(stream, stream->samples) + 1 : 0;
}

static cursor_t cursor_at(const fdc_disk_t *disk, unsigned place)
{
    const uint8_t *at = disk->file.at + disk->extents[place].at;
    return (cursor_t){.at = at, .end = at + disk->extents[place].size};
}

static bool decode(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    cursor_t cursor = cursor_at(disk, place);
    fdc_dealer_t dealer = {.track = track};
    stream_t stream;

    survey(cursor, &stream);
    if (!fdc_track_create(track, turns_of(&stream), 0))
        return false;
    for (unsigned turn = 0; turn < track->count; turn++)
        track->revolutions[turn].duration =
            (uint32_t)(index_ns(&stream, turn + 1) - index_ns(&stream, turn));
    for (const uint64_t start = index_ns(&stream, 0); next_pulse(&cursor);) {
        const uint64_t ns = to_ns(&stream, cursor.samples);
        if (ns >= start)
            fdc_deal_pulse(&dealer, ns - start);
    }
    return true;
}

bool fdc_looks_like_kryoflux(const fdc_loader_t *loader)
{
    enum { LONGEST_OPENING = 1024 };
    const uint8_t *at = loader->at;

    if (loader->size < BAND_HEADER)
        return false;
    if (at[0] == OUT_OF_BAND && at[1] >= STREAM_INFO && at[1] <= TEXT &&
        fdc_le16(at + 2) >= INDEX_BYTES && fdc_le16(at + 2) <= LONGEST_OPENING)
        return true;

    /* One that opens with flux must end as a stream does, and have an index. */
    stream_t stream;
    if (fdc_le32(at + loader->size - 4) != 0x0D0D0D0D)
        return false;
    survey((cursor_t){.at = at, .end = at + loader->size}, &stream);
    return stream.ended && stream.indexes > 0;
}

bool fdc_kryoflux_load_track(const fdc_loader_t *loader, size_t offset, unsigned place)
{
    fdc_disk_t *disk = loader->disk;
    const size_t size = disk->file.size - offset;
    stream_t stream;

    disk->decode = decode;
    disk->extents[place] = (fdc_extent_t){offset, size};
    survey(cursor_at(disk, place), &stream);
    if (!stream.ended)
        return FDC_REFUSE(loader, size, "truncated: the %s stream has no end block", "KryoFlux");
    if (stream.samples == 0) { /* an erased track */
        disk->extents[place].size = 0;
        return true;
    }
    for (unsigned turn = 0; turn < turns_of(&stream); turn++)
        if (!fdc_loader_check_turn(loader, stream.index[turn].position,
                                   index_ns(&stream, turn + 1) - index_ns(&stream, turn)))
            return false;
    disk->unindexed |= stream.indexes < 2;
    disk->rpm = fdc_rpm_of_turn(index_ns(&stream, 1) - index_ns(&stream, 0));
    return true;
}
