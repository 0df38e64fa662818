/* What the conformance kit compares, beyond the bytes that a scenario prints anyway. */
#include "base/fdc_archive.h"
#include "disk/fdc_recover.h"
#include "scenario/script.h"

#include "fdc/765.h"

typedef struct {
    fdc_pins_t step, inward, write_gate, interrupt;
} event_pins_t;

static const event_pins_t WD_PINS = {FDC_WD_STEP, FDC_WD_DIRC, FDC_WD_WG, FDC_WD_INTRQ};
/* A 765 also interrupts for bytes and for polling, at moments that its datasheet leaves open. */
static const event_pins_t PINS_765 = {FDC_765_STP, FDC_765_DR, FDC_765_WE, 0};

void transcribe_events(const script_t *script, fdc_pins_t before, fdc_pins_t after)
{
    const event_pins_t *pins = script->part->sheet->core == FDC_CORE_WD ? &WD_PINS : &PINS_765;
    const fdc_pins_t rose = after & ~before;
    const double us = rig_now_ps(script->rig) / 1e6;

    if (rose & pins->step)
        printf("event: step %s @%.0f\n", after & pins->inward ? "in" : "out", us);
    if (rose & pins->write_gate)
        printf("event: write gate @%.0f\n", us);
    if (rose & pins->interrupt)
        printf("event: interrupt @%.0f\n", us);
}

void transcribe_disk(fdc_disk_t *disk)
{
    static const char *const STATUSES[] = {"id-crc", "no-data", "data-crc", "deleted", "ok"};
    fdc_sectors_t *sectors = fdc_recover_sectors(disk);

    if (!sectors)
        die("fdcsim: out of memory");
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        for (size_t i = 0; i < sectors->tracks[place].count; i++) {
            const fdc_sector_t *sector = &sectors->tracks[place].sectors[i];
            const size_t size = fdc_sector_is_good(sector) ? sector->data.size : 0;

            printf("disk: cylinder %u head %u ID %02X %02X %02X %02X %s, checksum %08X\n",
                   place / FDC_HEADS, place % FDC_HEADS, sector->id.c, sector->id.h, sector->id.r,
                   sector->id.n, STATUSES[sector->status], fdc_checksum(sector->data.at, size));
        }
    }
    fdc_sectors_free(sectors);
}
