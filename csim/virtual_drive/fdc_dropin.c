/* Wires a controller to the virtual drive, a clock at a time. */
#include "virtual_drive/fdc_dropin.h"

#include "765/fdc_765_core.h"
#include "wd/fdc_wd_command.h"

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

static fdc_vd_cable_t cable_of_wd(const fdc_dropin_t *self, const fdc_dropin_in_t *in,
                                  fdc_pins_t pins)
{
    const fdc_pins_t lines = pins | ((FDC_WD_MO | FDC_WD_HLD) & ~self->present);

    return (fdc_vd_cable_t){
        .select = in->select,
        .motor = lines & FDC_WD_MO ? ALL_DRIVES : 0,
        .rate = FDC_VD_ANY_RATE,
        .head_load = lines & FDC_WD_HLD,
        .side = in->side,
        .inward = lines & FDC_WD_DIRC,
        .step = lines & FDC_WD_STEP,
        .write_gate = lines & FDC_WD_WG,
        .write_data = lines & FDC_WD_WD,
        .hints = self->hints,
    };
}

static fdc_vd_cable_t cable_of_765(const fdc_dropin_t *self, fdc_pins_t pins)
{
    static const unsigned RATES[] = {[FDC_765_RATE_500] = 1, [FDC_765_RATE_1000] = 2};
    const unsigned selects = fdc_pins_value(pins, FDC_765_SELECTS);

    return (fdc_vd_cable_t){
        .select = is_pc(self) ? selects : 1U << selects,
        .motor = is_pc(self) ? fdc_pins_value(pins, FDC_765_MEN0 | FDC_765_MEN1) : ALL_DRIVES,
        .rate = is_pc(self) ? RATES[fdc_pins_value(pins, FDC_765_XRATE)] : FDC_VD_ANY_RATE,
        .head_load = is_executing(self),
        .side = pins & FDC_765_HS,
        .inward = pins & FDC_765_DR,
        .step = pins & FDC_765_STP,
        .write_gate = pins & FDC_765_WE,
        .write_data = pins & FDC_765_WDT1,
        .hints.needs_no_index = true,
    };
}

static fdc_vd_cable_t cable_of(const fdc_dropin_t *self, const fdc_dropin_in_t *in, fdc_pins_t pins)
{
    fdc_vd_cable_t cable = is_wd(self) ? cable_of_wd(self, in, pins) : cable_of_765(self, pins);

    cable.protect = fdc_pins_value(in->pins, FDC_DROPIN_PROTECT);
    cable.clear_flags = in->pins & FDC_DROPIN_CLEAR_FLAGS;
    return cable;
}

static uint8_t command_of(const fdc_dropin_t *self, const fdc_dropin_in_t *in)
{
    return self->part->features.inverted_bus ? (uint8_t)~in->data : in->data;
}

/* Only a part with no pin for a write fault tells the drive of its writes. */
static fdc_vd_hints_t hints_of(const fdc_dropin_t *self, uint8_t command)
{
    const fdc_wd_op_t op = fdc_wd_op(command);
    const bool tells = !(self->present & FDC_WD_WF_N);

    return (fdc_vd_hints_t){
        .needs_no_index = op >= FDC_WD_OP_READ_SECTOR && op <= FDC_WD_OP_READ_ADDRESS,
        .will_write = tells && (op == FDC_WD_OP_WRITE_SECTOR || op == FDC_WD_OP_WRITE_TRACK),
        .will_delete = tells && op == FDC_WD_OP_WRITE_SECTOR && (command & FDC_WD_DELETED_MARK),
    };
}

static void feed_controller(fdc_dropin_t *self, fdc_pins_t own, fdc_pins_t pins, fdc_vd_out_t out)
{
    if (is_wd(self)) {
        const fdc_pins_t from_host = FDC_WD_MR_N | FDC_WD_DDEN_N;
        const fdc_pins_t active_low =
            FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N | FDC_WD_WF_N;
        const fdc_pins_t active_high = FDC_WD_READY | FDC_WD_HLT | FDC_WD_FDDATA;
        const fdc_pins_t active =
            fdc_pin_if(out.read_data, FDC_WD_RD_N | FDC_WD_FDDATA) |
            fdc_pin_if(out.index, FDC_WD_IP_N) | fdc_pin_if(out.track0, FDC_WD_TR00_N) |
            fdc_pin_if(out.write_protected || out.unwritable, FDC_WD_WPRT_N) |
            fdc_pin_if(out.write_fault, FDC_WD_WF_N) | fdc_pin_if(out.ready, FDC_WD_READY) |
            fdc_pin_if(pins & FDC_WD_HLD, FDC_WD_HLT);

        fdc_chip_set_pins(self->chip, from_host | active_low | active_high,
                          (own & from_host) | (active ^ active_low));
        return;
    }
    const bool has_fault_pin = self->present & FDC_765_FAULT_N;
    const bool ready = (out.ready || is_pc(self)) && (has_fault_pin || !self->faulted);
    const fdc_pins_t from_host = FDC_765_RESET | FDC_765_DACK_N | FDC_765_TC;
    const fdc_pins_t inactive =
        fdc_pin_if(!out.read_data, FDC_765_RDT_N) | fdc_pin_if(!out.index, FDC_765_IDX_N) |
        fdc_pin_if(!out.track0, FDC_765_TK0_N) | fdc_pin_if(!out.write_protected, FDC_765_WP_N) |
        fdc_pin_if(!ready, FDC_765_RDY_N) | fdc_pin_if(!self->faulted, FDC_765_FAULT_N) |
        fdc_pin_if(!out.changed, FDC_765_DSKCHG_N);

    fdc_chip_set_pins(self->chip,
                      from_host | FDC_765_RDT_N | FDC_765_IDX_N | FDC_765_TK0_N | FDC_765_WP_N |
                          FDC_765_RDY_N | FDC_765_DSKCHG_N | FDC_765_FAULT_N,
                      (own & from_host) | inactive);
}

/* Returns whether this clock is a tick. */
static bool turbo_clock(fdc_dropin_t *self, const fdc_dropin_in_t *in, fdc_pins_t pins)
{
    const bool held = is_wd(self)   ? !(in->pins & FDC_WD_MR_N)
                      : is_pc(self) ? !(pins & FDC_765_ENID)
                                    : (in->pins & FDC_765_RESET) != 0;
    const bool request = held || (pins & (FDC_WD_DRQ | FDC_WD_INTRQ));
    const bool ticks = in->ce || self->hurries;
    const bool command =
        is_wd(self) ? in->address % 4 == FDC_WD_COMMAND
                    : !is_executing(self) && (in->pins & FDC_765_DACK_N) &&
                          (is_pc(self) ? in->address % 8 == FDC_765_DATA : in->address % 2);

    self->hurries = (in->pins & FDC_DROPIN_TURBO) && self->armed && !self->calm && !request;
    if (in->writing && command) {
        self->armed = !(is_wd(self) && command_of(self, in) >> 4 == 0xD);
        self->calm = CALM_TICKS;
    } else {
        self->armed &= !request;
        self->calm -= in->ce && self->calm;
    }
    return ticks;
}

uint8_t fdc_dropin_clock(fdc_dropin_t *self, const fdc_dropin_in_t *in)
{
    const fdc_pins_t pins = fdc_chip_pins(self->chip);
    const fdc_vd_cable_t cable = cable_of(self, in, pins);
    const bool tick = turbo_clock(self, in, pins);
    const fdc_vd_out_t out = fdc_vd_outputs(&self->drive, &cable);

    feed_controller(self, in->pins, pins, out);
    self->faulted = cable.head_load && (self->faulted || out.write_fault);
    if (is_wd(self) && in->writing && in->address % 4 == FDC_WD_COMMAND)
        self->hints = hints_of(self, command_of(self, in));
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
    const fdc_pins_t replaced =
        FDC_DROPIN_SELECT | FDC_DROPIN_INDEX | FDC_DROPIN_TRACK_RATE | FDC_DROPIN_UNREADABLE;

    return (pins & FDC_OUTPUT_PINS & ~replaced) | fdc_pin_if(out.index, FDC_DROPIN_INDEX) |
           fdc_pins_of_value(cable.select % 4, FDC_DROPIN_SELECT) |
           fdc_pins_of_value(out.unreadable, FDC_DROPIN_UNREADABLE) |
           fdc_pin_if(out.waiting, FDC_DROPIN_WAITING) |
           fdc_pin_if(out.refused, FDC_DROPIN_REFUSED) |
           fdc_pin_if(out.dropped, FDC_DROPIN_DROPPED) | fdc_pin_if(out.ready, FDC_DROPIN_READY) |
           fdc_pin_if(out.write_protected, FDC_DROPIN_PROTECTED) |
           fdc_pin_if(out.changed, FDC_DROPIN_CHANGED) |
           fdc_pins_of_value(self->drive.track_rate, FDC_DROPIN_TRACK_RATE);
}
