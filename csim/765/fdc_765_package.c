/* What lies between the core and the pins: the TC8569AF's address decoder, control registers and
 * straps. The other parts are the same with those tied off. */
#include "765/fdc_765_core.h"

enum { UNDRIVEN = 0xFF, NO_REGISTER = 0 };

static bool is_pc(const fdc_765_t *fdc)
{
    return fdc_765_has(fdc, FDC_765_PC_REGISTERS);
}

static bool acknowledged(const fdc_765_t *fdc)
{
    return !fdc_765_high(fdc, FDC_765_DACK_N) && (fdc->cr0 & FDC_765_CR0_ENID);
}

bool fdc_765_tc_input(const fdc_765_t *fdc)
{
    return (fdc->cr1 & FDC_765_CR1_TC) ||
           (fdc_765_high(fdc, FDC_765_TC) && (!is_pc(fdc) || acknowledged(fdc)));
}

unsigned fdc_765_precomp_ticks(const fdc_765_t *fdc)
{
    /* A step is a tick, or two at 1 Mbit/s, where the last is cut to fit its cell. */
    static const uint8_t TICKS[2][4] = {{1, 2, 3, 4}, {2, 4, 6, 7}};

    if (!is_pc(fdc))
        return fdc_pins_value(fdc->inputs, FDC_765_PRECOMP);
    if (fdc_765_high(fdc, FDC_765_SHEN_N))
        return 0;
    return TICKS[fdc->xrate == FDC_765_RATE_1000]
                [fdc_pins_value(fdc->inputs, FDC_765_SHA | FDC_765_SHB)];
}

static fdc_pins_t drive_lines(const fdc_765_t *fdc)
{
    static const fdc_pins_t DRIVE_MODES[] = {
        [FDC_765_RATE_500] = FDC_765_MDSL1,
        [FDC_765_RATE_300] = FDC_765_LWDEN,
        [FDC_765_RATE_250] = FDC_765_MDSL0 | FDC_765_MDSL1 | FDC_765_LWDEN,
        [FDC_765_RATE_1000] = FDC_765_MDSL0 | FDC_765_LWDEN,
    };
    const fdc_765_logic_t *is = &fdc->is;
    unsigned selects = fdc_765_has_drive(fdc) ? is->unit : is->seeker.unit;

    if (fdc_765_high(fdc, FDC_765_CDS))
        selects = 1U << (fdc->cr0 & FDC_765_CR0_DRIVE_B);
    return fdc_pin_if(is->seeker.step, FDC_765_STP) | fdc_pin_if(is->seeker.inward, FDC_765_DR) |
           fdc_pin_if(is->encoder.gate, FDC_765_WE) |
           fdc_pin_if(is->encoder.pulse_left, FDC_765_WDT1) | fdc_pin_if(is->head, FDC_765_HS) |
           fdc_765_head_pins(fdc) | fdc_pins_of_value(selects, FDC_765_SELECTS) |
           fdc_pin_if(fdc->cr0 & FDC_765_CR0_MOTOR0, FDC_765_MEN0) |
           fdc_pin_if(fdc->cr0 & FDC_765_CR0_MOTOR1, FDC_765_MEN1) | DRIVE_MODES[fdc->xrate];
}

static bool seek_lines(const fdc_765_t *fdc)
{
    if (fdc_765_has(fdc, FDC_765_MULTIPLEXED))
        return fdc_765_senses_seek_lines(fdc) || fdc_765_steps_seek_lines(fdc);
    return !fdc_765_executing(fdc);
}

void fdc_765_update_outputs(fdc_765_t *fdc)
{
    const fdc_765_logic_t *is = &fdc->is;
    fdc_pins_t pins = (is->standby ? FDC_765_STNBY : drive_lines(fdc)) ^
                      fdc_pin_if(fdc_765_high(fdc, FDC_765_LA), FDC_765_DRIVE_OUTPUTS);

    pins |= fdc_765_request_lines(fdc) |
            fdc_pin_if(fdc->cr0 & FDC_765_CR0_ENID, FDC_765_ENID | FDC_765_REQUEST_OE);
    pins |= fdc_pin_if(fdc_765_high(fdc, FDC_765_IDSEL), FDC_765_REQUEST_OE) |
            fdc_pin_if(is->mfm, FDC_765_MFM) | fdc_pin_if(seek_lines(fdc), FDC_765_RW_SK) |
            fdc_pin_if(fdc->cr1 & FDC_765_CR1_C4, FDC_765_C4) |
            fdc_pin_if(fdc->cr1 & FDC_765_CR1_C6, FDC_765_C6) |
            fdc_pins_of_value(fdc->xrate, FDC_765_XRATE);
    fdc->outputs = pins & fdc->present;
}

static void clear_registers(fdc_765_t *fdc)
{
    fdc->cr0 = is_pc(fdc) ? 0 : FDC_765_CR0_RUN | FDC_765_CR0_ENID;
    fdc->cr1 = 0;
    fdc->xrate = 0;
    if (fdc_765_has(fdc, FDC_765_RESET_FORGETS)) {
        fdc->step_rate = 0;
        fdc->non_dma = false;
    }
}

/* After anything that the host or the drive has done. */
static void react(fdc_765_t *fdc, bool had_tc)
{
    fdc->is.tc_rose |= !had_tc && fdc_765_tc_input(fdc);
    fdc->wake = fdc->now;
    if (fdc_765_high(fdc, FDC_765_RESET))
        clear_registers(fdc);
    if (fdc_765_in_reset(fdc))
        fdc_765_reset(fdc);
    fdc_765_update_outputs(fdc);
}

/* After an access to the data register, or an edge of DACK that brings no terminal count. A
 * transfer looks at the port only when its next byte is due, so it sleeps on. */
static inline void react_to_port(fdc_765_t *fdc)
{
    if (fdc->is.phase == FDC_765_EXECUTE)
        fdc_765_update_requests(fdc);
    else
        react(fdc, true);
}

void fdc_765_init(fdc_765_t *fdc, fdc_765_family_t family, fdc_pins_t present)
{
    const fdc_pins_t inactive = FDC_765_DACK_N | FDC_765_RDT_N | FDC_765_IDX_N | FDC_765_RDY_N |
                                FDC_765_WP_N | FDC_765_TK0_N | FDC_765_DSKCHG_N |
                                FDC_765_TWO_SIDE_N | FDC_765_SHEN_N | FDC_765_SRSEL_N |
                                FDC_765_FAULT_N;

    *fdc = (fdc_765_t){.family = (uint8_t)family, .present = present, .inputs = inactive & present};
    clear_registers(fdc);
    fdc_765_update_outputs(fdc);
}

void fdc_765_set_inputs(fdc_765_t *fdc, fdc_pins_t which, fdc_pins_t levels)
{
    const fdc_pins_t changed = (fdc->inputs ^ levels) & which & fdc->present & FDC_INPUT_PINS;
    const bool had_tc = fdc_765_tc_input(fdc);

    if (!changed)
        return;
    fdc->inputs ^= changed;
    if ((changed & FDC_765_DACK_N) && acknowledged(fdc))
        fdc_765_acknowledge(fdc);
    fdc->is.reader.pulse_waiting |= (changed & ~levels & FDC_765_RDT_N) != 0;
    if (changed == FDC_765_DACK_N && had_tc == fdc_765_tc_input(fdc))
        react_to_port(fdc);
    else
        react(fdc, had_tc);
}

/* A DMA cycle has AEN high, so with ENID low it reaches nothing. */
unsigned fdc_765_register_at(const fdc_765_t *fdc, unsigned address)
{
    if (!fdc_765_high(fdc, FDC_765_DACK_N))
        return acknowledged(fdc) ? FDC_765_DATA : NO_REGISTER;
    return is_pc(fdc) ? address & 7 : FDC_765_STATUS + (address & 1);
}

/* Tables 5.1.1 and 5.1.10: -TGATE is low for each access that uses D0 to D7, and throughout DMA. */
unsigned fdc_765_bus_outputs(const fdc_765_t *fdc, fdc_strobe_t strobe, unsigned address)
{
    const unsigned target = fdc_765_register_at(fdc, address);
    const bool readable = target == FDC_765_STATUS || target == FDC_765_DATA;
    const bool writable = readable || target == FDC_765_CR0 || target == FDC_765_CR2;
    const bool drives = strobe == FDC_READ_STROBE && readable;
    const bool drives_rd7 = strobe == FDC_READ_STROBE && target == FDC_765_CR2;
    const bool gates =
        drives || (strobe == FDC_WRITE_STROBE && writable) || !fdc_765_high(fdc, FDC_765_DACK_N);

    return (drives ? FDC_BUS_D_OE : 0U) | (drives_rd7 ? FDC_BUS_RD7EN : 0U) |
           (gates && is_pc(fdc) ? FDC_BUS_TGATE : 0U);
}

uint8_t fdc_765_peek(const fdc_765_t *fdc, unsigned address)
{
    switch (fdc_765_register_at(fdc, address)) {
    case FDC_765_STATUS:
        return fdc_765_status(fdc);
    case FDC_765_DATA:
        return fdc->is.port.data;
    case FDC_765_CR2: /* only RD7 is driven */
        return fdc_765_high(fdc, FDC_765_DSKCHG_N) ? UNDRIVEN >> 1 : UNDRIVEN;
    default:
        return UNDRIVEN;
    }
}

uint8_t fdc_765_read(fdc_765_t *fdc, unsigned address)
{
    if (fdc_765_register_at(fdc, address) != FDC_765_DATA)
        return fdc_765_peek(fdc, address);

    const uint8_t value = fdc->is.port.data;

    fdc_765_data_read(fdc, acknowledged(fdc));
    react_to_port(fdc);
    return value;
}

static void write_control(fdc_765_t *fdc, unsigned target, uint8_t value)
{
    const bool had_tc = fdc_765_tc_input(fdc);

    if (target == FDC_765_CR0)
        fdc->cr0 = value;
    else if (target == FDC_765_CR1 && is_pc(fdc))
        fdc->cr1 ^= (fdc->cr1 ^ value) & value >> 1 & 0x55;
    else if (target == FDC_765_CR2)
        fdc->xrate = value & 3;
    react(fdc, had_tc);
}

void fdc_765_write(fdc_765_t *fdc, unsigned address, uint8_t value)
{
    const unsigned target = fdc_765_register_at(fdc, address);

    if (target == FDC_765_DATA) {
        fdc_765_data_write(fdc, acknowledged(fdc), value);
        react_to_port(fdc);
    } else {
        write_control(fdc, target, value);
    }
}
