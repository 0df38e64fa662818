/* The DM1883's registers and its transfer cycle. */
#include "support/fdc_dm1883.h"

/* A transfer, a state for each tick. Each address byte is on the bus for a tick before and after
 * the edge that latches it. */
enum { IDLE, NOTICE, REQUEST, HIGH, HIGH_HOLD, LOW, LOW_LATCH, LOW_HOLD, SOURCE, SINK, RELEASE };
enum { T_TIME_OUT = 20 }; /* 5 us at 2 MHz */

void fdc_dm1883_reset(fdc_dm1883_t *self)
{
    *self = (fdc_dm1883_t){.count = 1,
                           .control = FDC_DM_CARRY | FDC_DM_HOLD_BUS | FDC_DM_TO_MEMORY,
                           .may_auto_load = true};
}

uint8_t fdc_dm1883_read(const fdc_dm1883_t *self, unsigned address, bool bytes)
{
    const unsigned status =
        (self->control & FDC_DM_RUN ? 0x80U : 0) | (self->control & 0x70U) | self->flags | bytes;
    const uint32_t registers[] = {self->control,       status,        self->count,
                                  self->count >> 8U,   self->address, self->address >> 8,
                                  self->address >> 16, self->id};

    return (uint8_t)registers[address & 7];
}

static uint32_t with_byte(uint32_t word, unsigned place, uint8_t value)
{
    return (word & ~(0xFFU << 8 * place)) | (uint32_t)value << 8 * place;
}

void fdc_dm1883_write(fdc_dm1883_t *self, unsigned address, uint8_t value)
{
    address &= 7;
    if (address == FDC_DM_CONTROL) {
        self->control = value & 0x7F;
    } else if (address == FDC_DM_STATUS) {
        self->flags =
            (self->flags & FDC_DM_COUNT_ZERO) | (value & (FDC_DM_TIME_OUT | FDC_DM_DEVICE));
    } else if (address == FDC_DM_ID_CODE) {
        self->id = value;
    } else if (self->control & FDC_DM_RUN) {
        return;
    } else if (address >= FDC_DM_ADDRESS_LOW) {
        self->address = with_byte(self->address, address - FDC_DM_ADDRESS_LOW, value) & 0x3FFFF;
    } else {
        self->count = (uint16_t)with_byte(self->count, address - FDC_DM_COUNT_LOW, value);
        if (value)
            self->flags &= (uint8_t)~FDC_DM_COUNT_ZERO;
    }
}

static uint32_t bus_address(const fdc_dm1883_t *self, fdc_pins_t inputs)
{
    return fdc_bit(inputs, FDC_DM_BOW) ? self->address : self->address & ~1U;
}

static void complete_transfer(fdc_dm1883_t *self, fdc_pins_t inputs)
{
    const uint32_t next = bus_address(self, inputs) + (fdc_bit(inputs, FDC_DM_BOW) ? 1 : 2);
    const uint32_t counting = self->control & FDC_DM_CARRY ? 0x3FFFF : 0xFFFF;

    self->address = (next & counting) | (self->address & ~counting);
    self->count++;
}

/* Returns the interrupt that it causes, if any. */
static unsigned step_transfer(fdc_dm1883_t *self, fdc_pins_t inputs)
{
    const bool run = self->control & FDC_DM_RUN;
    const bool clk_falls = self->clk_falls;

    self->clk_falls = !clk_falls;
    self->sync_ticks = self->state >= LOW_HOLD ? self->sync_ticks + 1 : 0;
    switch (self->state) {
    case IDLE: /* BUSR follows the second falling edge of CLK after DRQ (DMA timing, note 1). */
        self->state = run && clk_falls && fdc_bit(inputs, FDC_DM_DRQ) ? NOTICE : IDLE;
        return 0;
    case NOTICE:
        if (!run || (clk_falls && self->owns_bus))
            self->state = run ? HIGH : IDLE;
        else if (clk_falls && fdc_bit(inputs, FDC_DM_STOPR_N))
            self->state = REQUEST;
        return 0;
    case REQUEST:
        self->state = fdc_bit(inputs, FDC_DM_BACKI_N) ? REQUEST : HIGH;
        return 0;
    case SINK:
        if (!fdc_bit(inputs, FDC_DM_REPLY_N))
            self->state = RELEASE;
        else if (self->sync_ticks == T_TIME_OUT)
            self->state = IDLE;
        return self->state == IDLE ? FDC_DM_TIME_OUT : 0;
    case RELEASE:
        complete_transfer(self, inputs);
        self->state = IDLE;
        return self->count == 0 ? FDC_DM_COUNT_ZERO : 0;
    default:
        self->state++;
        return 0;
    }
}

void fdc_dm1883_tick(fdc_dm1883_t *self, fdc_pins_t inputs)
{
    const unsigned holding = FDC_DM_HOLD_BUS | FDC_DM_RUN;
    const unsigned events =
        step_transfer(self, inputs) | (fdc_bit(inputs, FDC_DM_DINTR) ? FDC_DM_DEVICE : 0);

    if (self->state == HIGH || self->state == IDLE)
        self->owns_bus =
            self->state == HIGH || (self->owns_bus && (self->control & holding) == holding);
    self->interrupt =
        (self->flags & self->control) && (self->interrupt || fdc_bit(inputs, FDC_DM_STOPR_N));
    if (self->may_auto_load && fdc_bit(inputs, FDC_DM_AUTLD)) {
        self->control |= FDC_DM_COUNT_ZERO | FDC_DM_DEVICE | FDC_DM_RUN;
        self->may_auto_load = false;
    }
    self->flags |= (uint8_t)events;
    if (events)
        self->control &= (uint8_t)~FDC_DM_RUN;
}

static fdc_pins_t high_if(bool condition, unsigned bit)
{
    return condition ? (fdc_pins_t)1 << bit : 0;
}

/* DAL and AE8. */
static fdc_pins_t data_lines(const fdc_dm1883_t *self, fdc_pins_t inputs, bool selected,
                             bool interrupting)
{
    const uint32_t address = bus_address(self, inputs);
    const unsigned inversion = fdc_bit(inputs, FDC_DM_TDB) ? 0 : 0x1FF;
    const bool reading = !fdc_bit(inputs, FDC_DM_RE_N);
    unsigned lines = 0;
    bool driven = true;

    if (self->state == HIGH || self->state == HIGH_HOLD)
        lines = (address >> 8 & 0xFF) | (address >> 17) << 8;
    else if (self->state >= LOW && self->state <= LOW_HOLD)
        lines = (address & 0xFF) | (address >> 16 & 1) << 8;
    else if (reading && interrupting && !fdc_bit(inputs, FDC_DM_IACKI_N))
        lines = self->id;
    else if (reading && selected)
        lines = fdc_dm1883_read(self, (unsigned)(inputs >> FDC_DM_A), fdc_bit(inputs, FDC_DM_BOW));
    else
        driven = false;
    lines ^= inversion;
    return (fdc_pins_t)(driven ? lines & 0xFF : 0) << FDC_DM_D_OUT | high_if(driven, FDC_DM_D_OE) |
           high_if(lines >> 8, FDC_DM_AE8);
}

fdc_pins_t fdc_dm1883_outputs(const fdc_dm1883_t *self, fdc_pins_t inputs)
{
    const bool to_memory = self->control & FDC_DM_TO_MEMORY;
    const bool chip_select = !fdc_bit(inputs, FDC_DM_CS_N);
    const bool selected = chip_select && fdc_bit(inputs, FDC_DM_A + 3);
    const bool strobed = !fdc_bit(inputs, FDC_DM_RE_N) || !fdc_bit(inputs, FDC_DM_WE_N);
    const bool interrupting = self->interrupt && (self->flags & self->control);
    const bool requesting = self->state == REQUEST || self->state == HIGH;

    return data_lines(self, inputs, selected, interrupting) |
           high_if(!(selected && strobed), FDC_DM_REPLY_OUT_N) |
           high_if(!requesting, FDC_DM_BUSR_N) | high_if(self->state != LOW_LATCH, FDC_DM_LAL_N) |
           high_if(self->state < LOW_HOLD, FDC_DM_MSYNC_N) |
           high_if(self->state < SOURCE || !to_memory, FDC_DM_RE_OUT_N) |
           high_if(self->state < SOURCE || to_memory, FDC_DM_MEMR_N) |
           high_if(self->state != SINK || !to_memory, FDC_DM_MEMW_N) |
           high_if(self->state != SINK || to_memory, FDC_DM_WE_OUT_N) |
           high_if(!self->owns_bus && (!chip_select || selected), FDC_DM_DCS_N) |
           high_if(fdc_bit(inputs, FDC_DM_BACKI_N) || requesting || self->owns_bus,
                   FDC_DM_BACKO_N) |
           high_if(!interrupting, FDC_DM_INTR_N) |
           high_if(fdc_bit(inputs, FDC_DM_IACKI_N) || self->flags, FDC_DM_IACKO_N) |
           high_if(to_memory, FDC_DM_R_W) | high_if(self->flags & FDC_DM_COUNT_ZERO, FDC_DM_EOB);
}
