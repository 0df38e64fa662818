/* Passes a data field to the host, from just after its mark, and checks its CRC. */
#include "wd/fdc_wd_command.h"

enum { CRC_BYTES = 2 };
enum { AFTER_GOOD_CRC = 3, AFTER_BAD_CRC = 1 }; /* bits; D16 */

static void take_byte(fdc_wd_t *wd, uint8_t byte)
{
    if (wd->count < wd->length ||
        (fdc_wd_has(wd, FDC_WD_EXTENDED) && (wd->command & FDC_WD_LONG_READ)))
        fdc_wd_deliver(wd, byte);
    if (++wd->count == wd->length + CRC_BYTES)
        wd->state = READ_SECTOR_CHECK;
}

fdc_wd_outcome_t fdc_wd_read_sector(fdc_wd_t *wd, fdc_wd_tick_t *tick)
{
    if (wd->state == READ_SECTOR_FIELD) {
        if (tick->byte.ready)
            take_byte(wd, tick->byte.data);
        return FDC_WD_WORKING;
    }
    if (!tick->step)
        return FDC_WD_WORKING;
    if (wd->state != READ_SECTOR_CHECK)
        return FDC_WD_DONE;
    if (wd->channel.crc == 0) {
        fdc_wd_after(wd, tick, AFTER_GOOD_CRC, READ_SECTOR_DONE);
        return FDC_WD_WORKING;
    }
    wd->results |= FDC_WD_S_CRC_ERROR;
    return fdc_wd_end_after(tick, AFTER_BAD_CRC + fdc_wd_feature(wd, FDC_WD_SPARE_BIT),
                            FDC_WD_ENDS_COMMAND);
}
