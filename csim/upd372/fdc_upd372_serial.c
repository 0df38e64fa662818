/* The serialiser and the CRC. Orders take effect at byte boundaries, each of which asks for the
 * host. */
#include "channel/fdc_crc16.h"
#include "channel/fdc_one_shot.h"
#include "upd372/fdc_upd372_core.h"

enum { SLOTS = 16, PULSE_TICKS = 4, FIXED_CLOCKS = 0xC7 };

bool fdc_372_on_wck(const fdc_372_logic_t *is)
{
    return is->mode < FDC_372_HUNT ? is->wants_wck : is->mode == FDC_372_WRITE;
}

void fdc_372_serial_stop(fdc_372_logic_t *is)
{
    is->mode = FDC_372_STOPPED;
    is->gate = is->wants_gate = false;
    is->errors = is->pulse_left = 0;
}

static void take_byte(fdc_372_logic_t *is)
{
    is->bits = is->orders & FDC_372_WR3_CCW ? (uint8_t)(is->crc >> 8) : is->write_data;
    is->clocks = is->write_clocks | FIXED_CLOCKS;
    is->crc = fdc_crc16_add(is->orders & FDC_372_WR3_CCG ? FDC_CRC16_PRESET : is->crc, is->bits);
}

static void end_byte(fdc_372_logic_t *is)
{
    if (is->requests & FDC_372_RR0_DRQ)
        is->errors |= FDC_372_RR1_COR;
    is->requests |= FDC_372_RR0_DRQ;
    if (is->wants_wck) {
        take_byte(is);
    } else if (is->mode == FDC_372_READ) {
        is->crc = fdc_crc16_add(is->crc, is->bits);
        if (is->crc_bytes == 2 && is->crc != 0)
            is->errors |= FDC_372_RR1_DER;
    }
    is->crc_bytes =
        is->orders & FDC_372_WR3_CCW ? (uint8_t)(is->crc_bytes + (is->crc_bytes < 3)) : 0;
    is->mode = is->wants_wck ? FDC_372_WRITE : FDC_372_READ;
    is->gate = is->wants_gate;
    is->slots = 0;
}

static void begin(fdc_372_logic_t *is)
{
    is->crc = FDC_CRC16_PRESET;
    is->mode = FDC_372_HUNT;
    is->gate = is->wants_gate;
    is->slots = 0;
    if (is->wants_wck)
        end_byte(is);
    is->crc_bytes = 0;
}

static void read_bit(fdc_372_logic_t *is, bool bit)
{
    is->mode = FDC_372_READ;
    is->bits = (uint8_t)(is->bits << 1 | bit);
    is->slots += 2;
    if (is->slots == SLOTS) {
        is->read_data = is->bits;
        end_byte(is);
    }
}

/* Returns whether a pulse starts. A byte ends between two pulses of WCK, so that the gate never
 * moves under a write pulse. */
static bool follow_wck(fdc_372_logic_t *is, bool rises)
{
    const unsigned slot = is->slots;

    if (slot == SLOTS && !rises)
        end_byte(is);
    if (slot == SLOTS || !rises)
        return false;
    is->slots++;
    return (slot % 2 ? is->bits : is->clocks) << slot / 2 & 0x80;
}

void fdc_372_serial_tick(fdc_372_logic_t *is, fdc_pins_t levels, fdc_pins_t changed)
{
    const fdc_pins_t rose = changed & levels;
    bool pulse = false;

    if (is->mode == FDC_372_STOPPED && (is->orders & FDC_372_WR3_STT)) {
        is->mode = FDC_372_WAIT_INDEX;
        if (!(is->orders & FDC_372_WR3_IXS))
            begin(is);
    } else if (is->mode == FDC_372_WAIT_INDEX && (rose & FDC_372_IDX)) {
        begin(is);
    } else if (is->mode == FDC_372_WRITE) {
        pulse = (changed & FDC_372_WCK) && follow_wck(is, rose & FDC_372_WCK);
    } else if (rose & FDC_372_RCK) {
        /* The chip cannot see missing clocks: the first 1 starts a byte. */
        if (is->mode == FDC_372_READ || (is->mode == FDC_372_HUNT && (levels & FDC_372_RD)))
            read_bit(is, levels & FDC_372_RD);
    }
    fdc_one_shot_tick(&is->pulse_left, pulse, PULSE_TICKS);
}
