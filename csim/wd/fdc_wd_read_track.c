/* Passes every byte from one index pulse to the next to the host (D21).
 *
 * Reading starts at the very edge, so that the first gap keeps its byte boundary. The separator may
 * restart only until the first sync: nothing here knows where fields end, and a restart inside one
 * would spoil its data. */
#include "wd/fdc_wd_command.h"

fdc_wd_outcome_t fdc_wd_read_track(fdc_wd_t *wd, const fdc_wd_tick_t *tick)
{
    const unsigned state = wd->state;

    if (tick->byte.ready && state >= READ_TRACK_FIRST_GAP)
        fdc_wd_deliver(wd, tick->byte.data);

    if (state == READ_TRACK_WAIT_INDEX) {
        if (tick->index_edge)
            wd->state = READ_TRACK_AT_INDEX;
    } else if (state >= READ_TRACK_LAST_BIT) {
        return tick->step ? FDC_WD_ENDS_COMMAND : FDC_WD_WORKING;
    } else if (tick->index) {
        wd->state = state == READ_TRACK_AT_INDEX ? READ_TRACK_LEAD_IN : READ_TRACK_LAST_BIT;
    } else if (tick->byte.ready && state == READ_TRACK_LEAD_IN) {
        wd->state = READ_TRACK_FIRST_GAP;
    } else if (tick->byte.ready && tick->byte.crc_first && state == READ_TRACK_FIRST_GAP) {
        wd->state = READ_TRACK_FIELDS;
    }
    return FDC_WD_WORKING;
}

fdc_wd_needs_t fdc_wd_read_track_needs(const fdc_wd_t *wd)
{
    const bool sync = !(fdc_wd_has(wd, FDC_WD_OPTIONAL_SYNC) && (wd->command & FDC_WD_NO_SYNC));

    return (fdc_wd_needs_t){
        .reading = wd->state != READ_TRACK_WAIT_INDEX,
        .listening = true,
        .hunt = sync,
        .index_hunt = sync,
        .hold = wd->state >= READ_TRACK_FIELDS,
    };
}
