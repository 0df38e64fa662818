/* What the host reads and writes. */
#include "upd372/fdc_upd372_core.h"

enum { UNDRIVEN = 0xFF, ALWAYS_HIGH = 0x80 };

static unsigned bit_if(fdc_pins_t condition, unsigned bit)
{
    return condition ? bit : 0;
}

uint8_t fdc_372_read(const fdc_372_t *chip, unsigned address)
{
    const fdc_372_logic_t *is = &chip->is;
    const fdc_pins_t pins = chip->inputs;
    const bool error =
        (pins & FDC_372_WFT) || !(pins & FDC_372_RYA) || (is->errors & FDC_372_RR1_COR);

    switch (address & 7) {
    case 0:
        return (uint8_t)(ALWAYS_HIGH | bit_if(pins & FDC_372_RYB, FDC_372_RR0_RYB) |
                         fdc_pins_value(is->latches, FDC_372_UNIT_B) << 4 |
                         bit_if(error, FDC_372_RR0_ERR) | is->requests);
    case 1:
        return (uint8_t)(bit_if(fdc_372_on_wck(is), FDC_372_RR1_WRT) |
                         bit_if(pins & FDC_372_T00, FDC_372_RR1_T00) | is->errors |
                         bit_if(pins & FDC_372_RYA, FDC_372_RR1_RYA) |
                         bit_if(pins & FDC_372_WFT, FDC_372_RR1_WFT) |
                         fdc_pins_value(is->latches, FDC_372_UNIT_A));
    case 2:
        return is->read_data;
    case 3:
        return 0x00;
    default:
        return UNDRIVEN;
    }
}

static void latch(fdc_372_logic_t *is, fdc_pins_t port, unsigned value)
{
    is->latches = (is->latches & ~port) | fdc_pins_of_value(value, port);
}

/* Of two opposite orders the one that does not write wins. */
static void take_orders(fdc_372_logic_t *is, uint8_t value)
{
    is->orders = value;
    is->wants_wck = (is->wants_wck || (value & FDC_372_WR3_WCS)) && !(value & FDC_372_WR3_RCS);
    is->wants_gate = (is->wants_gate || (value & FDC_372_WR3_WES)) && !(value & FDC_372_WR3_WER);
    if (!(value & FDC_372_WR3_STT))
        fdc_372_serial_stop(is);
}

void fdc_372_write(fdc_372_t *chip, unsigned address, uint8_t value)
{
    fdc_372_logic_t *is = &chip->is;

    switch (address & 7) {
    case 0:
        latch(is, FDC_372_HLD, (value & FDC_372_WR0_HLD) != 0);
        latch(is, FDC_372_LCT, (value & FDC_372_WR0_LCT) != 0);
        latch(is, FDC_372_WFR, (value & FDC_372_WR0_WFR) != 0);
        break;
    case 1:
        if (value & FDC_372_WR1_CBS)
            is->write_clocks = value;
        if (value & FDC_372_WR1_UAS)
            latch(is, FDC_372_UNIT_A, value & 3);
        break;
    case 2:
        is->write_data = value;
        break;
    case 3:
        take_orders(is, value);
        break;
    case 4:
        if (value & FDC_372_WR4_STS) {
            latch(is, FDC_372_SID, (value & FDC_372_WR4_SID) != 0);
            latch(is, FDC_372_SOS, (value & FDC_372_WR4_SOS) != 0);
        }
        if (value & FDC_372_WR4_UBS)
            latch(is, FDC_372_UNIT_B, value & 3);
        break;
    case 6:
        is->requests &= (uint8_t)~value;
        break;
    default:
        break;
    }
    if ((chip->inputs & FDC_372_RST) || ((address & 7) == 0 && (value & FDC_372_WR0_RST)))
        *is = (fdc_372_logic_t){0};
    chip->awake = true;
}
