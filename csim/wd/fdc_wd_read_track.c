/* Passes every byte from one index pulse to the next to the host. */
#include "wd/fdc_wd_command.h"

/* The separator may restart on sync only until the first mark: nothing here knows where fields
 * end, and a restart inside one would spoil its data. */
enum { WAIT_INDEX, LEAD_IN, FIRST_GAP, FIELDS };

fdc_wd_outcome_t fdc_wd_read_track(fdc_wd_t *wd, const fdc_wd_tick_t *tick)
{
    if (wd->state == WAIT_INDEX) {
        if (tick->index)
            wd->state = LEAD_IN;
        return FDC_WD_WORKING;
    }
    if (tick->byte.ready && wd->state == LEAD_IN) {
        wd->state = FIRST_GAP;
    } else if (tick->byte.ready) {
        fdc_wd_deliver(wd, tick->byte.data);
        if (tick->byte.mark)
            wd->state = FIELDS;
    }
    return tick->index ? FDC_WD_DONE : FDC_WD_WORKING;
}

fdc_wd_needs_t fdc_wd_read_track_needs(const fdc_wd_t *wd)
{
    const bool sync = !(fdc_wd_is(wd, FDC_FD1771) && (wd->command & FDC_WD_NO_SYNC));

    return (fdc_wd_needs_t){
        .reading = wd->state != WAIT_INDEX,
        .listening = true,
        .hunt = sync,
        .index_hunt = sync,
        .hold = wd->state == FIELDS,
    };
}
