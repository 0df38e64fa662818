#include "disk/fdc_formats.h"
#include "disk/fdc_message.h"
#include "disk/fdc_scp.h"

#include <string.h>

enum { SHORTEST_TURN_NS = 1000000, LONGEST_TURN_NS = 2000000000 };

typedef struct {
    const fdc_bytes_t *file;
    const char *path;
    fdc_message_t *message;
    uint64_t unit_ns;
    uint64_t
        words_left; /* tracks may share their flux, but not so that a small file fills memory */
} reader_t;

typedef struct {
    const uint8_t *words;
    size_t count;
} words_t;

static bool within_file(const reader_t *reader, uint64_t offset, uint64_t size, unsigned slot)
{
    if (offset + size <= reader->file->size)
        return true;
    return fdc_say(reader->message, reader->path,
                   "offset %zu: truncated: SCP track %u runs on to offset %llu", reader->file->size,
                   slot, (unsigned long long)offset + size);
}

static uint64_t word_ns(const reader_t *reader, const uint8_t *word)
{
    const uint64_t units = (uint64_t)word[0] << 8 | word[1];
    return (units ? units : FDC_SCP_OVERFLOW) * reader->unit_ns;
}

static bool read_revolution_header(reader_t *reader, unsigned slot, size_t track_at, size_t at,
                                   uint32_t *duration, words_t *flux)
{
    const uint8_t *header = reader->file->at + at;
    const uint64_t count = fdc_le32(header + 4);
    const uint64_t words_at = (uint64_t)track_at + fdc_le32(header + 8);
    uint64_t ns = fdc_le32(header) * reader->unit_ns;

    if (!within_file(reader, words_at, 2 * count, slot))
        return false;
    if (count > reader->words_left)
        return fdc_say(reader->message, reader->path, "offset %zu: SCP tracks overlap", at);
    reader->words_left -= count;
    *flux = (words_t){reader->file->at + words_at, (size_t)count};

    if (ns == 0) /* no index was seen: the seam of the flux stands in for it */
        for (size_t i = 0; i < flux->count; i++)
            ns += word_ns(reader, flux->words + 2 * i);
    if (ns == 0)
        ns = 200000000;
    if (ns < SHORTEST_TURN_NS || ns > LONGEST_TURN_NS)
        return fdc_say(
            reader->message, reader->path,
            "offset %zu: SCP track %u has a revolution of %llu us; 1 ms to 2 s is allowed", at,
            slot, (unsigned long long)(ns / 1000));
    *duration = (uint32_t)ns;
    return true;
}

/* The words are one stream, and need not break where the revolutions do. */
static void deal_pulses(const reader_t *reader, const words_t *flux, fdc_track_t *track)
{
    fdc_revolution_t *turn = track->revolutions;
    uint64_t position = 0;

    for (unsigned block = 0; block < track->count; block++) {
        for (size_t i = 0; i < flux[block].count; i++) {
            const uint8_t *word = flux[block].words + 2 * i;

            for (position += word_ns(reader, word); position >= turn->duration; turn++) {
                position -= turn->duration;
                if (turn + 1 == track->revolutions + track->count)
                    return;
            }
            if (word[0] || word[1])
                fdc_pulse_add(&turn->pulses, (uint32_t)position);
        }
    }
}

static bool read_track(reader_t *reader, unsigned slot, size_t at, fdc_track_t *track)
{
    const unsigned count = reader->file->at[FDC_SCP_REVOLUTIONS];
    words_t flux[UINT8_MAX] = {{0}};

    if (!within_file(reader, at, FDC_SCP_TRACK_HEADER + count * FDC_SCP_REVOLUTION_HEADER, slot))
        return false;
    if (memcmp(reader->file->at + at, "TRK", 3) != 0)
        return fdc_say(reader->message, reader->path,
                       "offset %zu: SCP track %u does not start with TRK", at, slot);
    if (!fdc_track_create(track, count, 0))
        return fdc_say(reader->message, reader->path, "out of memory");
    for (unsigned i = 0; i < count; i++) {
        const size_t header = at + FDC_SCP_TRACK_HEADER + (size_t)i * FDC_SCP_REVOLUTION_HEADER;
        if (!read_revolution_header(reader, slot, at, header, &track->revolutions[i].duration,
                                    &flux[i]))
            return false;
    }
    deal_pulses(reader, flux, track);
    for (unsigned i = 0; i < count; i++)
        if (track->revolutions[i].pulses.store.failed)
            return fdc_say(reader->message, reader->path, "out of memory");
    return true;
}

static bool check_header(const fdc_bytes_t *file, const char *path, fdc_message_t *message)
{
    if (file->size < FDC_SCP_TABLE)
        return fdc_say(message, path, "offset %zu: truncated inside the SCP header", file->size);
    if (file->at[FDC_SCP_REVOLUTIONS] == 0)
        return fdc_say(message, path, "offset %d: SCP header gives 0 revolutions",
                       FDC_SCP_REVOLUTIONS);
    if (file->at[FDC_SCP_FLAGS] & FDC_SCP_EXTENDED)
        return fdc_say(message, path, "offset %d: an extended SCP file holds no floppy disk",
                       FDC_SCP_FLAGS);
    if (file->at[FDC_SCP_WORD_BITS] != 0 && file->at[FDC_SCP_WORD_BITS] != 16)
        return fdc_say(message, path, "offset %d: SCP flux of %d bits is not supported, only 16",
                       FDC_SCP_WORD_BITS, file->at[FDC_SCP_WORD_BITS]);
    return true;
}

/* The table may be short: it ends where the first track begins. */
static bool read_table(const reader_t *reader, uint32_t offsets[FDC_SCP_SLOTS])
{
    size_t end = FDC_SCP_TABLE + 4 * FDC_SCP_SLOTS;

    for (size_t slot = 0, at = FDC_SCP_TABLE; at + 4 <= end; slot++, at += 4) {
        if (at + 4 > reader->file->size)
            return fdc_say(reader->message, reader->path,
                           "offset %zu: truncated inside the SCP track table", reader->file->size);
        offsets[slot] = fdc_le32(reader->file->at + at);
        if (offsets[slot] && offsets[slot] < end)
            end = offsets[slot];
    }
    return true;
}

/* Old single-sided files number their tracks 0, 1, 2 and not 0, 2, 4. */
static bool slots_are_cylinders(unsigned sides, const uint32_t offsets[FDC_SCP_SLOTS])
{
    bool used[2] = {false, false};
    for (unsigned slot = 0; slot < FDC_SCP_SLOTS; slot++)
        used[slot % 2] |= offsets[slot] != 0;
    return (sides == 1 || sides == 2) && used[0] && used[1];
}

/* The speed flag is often wrong, so the measured turn decides. */
static unsigned speed_of(uint32_t duration)
{
    const unsigned rpm = (unsigned)((UINT64_C(60000000000) + duration / 2) / duration);
    if (rpm > 500) /* no real drive: a simulated one made it */
        return rpm < FDC_RPM_MAX ? rpm : FDC_RPM_MAX;
    return rpm >= 350 && rpm <= 370 ? 360 : 300;
}

static bool read_tracks(reader_t *reader, fdc_disk_t *disk)
{
    const unsigned sides = reader->file->at[FDC_SCP_SIDES];
    uint32_t offsets[FDC_SCP_SLOTS] = {0};

    if (!read_table(reader, offsets))
        return false;

    const bool by_cylinder = slots_are_cylinders(sides, offsets);
    for (unsigned slot = 0; slot < FDC_SCP_SLOTS; slot++) {
        fdc_track_t *track =
            by_cylinder ? &disk->tracks[slot][sides - 1] : &disk->tracks[slot / 2][slot % 2];
        if (offsets[slot] == 0)
            continue;
        if (!read_track(reader, slot, offsets[slot], track))
            return false;
        disk->rpm = speed_of(track->revolutions[0].duration);
    }
    return true;
}

fdc_disk_t *fdc_scp_load(const fdc_bytes_t *file, const char *path, fdc_message_t *message)
{
    if (!check_header(file, path, message))
        return NULL;

    const uint64_t unit_ns = (uint64_t)FDC_SCP_UNIT_NS * (file->at[FDC_SCP_RESOLUTION] + 1U);
    reader_t reader = {file, path, message, unit_ns, (uint64_t)file->size * 4};
    fdc_disk_t *disk = fdc_disk_blank(300);

    if (!(disk ? read_tracks(&reader, disk) : fdc_say(message, path, "out of memory"))) {
        fdc_disk_free(disk);
        return NULL;
    }

    const uint32_t checksum = fdc_le32(file->at + FDC_SCP_CHECKSUM);
    if (checksum && !(file->at[FDC_SCP_FLAGS] & FDC_SCP_WRITABLE) &&
        checksum != fdc_scp_checksum(file->at, file->size))
        fdc_say(message, path, "offset %d: the SCP checksum is wrong; the flux may be damaged",
                FDC_SCP_CHECKSUM);
    return disk;
}
