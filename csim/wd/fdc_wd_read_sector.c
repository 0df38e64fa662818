/* Passes a data field to the host, from just after its mark, and checks its CRC. */
#include "wd/fdc_wd_command.h"

enum { FIELD, CHECK };
enum { CRC_BYTES = 2 };

fdc_wd_outcome_t fdc_wd_read_sector(fdc_wd_t *wd, const fdc_wd_tick_t *tick)
{
    if (wd->state == CHECK) {
        if (wd->channel.crc == 0)
            return FDC_WD_DONE;
        wd->results |= FDC_WD_S_CRC_ERROR;
        return FDC_WD_FAILED;
    }
    if (tick->byte.ready) {
        if (wd->count < wd->length ||
            (fdc_wd_is(wd, FDC_MB89311) && (wd->command & FDC_WD_LONG_READ)))
            fdc_wd_deliver(wd, tick->byte.data);
        if (++wd->count == wd->length + CRC_BYTES)
            wd->state = CHECK;
    }
    return FDC_WD_WORKING;
}
