/* Writes SCP images. */
#include "image/fdc_image.h"
#include "image/fdc_scp.h"

/* Returns the units that it wrote: a word cannot hold a multiple of 65536. */
static uint64_t put_interval(fdc_bytes_t *file, uint64_t units)
{
    if (units % FDC_SCP_OVERFLOW == 0)
        units++;
    const uint8_t word[2] = {(uint8_t)(units >> 8), (uint8_t)units};

    fdc_bytes_repeat(file, 0, (size_t)(units / FDC_SCP_OVERFLOW) * sizeof word);
    fdc_bytes_append(file, word, sizeof word);
    return units;
}

/* Every track of a file has the same number of revolutions, so one with fewer repeats its own. */
static void put_track(fdc_bytes_t *file, const fdc_track_t *track, unsigned slot, unsigned turns)
{
    const size_t start = file->size;
    const uint8_t tag[FDC_SCP_TRACK_HEADER] = {'T', 'R', 'K', (uint8_t)slot};
    uint64_t index = 0;
    uint64_t last_pulse = 0;

    fdc_bytes_set_le(file, FDC_SCP_TABLE + 4 * (size_t)slot, start, 4);
    fdc_bytes_append(file, tag, sizeof tag);
    fdc_bytes_extend(file, (size_t)turns * FDC_SCP_REVOLUTION_HEADER);
    for (size_t turn = 0; turn < turns; turn++) {
        const fdc_revolution_t *revolution = &track->revolutions[turn % track->count];
        const size_t header = start + sizeof tag + turn * FDC_SCP_REVOLUTION_HEADER;
        const size_t words = file->size;
        const uint32_t duration = (revolution->duration + FDC_SCP_UNIT_NS - 1) / FDC_SCP_UNIT_NS;

        for (size_t i = 0; i < fdc_pulse_count(&revolution->pulses); i++) {
            const uint64_t pulse =
                index + fdc_pulse_positions(&revolution->pulses)[i] / FDC_SCP_UNIT_NS;
            last_pulse += put_interval(file, pulse > last_pulse ? pulse - last_pulse : 1);
        }
        fdc_bytes_set_le(file, header, duration, 4);
        fdc_bytes_set_le(file, header + 4, (file->size - words) / 2, 4);
        fdc_bytes_set_le(file, header + 8, words - start, 4);
        index += duration;
    }
}

typedef struct {
    unsigned first_slot, last_slot, turns;
    unsigned heads; /* a bit for each that is used */
} extent_t;

static extent_t extent_of(fdc_disk_t *disk)
{
    extent_t extent = {.turns = 1};

    for (unsigned slot = 0; slot < FDC_PLACES; slot++) {
        const fdc_track_t *track = fdc_disk_track(disk, slot);
        if (!fdc_track_has_flux(track))
            continue;
        if (extent.heads == 0)
            extent.first_slot = slot;
        extent.last_slot = slot;
        extent.heads |= 1U << slot % 2;
        extent.turns = track->count > extent.turns ? track->count : extent.turns;
    }
    return extent;
}

bool fdc_scp_save(fdc_saver_t *saver)
{
    enum { OTHER_DISK_TYPE = 0x80, LAST_48_TPI_CYLINDER = 42 };
    fdc_disk_t *disk = saver->disk;
    fdc_bytes_t *file = &saver->file;
    const extent_t extent = extent_of(disk);

    if (extent.last_slot >= FDC_SCP_SLOTS)
        return fdc_say(saver->message, saver->path,
                       "cylinder %u holds flux, but SCP ends at cylinder %d", extent.last_slot / 2,
                       FDC_SCP_SLOTS / 2 - 1);

    /* Of several revolutions that are not cued, a reader drops the first. */
    const bool is_uncued = disk->unindexed && extent.turns == 1;
    const uint8_t header[FDC_SCP_TABLE] = {
        'S',
        'C',
        'P',
        [FDC_SCP_DISK_TYPE] = OTHER_DISK_TYPE,
        [FDC_SCP_REVOLUTIONS] = (uint8_t)extent.turns,
        [FDC_SCP_FIRST_SLOT] = (uint8_t)extent.first_slot,
        [FDC_SCP_LAST_SLOT] = (uint8_t)extent.last_slot,
        [FDC_SCP_FLAGS] =
            (uint8_t)((is_uncued ? 0 : FDC_SCP_INDEXED) | FDC_SCP_FOREIGN |
                      (extent.last_slot / 2 > LAST_48_TPI_CYLINDER ? FDC_SCP_96_TPI : 0) |
                      (disk->rpm == 360 ? FDC_SCP_360_RPM : 0)),
        [FDC_SCP_SIDES] = (uint8_t)(extent.heads % 3), /* 0 means both */
    };
    fdc_bytes_append(file, header, sizeof header);
    fdc_bytes_extend(file, (size_t)4 * FDC_SCP_SLOTS);
    for (unsigned slot = 0; slot < FDC_SCP_SLOTS; slot++)
        if (fdc_track_has_flux(fdc_disk_track(disk, slot)))
            put_track(file, fdc_disk_track(disk, slot), slot, extent.turns);
    if (file->size > UINT32_MAX)
        return fdc_say(saver->message, saver->path, "too much flux: an SCP file ends at 4 GiB");
    if (!file->failed)
        fdc_bytes_set_le(file, FDC_SCP_CHECKSUM, fdc_scp_checksum(file->at, file->size), 4);
    if (disk->write_protected)
        fdc_say(saver->message, saver->path, "saved, but the format drops: write protection");
    return true;
}
