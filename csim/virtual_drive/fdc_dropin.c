#include "virtual_drive/fdc_dropin.h"

#include "765/fdc_765_core.h"

enum { CALM_TICKS = 1023, ALL_DRIVES = 0xF };

static bool is_wd(const fdc_dropin_t *self)
{
    return self->part->sheet->core == FDC_CORE_WD;
}

static bool is_pc(const fdc_dropin_t *self)
{
    return self->part->sheet->bus == FDC_BUS_PC_AT;
}

static bool is_executing(const fdc_dropin_t *self)
{
    return fdc_765_executing(fdc_chip_core(self->chip));
}

void fdc_dropin_init(fdc_dropin_t *self, const fdc_part_t *part, fdc_chip_t *chip,
                     fdc_vd_config_t config)
{
    self->part = part;
    self->chip = chip;
    self->present = fdc_part_pin_set(part);
    self->drive.config = config;
    fdc_chip_init(chip, part);
    if (!is_wd(self))
        fdc_chip_set_pins(chip, FDC_765_CDS | FDC_765_IDSEL | FDC_765_TWO_SIDE_N,
                          FDC_765_CDS | FDC_765_IDSEL);
}

static fdc_vd_cable_t cable_of(const fdc_dropin_t *self, const fdc_dropin_in_t *in, fdc_pins_t pins)
{
    static const unsigned RATES[] = {[FDC_765_RATE_500] = 1, [FDC_765_RATE_1000] = 2};

    if (is_wd(self)) {
        pins |= (FDC_WD_MO | FDC_WD_HLD) & ~self->present;
        return (fdc_vd_cable_t){in->select,         pins & FDC_WD_MO ? ALL_DRIVES : 0,
                                FDC_VD_ANY_RATE,    pins & FDC_WD_HLD,
                                in->side,           pins & FDC_WD_DIRC,
                                pins & FDC_WD_STEP, pins & FDC_WD_WG,
                                pins & FDC_WD_WD};
    }
    const unsigned selects = fdc_pins_value(pins, FDC_765_SELECTS);
    return (fdc_vd_cable_t){
        is_pc(self) ? selects : 1U << selects,
        is_pc(self) ? fdc_pins_value(pins, FDC_765_MEN0 | FDC_765_MEN1) : ALL_DRIVES,
        is_pc(self) ? RATES[fdc_pins_value(pins, FDC_765_XRATE)] : FDC_VD_ANY_RATE,
        is_executing(self),
        pins & FDC_765_HS,
        pins & FDC_765_DR,
        pins & FDC_765_STP,
        pins & FDC_765_WE,
        pins & FDC_765_WDT1};
}

static void feed_controller(fdc_dropin_t *self, fdc_pins_t own, fdc_pins_t pins, fdc_vd_out_t out)
{
    if (is_wd(self)) {
        const fdc_pins_t from_host = FDC_WD_MR_N | FDC_WD_DDEN_N;
        const fdc_pins_t active_low = FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N;
        const fdc_pins_t active =
            fdc_pin_if(out.read_data, FDC_WD_RD_N) | fdc_pin_if(out.index, FDC_WD_IP_N) |
            fdc_pin_if(out.track0, FDC_WD_TR00_N) | fdc_pin_if(out.write_protected, FDC_WD_WPRT_N) |
            fdc_pin_if(out.ready, FDC_WD_READY) | fdc_pin_if(pins & FDC_WD_HLD, FDC_WD_HLT);

        fdc_chip_set_pins(self->chip, from_host | active_low | FDC_WD_READY | FDC_WD_HLT,
                          (own & from_host) | (active ^ active_low));
        return;
    }
    const fdc_pins_t from_host = FDC_765_RESET | FDC_765_DACK_N | FDC_765_TC;
    const fdc_pins_t inactive =
        fdc_pin_if(!out.read_data, FDC_765_RDT_N) | fdc_pin_if(!out.index, FDC_765_IDX_N) |
        fdc_pin_if(!out.track0, FDC_765_TK0_N) | fdc_pin_if(!out.write_protected, FDC_765_WP_N) |
        fdc_pin_if(!out.ready && !is_pc(self), FDC_765_RDY_N) |
        fdc_pin_if(!out.changed, FDC_765_DSKCHG_N);

    fdc_chip_set_pins(self->chip,
                      from_host | FDC_765_RDT_N | FDC_765_IDX_N | FDC_765_TK0_N | FDC_765_WP_N |
                          FDC_765_RDY_N | FDC_765_DSKCHG_N,
                      (own & from_host) | inactive);
}

/* Returns whether this clock is a tick. */
static bool turbo_clock(fdc_dropin_t *self, const fdc_dropin_in_t *in, fdc_pins_t pins)
{
    const bool held = is_wd(self)   ? !(in->pins & FDC_WD_MR_N)
                      : is_pc(self) ? !(pins & FDC_765_ENID)
                                    : (in->pins & FDC_765_RESET) != 0;
    const bool request = held || (pins & (FDC_WD_DRQ | FDC_WD_INTRQ));
    const bool hurries = (in->pins & FDC_DROPIN_TURBO) && self->armed && !self->calm && !request;
    const bool command =
        is_wd(self) ? in->address % 4 == FDC_WD_COMMAND
                    : !is_executing(self) && (in->pins & FDC_765_DACK_N) &&
                          (is_pc(self) ? in->address % 8 == FDC_765_DATA : in->address % 2);

    if (in->writing && command) {
        self->armed = !(is_wd(self) && in->data >> 4 == 0xD);
        self->calm = CALM_TICKS;
    } else {
        self->armed &= !request;
        self->calm -= in->ce && self->calm;
    }
    return in->ce || hurries;
}

uint8_t fdc_dropin_clock(fdc_dropin_t *self, const fdc_dropin_in_t *in)
{
    const fdc_pins_t pins = fdc_chip_pins(self->chip);
    const fdc_vd_cable_t cable = cable_of(self, in, pins);
    const bool tick = turbo_clock(self, in, pins);

    feed_controller(self, in->pins, pins, fdc_vd_outputs(&self->drive, &cable));
    fdc_vd_clock(&self->drive, tick, in->ce, &cable, &in->host);

    const uint8_t value = in->reading ? fdc_chip_read(self->chip, in->address) : 0;
    if (tick)
        fdc_chip_run(self->chip, 1, NULL);
    if (in->writing)
        fdc_chip_write(self->chip, in->address, in->data);
    return value;
}

fdc_pins_t fdc_dropin_outputs(const fdc_dropin_t *self, const fdc_dropin_in_t *in)
{
    const fdc_pins_t pins = fdc_chip_pins(self->chip);
    const fdc_vd_cable_t cable = cable_of(self, in, pins);
    const fdc_vd_out_t out = fdc_vd_outputs(&self->drive, &cable);

    return (pins & FDC_OUTPUT_PINS & ~FDC_DROPIN_TRACK_RATE) |
           fdc_pin_if(out.waiting, FDC_DROPIN_WAITING) |
           fdc_pin_if(self->drive.refused, FDC_DROPIN_REFUSED) |
           fdc_pin_if(self->drive.dropped, FDC_DROPIN_DROPPED) |
           fdc_pin_if(out.ready, FDC_DROPIN_READY) |
           fdc_pin_if(out.write_protected, FDC_DROPIN_PROTECTED) |
           fdc_pin_if(out.changed, FDC_DROPIN_CHANGED) |
           fdc_pins_of_value(self->drive.track_rate, FDC_DROPIN_TRACK_RATE);
}
