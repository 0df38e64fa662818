#include "disk/fdc_engrave.h"

#include "channel/fdc_crc16.h"
#include "channel/fdc_encoder.h"
#include "disk/fdc_layout.h"
#include "disk/fdc_message.h"

/* A formatter's first pulse comes one bit after the index. */
enum { CELLS = 16, FIRST_CELL = 2 };

/* `eighths` of the way from one cell's pulse to the next one's. */
static uint32_t position(const fdc_engraver_t *engraver, int eighths)
{
    const uint64_t ns =
        (uint64_t)((int64_t)engraver->cell * 8 + eighths) * 62500 / engraver->recording.kbps;
    return ns < engraver->splice.duration ? (uint32_t)ns : engraver->splice.duration;
}

fdc_engraver_t fdc_engrave_begin(const fdc_disk_t *disk, fdc_recording_t recording, size_t offset,
                                 uint8_t previous)
{
    fdc_engraver_t engraver = {
        .recording = recording,
        .cell = FIRST_CELL + (uint64_t)offset * CELLS,
        .previous = previous,
        .splice.duration = fdc_disk_nominal_duration(disk),
    };
    engraver.splice.from = position(&engraver, -4);
    return engraver;
}

bool fdc_engrave_byte(fdc_engraver_t *engraver, uint8_t data, uint8_t clocks)
{
    const uint32_t bits = (uint32_t)engraver->previous << 8 | data;
    const bool starts_on_track = position(engraver, 0) < engraver->splice.duration;

    for (unsigned index = CELLS; index-- > 0; engraver->cell++)
        if (fdc_cell_has_pulse(bits, clocks, index, engraver->recording.mfm))
            fdc_pulse_add(&engraver->splice.pulses, position(engraver, 0));
    engraver->previous = data;
    return starts_on_track;
}

void fdc_engrave_end(fdc_engraver_t *engraver, fdc_disk_t *disk, unsigned cylinder, unsigned head)
{
    engraver->splice.to = position(engraver, -4);
    fdc_disk_splice(disk, cylinder, head, &engraver->splice);
    fdc_bytes_free(&engraver->splice.pulses.store);
}

typedef struct {
    fdc_engraver_t engraver;
    uint16_t crc;
} track_engraver_t;

static uint8_t clocks_of(fdc_lay_t kind, uint8_t value, bool mfm)
{
    if (kind == FDC_LAY_MARK && !mfm)
        return value == 0xFC ? 0xD7 : 0xC7;
    return kind == FDC_LAY_SYNC ? 0xFB : kind == FDC_LAY_INDEX_SYNC ? 0xF7 : 0xFF;
}

static void engrave_item(void *context, fdc_lay_t kind, uint8_t value)
{
    track_engraver_t *self = context;
    const bool mfm = self->engraver.recording.mfm;

    if (kind == FDC_LAY_CRC || kind == FDC_LAY_BAD_CRC) {
        const unsigned crc = kind == FDC_LAY_CRC ? self->crc : self->crc ^ 0xFFFFU;
        fdc_engrave_byte(&self->engraver, (uint8_t)(crc >> 8), 0xFF);
        fdc_engrave_byte(&self->engraver, (uint8_t)crc, 0xFF);
        return;
    }
    const bool first = kind == (mfm ? FDC_LAY_SYNC : FDC_LAY_MARK);
    self->crc = first ? fdc_crc16_first(mfm, value) : fdc_crc16_add(self->crc, value);
    fdc_engrave_byte(&self->engraver, value, clocks_of(kind, value, mfm));
}

static bool engrave_track(fdc_disk_t *disk, unsigned cylinder, unsigned head,
                          const fdc_sector_track_t *track)
{
    track_engraver_t self = {fdc_engrave_begin(disk, track->recording, 0, 0), 0};

    if (!fdc_layout_describe(track, disk->rpm, engrave_item, &self))
        return false;
    while (fdc_engrave_byte(&self.engraver, fdc_gap_byte(track->recording.mfm), 0xFF))
        continue;
    fdc_engrave_end(&self.engraver, disk, cylinder, head);
    return true;
}

fdc_disk_t *fdc_engrave_disk(const fdc_sectors_t *sectors, const char *path, fdc_message_t *message)
{
    fdc_disk_t *disk = sectors->out_of_memory ? NULL : fdc_disk_blank(sectors->rpm);
    bool good = true;

    for (unsigned place = 0; disk && good && place < FDC_CYLINDERS * FDC_HEADS; place++) {
        const unsigned cylinder = place / FDC_HEADS;
        const unsigned head = place % FDC_HEADS;
        const fdc_sector_track_t *track = &sectors->tracks[cylinder][head];

        if (track->count && !engrave_track(disk, cylinder, head, track))
            good = fdc_say(message, path, "cylinder %u head %u: %zu sectors do not fit on a track",
                           cylinder, head, track->count);
    }
    if (!disk || disk->lost_a_write)
        good = fdc_say(message, path, "out of memory");
    if (good)
        return disk;
    fdc_disk_free(disk);
    return NULL;
}
