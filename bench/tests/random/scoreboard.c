/* Keeps what each sector should hold under random traffic. */
#include "channel/fdc_crc16.h"
#include "stress.h"

#include <stdlib.h>
#include <string.h>

fdc_sector_t scoreboard_sector(expected_track_t *track, unsigned number)
{
    return (fdc_sector_t){
        .id = {(uint8_t)track->cylinder, (uint8_t)track->side, (uint8_t)(number + 1), 0},
        .status = track->sectors[number].deleted ? FDC_SECTOR_DELETED : FDC_SECTOR_OK,
        .data = {.at = track->sectors[number].data, .size = SECTOR_SIZE}};
}

void scoreboard_invent(stress_t *self, expected_track_t *track, unsigned number)
{
    static const uint8_t AWKWARD[] = {0x00, 0xFF, 0xA1, 0xC2, 0xF5, 0xF7, 0xFB, 0xFE};
    const bool awkward = pick(self, 4) == 0;

    track->sectors[number].deleted = pick(self, 4) == 0;
    for (size_t i = 0; i < SECTOR_SIZE; i++)
        track->sectors[number].data[i] =
            awkward ? AWKWARD[pick(self, sizeof AWKWARD)] : (uint8_t)pick(self, 256);
}

static void lay_field(stress_t *self, uint8_t mark, const uint8_t *bytes, size_t size)
{
    char text[3 * SECTOR_SIZE + 1];
    uint16_t crc = fdc_crc16_add(self->mfm ? fdc_crc16_first(true, 0xA1) : FDC_CRC16_PRESET, mark);

    for (size_t i = 0; i < size; i++) {
        crc = fdc_crc16_add(crc, bytes[i]);
        snprintf(text + 3 * i, 4, " %02X", bytes[i]);
    }
    recorder_perform(self,
                     self->mfm ? "lay 0 mfm 00*12 A1:FB*3 %02X%s %02X %02X 4E*22"
                               : "lay 0 fm 00*6 %02X:C7%s %02X %02X FF*11",
                     mark, text, crc >> 8, crc & 0xFF);
}

void scoreboard_lay(stress_t *self, expected_track_t *track)
{
    const char *const density = self->mfm ? "mfm" : "fm";
    const char *const gap = self->mfm ? "4E" : "FF";

    /* The first wipes the whole turn. */
    for (unsigned bytes = self->mfm ? 1249 : 624, pass = 0; pass < 2; bytes = 40, pass++)
        recorder_perform(self, "lay 0 %s cylinder=%u side=%u %s*%u", density, track->cylinder,
                         track->side, gap, bytes);
    for (unsigned number = 0; number < SECTORS; number++) {
        scoreboard_invent(self, track, number);
        const fdc_sector_t sector = scoreboard_sector(track, number);

        lay_field(self, 0xFE, (const uint8_t *)&sector.id, sizeof sector.id);
        lay_field(self, sector.status == FDC_SECTOR_DELETED ? 0xF8 : 0xFB, sector.data.at,
                  SECTOR_SIZE);
        recorder_perform(self, "lay 0 %s %s*8", density, gap);
        track->sectors[number].known = true;
    }
    track->known = true;
}

void scoreboard_require(stress_t *self, bool holds, const char *what)
{
    if (holds)
        return;
    recorder_perform(self, "# The scoreboard stops here: %s.", what);
    say("scoreboard: %s, by tick %llu", what, (unsigned long long)self->rig->board.now);
    exit(EXIT_FAILED);
}

void scoreboard_check(stress_t *self, expected_track_t *track, unsigned number)
{
    const fdc_sector_t wanted = scoreboard_sector(track, number);
    fdc_sector_t found = {.id = wanted.id, .status = FDC_SECTOR_NO_DATA};

    driver_of(self->script.part)->read_sector(self->rig, &(fdc_sector_track_t){0}, &found);
    if (track->sectors[number].known) {
        scoreboard_require(self, found.status == wanted.status,
                           "a sector is bad, or has the wrong mark");
        scoreboard_require(self,
                           found.data.size == SECTOR_SIZE &&
                               memcmp(found.data.at, wanted.data.at, SECTOR_SIZE) == 0,
                           "a sector holds other bytes");
    }
    fdc_bytes_free(&found.data);
}
