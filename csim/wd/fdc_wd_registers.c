/* The host's side of the four registers. */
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

static void store(fdc_wd_t *wd, unsigned addresses, uint8_t value)
{
    if (addresses & 1 << FDC_WD_TRACK)
        wd->track = value;
    if (addresses & 1 << FDC_WD_SECTOR)
        wd->sector = value;
    if (addresses & 1 << FDC_WD_DATA)
        wd->data = value;
}

void fdc_wd_write(fdc_wd_t *wd, unsigned address, uint8_t value)
{
    address &= ADDRESS_LINES;
    value = across_bus(wd, value);
    if (!fdc_wd_high(wd, FDC_WD_MR_N)) {
        store(wd, 1U << address & ~(1U << FDC_WD_SECTOR), value);
        return;
    }

    /* The die has one latch for all four, so a second write soon after spoils the first (D30). */
    wd->port.latch = value;
    if (address == FDC_WD_COMMAND)
        fdc_wd_command_write(wd, value);
    else if (wd->strict)
        wd->port.written_to |= (uint8_t)(1U << address);
    else
        store(wd, 1U << address, value);
    if (address == FDC_WD_DATA)
        fdc_wd_drive(wd, FDC_WD_DRQ, false);

    /* Only the next step looks at the data, so a stream may go on. */
    const bool streams_on = wd->streaming && address == FDC_WD_DATA && !wd->strict;

    fdc_wd_rouse(wd);
    wd->streaming = streams_on;
}

void fdc_wd_registers_beat(fdc_wd_t *wd)
{
    store(wd, wd->port.seen, wd->port.latch);
    if (wd->port.seen & FDC_WD_COMMAND_ADDRESS)
        fdc_wd_command_arrive(wd);
    wd->restless |= wd->port.seen != 0;
    wd->port.seen = wd->port.written_to;
    wd->port.written_to = 0;
}

/* The die's adder carries from the top bit round to the bottom: FF + 1 is 01, and 00 - 1 is FE. */
uint8_t fdc_wd_counted(const fdc_wd_t *wd, uint8_t value, bool up)
{
    const int one = up ? 1 : -1;
    const int sum = value + one;
    const bool carries = sum < 0 || sum > UINT8_MAX;

    return (uint8_t)(carries && fdc_wd_has(wd, FDC_WD_SERIAL_ADDER) ? sum + one : sum);
}
