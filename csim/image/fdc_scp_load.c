/* Reads SCP captures. */
#include "image/fdc_image.h"
#include "image/fdc_scp.h"

#include <string.h>

typedef struct {
    size_t at, count;
} words_t;

static uint64_t unit_ns(const uint8_t *file)
{
    return (uint64_t)FDC_SCP_UNIT_NS * (file[FDC_SCP_RESOLUTION] + 1U);
}

static uint64_t word_units(const uint8_t *word)
{
    const uint64_t units = (uint64_t)word[0] << 8 | word[1];
    return units ? units : FDC_SCP_OVERFLOW;
}

static size_t header_of(size_t track_at, size_t turn)
{
    return track_at + FDC_SCP_TRACK_HEADER + turn * FDC_SCP_REVOLUTION_HEADER;
}

static words_t words_of(const uint8_t *file, size_t track_at, size_t turn)
{
    const uint8_t *header = file + header_of(track_at, turn);
    return (words_t){track_at + fdc_le32(header + 8), fdc_le32(header + 4)};
}

static uint64_t flux_ns(const uint8_t *file, size_t track_at, size_t turn)
{
    const words_t words = words_of(file, track_at, turn);
    uint64_t units = 0;

    for (size_t i = 0; i < words.count; i++)
        units += word_units(file + words.at + 2 * i);
    return units * unit_ns(file);
}

/* If no index was seen, the seam of the flux stands in for it. */
static uint64_t duration_of(const uint8_t *file, size_t track_at, size_t turn)
{
    const uint64_t units = fdc_le32(file + header_of(track_at, turn));
    return units ? units * unit_ns(file) : flux_ns(file, track_at, turn);
}

/* The revolutions of a track that are whole turns. */
typedef struct {
    unsigned count;
    uint8_t numbers[FDC_MOST_REVOLUTIONS];
    bool has_lead_in; /* revolution 0 runs only up to the first index */
} turns_t;

static turns_t turns_of(const uint8_t *file, size_t track_at)
{
    turns_t turns = {.count = 0};

    for (unsigned turn = 0; turn < file[FDC_SCP_REVOLUTIONS]; turn++)
        if (fdc_le32(file + header_of(track_at, turn)) || words_of(file, track_at, turn).count)
            turns.numbers[turns.count++] = (uint8_t)turn;
    turns.has_lead_in =
        !(file[FDC_SCP_FLAGS] & FDC_SCP_INDEXED) && turns.count > 1 && turns.numbers[0] == 0;
    if (turns.has_lead_in)
        memmove(turns.numbers, turns.numbers + 1, --turns.count);
    return turns;
}

/* The lead-in's duration says where in the stream the index lies, unless its flux is far off. */
static uint64_t first_index(const uint8_t *file, size_t track_at)
{
    const uint64_t stated = duration_of(file, track_at, 0);
    const uint64_t flux = flux_ns(file, track_at, 0);

    return stated < flux + FDC_SHORTEST_TURN && flux < stated + FDC_SHORTEST_TURN ? stated : flux;
}

/* The words are one stream, and need not break where the revolutions do. */
static bool decode(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    const uint8_t *file = disk->file.at;
    const size_t track_at = disk->extents[place].at;
    const uint64_t unit = unit_ns(file);
    const turns_t turns = turns_of(file, track_at);
    const uint64_t index = turns.has_lead_in ? first_index(file, track_at) : 0;
    fdc_dealer_t dealer = {.track = track};
    uint64_t ns = 0;

    if (!fdc_track_create(track, turns.count, 0))
        return false;
    for (unsigned i = 0; i < turns.count; i++)
        track->revolutions[i].duration = (uint32_t)duration_of(file, track_at, turns.numbers[i]);
    for (unsigned turn = 0; turn < file[FDC_SCP_REVOLUTIONS]; turn++) {
        const words_t words = words_of(file, track_at, turn);

        for (size_t i = 0; i < words.count; i++) {
            const uint8_t *word = file + words.at + 2 * i;

            ns += word_units(word) * unit;
            if ((word[0] || word[1]) && ns >= index)
                fdc_deal_pulse(&dealer, ns - index);
        }
    }
    return true;
}

static bool take_track(const fdc_loader_t *loader, size_t at, unsigned place)
{
    const turns_t turns = turns_of(loader->at, at);

    for (unsigned i = 0; i < turns.count; i++)
        if (!fdc_loader_check_turn(loader, header_of(at, turns.numbers[i]),
                                   duration_of(loader->at, at, turns.numbers[i])))
            return false;
    if (turns.count) {
        loader->disk->extents[place] = (fdc_extent_t){at, loader->size - at};
        loader->disk->rpm = fdc_rpm_of_turn(duration_of(loader->at, at, turns.numbers[0]));
        loader->disk->unindexed |=
            !(loader->at[FDC_SCP_FLAGS] & FDC_SCP_INDEXED) && turns.numbers[0] == 0;
    }
    return true;
}

/* Tracks may share their flux, but not so that a small file makes a huge disk. */
static bool check_track(const fdc_loader_t *loader, unsigned slot, size_t at, uint64_t *words_left)
{
    const unsigned turns = loader->at[FDC_SCP_REVOLUTIONS];

    if (!fdc_loader_has(loader, at, header_of(0, turns), "an SCP track's header"))
        return false;
    if (memcmp(loader->at + at, "TRK", 3) != 0)
        return FDC_REFUSE(loader, at, "SCP track %u does not start with TRK", slot);
    for (unsigned turn = 0; turn < turns; turn++) {
        const uint8_t *header = loader->at + header_of(at, turn);
        const uint64_t count = fdc_le32(header + 4);

        if (count &&
            !fdc_loader_has(loader, (uint64_t)at + fdc_le32(header + 8), 2 * count, "an SCP track"))
            return false;
        if (count > *words_left)
            return FDC_REFUSE(loader, header_of(at, turn), "SCP track %u overlaps others", slot);
        *words_left -= count;
    }
    return true;
}

static bool check_header(const fdc_loader_t *loader)
{
    if (!fdc_loader_has(loader, 0, FDC_SCP_TABLE, "the SCP header"))
        return false;
    if (loader->at[FDC_SCP_REVOLUTIONS] == 0)
        return FDC_REFUSE(loader, FDC_SCP_REVOLUTIONS, "the SCP header gives %d revolutions", 0);
    if (loader->at[FDC_SCP_FLAGS] & FDC_SCP_EXTENDED)
        return FDC_REFUSE(loader, FDC_SCP_FLAGS, "an extended %s file holds no floppy disk", "SCP");
    if (loader->at[FDC_SCP_WORD_BITS] != 0 && loader->at[FDC_SCP_WORD_BITS] != 16)
        return FDC_REFUSE(loader, FDC_SCP_WORD_BITS,
                          "SCP flux of %d bits is not supported, only 16",
                          loader->at[FDC_SCP_WORD_BITS]);
    return true;
}

/* The table may be short: it ends where the first track begins. */
static bool read_table(const fdc_loader_t *loader, uint32_t offsets[FDC_SCP_SLOTS])
{
    size_t end = FDC_SCP_TABLE + 4 * FDC_SCP_SLOTS;

    for (size_t slot = 0, at = FDC_SCP_TABLE; at + 4 <= end; slot++, at += 4) {
        if (!fdc_loader_has(loader, at, 4, "the SCP track table"))
            return false;
        offsets[slot] = fdc_le32(loader->at + at);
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

bool fdc_scp_load(const fdc_loader_t *loader)
{
    fdc_disk_t *disk = loader->disk;
    uint32_t offsets[FDC_SCP_SLOTS] = {0};
    uint64_t words_left = (uint64_t)loader->size * 2;

    if (!check_header(loader) || !read_table(loader, offsets))
        return false;

    const unsigned sides = loader->at[FDC_SCP_SIDES];
    const bool by_cylinder = slots_are_cylinders(sides, offsets);
    for (unsigned slot = 0; slot < FDC_SCP_SLOTS; slot++) {
        if (offsets[slot] == 0)
            continue;
        if (!check_track(loader, slot, offsets[slot], &words_left) ||
            !take_track(loader, offsets[slot], by_cylinder ? fdc_place(slot, sides - 1) : slot))
            return false;
    }
    disk->decode = decode;

    const uint32_t checksum = fdc_le32(loader->at + FDC_SCP_CHECKSUM);
    if (checksum && !(loader->at[FDC_SCP_FLAGS] & FDC_SCP_WRITABLE) &&
        checksum != fdc_scp_checksum(loader->at, loader->size))
        FDC_WARN(loader, FDC_SCP_CHECKSUM, "the %s checksum is wrong; the flux may be damaged",
                 "SCP");
    return true;
}
