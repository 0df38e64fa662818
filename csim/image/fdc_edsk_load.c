/* Reads DSK and EDSK images. */
#include "disk/fdc_ring.h"
#include "image/fdc_edsk.h"

#include <string.h>

enum { ABSENT, READINGS, SURPLUS, TOO_LONG, CUT_OFFSETS, OFFSETS, CROWDED, DOUBTS };
enum { RATES = 3, LONGEST_FIELD = 32768 };

static const char *const PHRASES[DOUBTS] = {
    [ABSENT] = "tracks missing at the end of the file, left unformatted",
    [READINGS] = "weak sectors cut to 8 readings",
    [SURPLUS] = "good sectors with differing copies, of which the first is used",
    [TOO_LONG] = "good sectors longer than a turn, given a CRC error",
    [CUT_OFFSETS] = "tracks missing from Offset-Info",
    [OFFSETS] = "tracks that do not fit their Offset-Info",
    [CROWDED] = "tracks too full for the bytes behind their sectors",
};

typedef struct {
    const fdc_loader_t *loader;
    bool extended;
    unsigned sides;
    size_t votes[RATES]; /* tracks, for 250, 500 and 1000 kbit/s */
    bool rate_unknown[FDC_PLACES];
    size_t doubts[DOUBTS];
} reader_t;

static unsigned place_of(const reader_t *reader, unsigned track)
{
    return fdc_place(track / reader->sides, track % reader->sides);
}

static size_t stored_length(const reader_t *reader, const uint8_t *header, size_t sector)
{
    enum { LONGEST_PLAIN = 0x1800 };

    if (reader->extended)
        return fdc_le16(header + ENTRIES + ENTRY * sector + LENGTH);
    return header[SIZE_CODE] < 6 ? (size_t)128 << header[SIZE_CODE] : LONGEST_PLAIN;
}

static fdc_bytes_t view(const uint8_t *at, size_t size)
{
    return (fdc_bytes_t){.at = (uint8_t *)at, .size = size};
}

/* What is stored past the first reading: more readings, or what followed on the track. */
static void take_excess(reader_t *reader, fdc_sector_t *sector, size_t excess)
{
    const size_t size = sector->data.size;
    const uint8_t *at = sector->data.at + size;
    const size_t most = (FDC_MOST_READINGS - 1) * size;

    if (excess % size || size == LONGEST_FIELD) {
        sector->tail = view(at, excess);
    } else if (fdc_sector_is_good(sector)) {
        reader->doubts[SURPLUS] += memcmp(sector->data.at, at, excess) != 0;
    } else {
        sector->weak = view(at, excess < most ? excess : most);
        reader->doubts[READINGS] += excess > most;
    }
}

static void spoil(reader_t *reader, fdc_sector_t *sector)
{
    reader->doubts[TOO_LONG] += fdc_sector_is_good(sector);
    fdc_sector_set_flags(sector, fdc_sector_is_deleted(sector), true);
}

static fdc_sector_t sector_of(reader_t *reader, const uint8_t *entry, const uint8_t *data,
                              size_t stored)
{
    fdc_sector_t sector = {.id = {entry[0], entry[1], entry[2], entry[3]},
                           .status = FDC_SECTOR_NO_DATA};
    const bool bad_data = entry[ST2] & BAD_CRC;
    size_t size = fdc_sector_size(sector.id);

    if ((entry[ST1] & BAD_CRC) && !bad_data)
        sector.status = FDC_SECTOR_ID_CRC;
    else if (!(entry[ST2] & MISSING_MARK) && (stored || bad_data))
        fdc_sector_set_flags(&sector, entry[ST2] & CONTROL_MARK, bad_data);
    if (sector.status <= FDC_SECTOR_NO_DATA)
        return sector;
    /* A 765 takes N of 8 and more for 32 KB. Other chips drop the high bits, and may read well. */
    if (sector.id.n >= 8 && (bad_data || (reader->extended && stored != size))) {
        size = LONGEST_FIELD;
        spoil(reader, &sector);
    }
    sector.data = view(data, stored < size ? stored : size);
    if (reader->extended && stored > size) /* in a plain DSK the excess is only padding */
        take_excess(reader, &sector, stored - size);
    return sector;
}

/* Many writers leave the rate out. A track then votes for the one that its good data needs. */
static void vote(reader_t *reader, const uint8_t *header, size_t good_bytes)
{
    enum { MOST_FM_AT_250 = 6400, MOST_AT_250 = 7168, MOST_AT_500 = 14336 };
    const bool fm = header[RECORDING] == FM;
    const size_t bytes = good_bytes << fm;

    if (header[RATE] >= 1 && header[RATE] <= RATES)
        reader->votes[header[RATE] - 1]++;
    else if (bytes > MOST_AT_500)
        reader->votes[2]++;
    else if (bytes)
        reader->votes[bytes > (fm ? MOST_FM_AT_250 : MOST_AT_250)]++;
}

static bool load_sectors(reader_t *reader, const uint8_t *header, size_t at, unsigned place)
{
    const fdc_loader_t *loader = reader->loader;
    const bool rate_known = header[RATE] >= 1 && header[RATE] <= RATES;
    const fdc_recording_t recording =
        fdc_recording(header[RECORDING] != FM, rate_known ? 125U << header[RATE] : 250);
    const size_t start = at;
    size_t good_bytes = 0;

    for (size_t i = 0; i < header[COUNT]; i++) {
        const size_t stored = stored_length(reader, header, i);
        if (!fdc_loader_has(loader, at, stored, "a DSK sector"))
            return false;
        if (reader->extended && at + stored - start > FDC_MOST_TRACK_BYTES)
            return FDC_REFUSE(loader, at, "a track may hold %d bytes at most",
                              FDC_MOST_TRACK_BYTES);

        fdc_sector_t sector =
            sector_of(reader, header + ENTRIES + ENTRY * i, loader->at + at, stored);
        sector.site = (fdc_site_t){.gap = header[GAP], .one_turn = true};
        if (!fdc_loader_add_sector(loader, at, place, recording, &sector))
            return false;
        good_bytes += fdc_sector_is_good(&sector) ? sector.data.size : 0;
        at += stored;
    }
    if (header[COUNT]) {
        vote(reader, header, good_bytes);
        reader->rate_unknown[place] = !rate_known;
    }
    return true;
}

static bool load_track(reader_t *reader, size_t start, unsigned place)
{
    const fdc_loader_t *loader = reader->loader;

    if (!fdc_loader_has(loader, start, PAGE, "a DSK track's header"))
        return false;

    const uint8_t *header = loader->at + start;
    const size_t at = start + in_pages(ENTRIES + (size_t)ENTRY * header[COUNT]);

    if (memcmp(header, TRACK_SIGNATURE, strlen("Track-Info")) != 0)
        return FDC_REFUSE(loader, start, "a DSK track does not start with %s", "Track-Info");
    return fdc_loader_has(loader, at, 0, "a DSK track's header") &&
           load_sectors(reader, header, at, place);
}

static bool offsets_start_at(const fdc_loader_t *loader, size_t at)
{
    return at + sizeof OFFSETS_SIGNATURE <= loader->size &&
           memcmp(loader->at + at, OFFSETS_SIGNATURE, strlen("Offset-Info")) == 0;
}

static void load_offsets(reader_t *reader, size_t at, unsigned tracks)
{
    const fdc_loader_t *loader = reader->loader;

    for (unsigned i = 0; i < tracks; i++) {
        fdc_sector_track_t *track = &loader->disk->sectors->tracks[place_of(reader, i)];
        const size_t size = 2 * (1 + track->count);

        if (at + size > loader->size) {
            reader->doubts[CUT_OFFSETS] += track->count != 0;
        } else {
            for (size_t sector = 0; sector < track->count; sector++) {
                fdc_site_t *site = &track->sectors[sector].site;

                site->length = fdc_le16(loader->at + at);
                site->offset = fdc_le16(loader->at + at + 2 * (1 + sector));
            }
        }
        at += size;
    }
}

static void settle_rates(const reader_t *reader)
{
    unsigned best = 0;

    for (unsigned rate = 1; rate < RATES; rate++)
        if (reader->votes[rate] && reader->votes[rate] >= reader->votes[best])
            best = rate;
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        if (reader->rate_unknown[place]) {
            fdc_recording_t *recording = &reader->loader->disk->sectors->tracks[place].recording;
            *recording = fdc_recording(recording->mfm, 250U << best);
        }
    }
}

/* Lays the track out once, to learn what will not be as the image says. False without memory. */
static bool check_track(reader_t *reader, fdc_sector_track_t *track, unsigned rpm)
{
    fdc_ring_t ring = {.length = 0};
    bool has_tails = false;

    for (fdc_sector_t *sector = track->sectors; sector < track->sectors + track->count; sector++) {
        has_tails |= sector->tail.size != 0;
        if (sector->data.size > fdc_turn_bytes(track->recording.kbps, rpm))
            spoil(reader, sector);
    }

    const bool measured = fdc_first_site(track).length != 0;
    const bool fits = (has_tails || measured) && fdc_ring_lay(&ring, track, rpm, 0);
    const bool has_memory = !ring.store.failed;

    reader->doubts[OFFSETS] += measured && !(fits && ring.measured);
    reader->doubts[CROWDED] += has_tails && !fits;
    fdc_bytes_free(&ring.store);
    return has_memory;
}

static bool check_tracks(reader_t *reader)
{
    const fdc_loader_t *loader = reader->loader;
    fdc_sectors_t *sectors = loader->disk->sectors;

    for (fdc_sector_track_t *track = sectors->tracks; track < sectors->tracks + FDC_PLACES; track++)
        if (track->count && !check_track(reader, track, sectors->rpm))
            return fdc_say(loader->message, loader->path, "out of memory");
    fdc_loader_doubt(loader, PHRASES, reader->doubts, DOUBTS);
    return true;
}

/* Returns where they end, or 0. A file may stop between two tracks. */
static size_t load_tracks(reader_t *reader, unsigned tracks)
{
    const fdc_loader_t *loader = reader->loader;
    size_t at = PAGE;

    for (unsigned track = 0; track < tracks; track++) {
        const size_t size = reader->extended ? (size_t)loader->at[SIZES + track] * PAGE
                                             : fdc_le16(loader->at + TRACK_SIZE);

        if (at > PAGE && (at == loader->size || offsets_start_at(loader, at)))
            reader->doubts[ABSENT] += size != 0;
        else if (size && !load_track(reader, at, place_of(reader, track)))
            return 0;
        else
            at += size;
    }
    return at;
}

bool fdc_edsk_load(const fdc_loader_t *loader)
{
    if (!fdc_loader_has(loader, 0, PAGE, "the DSK header"))
        return false;

    reader_t reader = {
        .loader = loader, .extended = loader->at[0] == 'E', .sides = loader->at[SIDES] & 0x7FU};
    const unsigned tracks = loader->at[CYLINDERS] * reader.sides;

    if (reader.sides < 1 || reader.sides > FDC_HEADS)
        return FDC_REFUSE(loader, SIDES, "the DSK header gives %u sides", reader.sides);
    if (reader.extended && tracks > PAGE - SIZES)
        return FDC_REFUSE(loader, CYLINDERS, "%u tracks; EDSK has room for %d", tracks,
                          PAGE - SIZES);

    const size_t end = load_tracks(&reader, tracks);
    if (!end)
        return false;
    settle_rates(&reader);
    if (!fdc_loader_end_sectors(loader, 0))
        return false;
    if (offsets_start_at(loader, end))
        load_offsets(&reader, end + sizeof OFFSETS_SIGNATURE, tracks);
    return check_tracks(&reader);
}
