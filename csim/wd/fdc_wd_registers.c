/* The host's side of the four registers, and DRQ. */
#include "wd/fdc_wd_command.h"

enum { ADDRESS_LINES = 3 };

static uint8_t across_bus(const fdc_wd_t *wd, uint8_t value)
{
    return wd->features.inverted_bus ? (uint8_t)~value : value;
}

static uint8_t register_at(const fdc_wd_t *wd, unsigned address)
{
    switch (address & ADDRESS_LINES) {
    case FDC_WD_STATUS:
        return fdc_wd_status(wd);
    case FDC_WD_TRACK:
        return wd->track;
    case FDC_WD_SECTOR:
        return wd->sector;
    default:
        return wd->data;
    }
}

uint8_t fdc_wd_peek(const fdc_wd_t *wd, unsigned address)
{
    return across_bus(wd, register_at(wd, address));
}

uint8_t fdc_wd_read(fdc_wd_t *wd, unsigned address)
{
    const uint8_t value = fdc_wd_peek(wd, address);

    if ((address & ADDRESS_LINES) == FDC_WD_STATUS)
        fdc_wd_clear_intrq(wd);
    if ((address & ADDRESS_LINES) == FDC_WD_DATA)
        fdc_wd_drive(wd, FDC_WD_DRQ, false);
    return value;
}

void fdc_wd_write(fdc_wd_t *wd, unsigned address, uint8_t value)
{
    const bool in_reset = !fdc_wd_high(wd, FDC_WD_MR_N);

    value = across_bus(wd, value);
    switch (address & ADDRESS_LINES) {
    case FDC_WD_COMMAND:
        if (!in_reset)
            fdc_wd_command_write(wd, value);
        break;
    case FDC_WD_TRACK:
        wd->track = value;
        break;
    case FDC_WD_SECTOR:
        if (!in_reset)
            wd->sector = value;
        break;
    default:
        wd->data = value;
        fdc_wd_drive(wd, FDC_WD_DRQ, false);
    }
    fdc_wd_wake_at(wd, wd->now);
}

bool fdc_wd_host_in_time(fdc_wd_t *wd)
{
    if (!fdc_wd_high(wd, FDC_WD_DRQ))
        return true;
    wd->results |= FDC_WD_S_LOST_DATA;
    return false;
}

void fdc_wd_deliver(fdc_wd_t *wd, uint8_t byte)
{
    fdc_wd_host_in_time(wd);
    wd->data = byte;
    fdc_wd_drive(wd, FDC_WD_DRQ, true);
}
