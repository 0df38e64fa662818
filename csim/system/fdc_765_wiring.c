/* The board of a TC8569AF, strapped as in a PC/AT, of its core alone, and of the uPD765A. */
#include "765/fdc_765_core.h"
#include "system/fdc_wiring.h"

static const fdc_pins_t FROM_DRIVE = FDC_765_RDT_N | FDC_765_IDX_N | FDC_765_RDY_N | FDC_765_WP_N |
                                     FDC_765_TK0_N | FDC_765_DSKCHG_N | FDC_765_TWO_SIDE_N |
                                     FDC_765_FAULT_N;

/* XIN is 16 MHz with MODE low and 24 MHz with it high; each then gives every rate. */
static uint32_t tick_hz(const fdc_board_t *board, fdc_pins_t pins)
{
    const uint64_t kbps = fdc_765_kbps(fdc_pins_value(pins, FDC_765_XRATE));
    return (uint32_t)(board->clock_hz * kbps / (pins & FDC_765_MODE ? 750 : 500));
}

static fdc_cable_t to_drives(const fdc_board_t *board, fdc_pins_t pins)
{
    const fdc_pins_t lines = pins ^ fdc_pin_if(pins & FDC_765_LA, FDC_765_DRIVE_OUTPUTS);
    const int selects = (int)fdc_pins_value(lines, FDC_765_SELECTS);
    const int unit = pins & FDC_765_CDS ? selects - 1 : selects; /* decoded, or in binary */
    const int drive = unit < 0 ? FDC_NO_DRIVE : board->units[FDC_UNIT_A][unit];
    /* Even drives follow MEN0. With no such pins the disks spin. */
    const unsigned motors = fdc_pins_value(lines | ~board->present, FDC_765_MEN0 | FDC_765_MEN1);

    return (fdc_cable_t){
        .selected = drive,
        .stepped = drive,
        .motors = motors | motors << 2,
        .lines = {.head_load = true,
                  .inward = lines & FDC_765_DR,
                  .step = lines & FDC_765_STP,
                  .write_gate = lines & FDC_765_WE,
                  .write_data = lines & FDC_765_WDT1,
                  .side = (lines & FDC_765_HS) != 0},
        .tick_hz = tick_hz(board, pins),
    };
}

static void from_drives(fdc_board_t *board, fdc_pins_t pins, const fdc_drive_out_t *drive,
                        const fdc_drive_out_t *stepped)
{
    const bool two_side = board->protect_is_two_side ? drive->write_protected : drive->two_sided;

    (void)pins;
    fdc_board_drive_pins(board, FROM_DRIVE,
                         ~(fdc_pin_if(drive->index, FDC_765_IDX_N) |
                           fdc_pin_if(drive->ready, FDC_765_RDY_N) |
                           fdc_pin_if(drive->write_protected, FDC_765_WP_N) |
                           fdc_pin_if(stepped->track0, FDC_765_TK0_N) |
                           fdc_pin_if(drive->disk_changed, FDC_765_DSKCHG_N) |
                           fdc_pin_if(drive->write_fault, FDC_765_FAULT_N) |
                           fdc_pin_if(two_side, FDC_765_TWO_SIDE_N)));
}

const fdc_wiring_t FDC_TC8569AF_WIRING = {
    .followed = FDC_765_DRIVE_OUTPUTS | FDC_765_XRATE,
    .host_pins = FDC_765_DACK_N | FDC_765_TC,
    .write_pins = FDC_765_WDT1,
    .write_data = FDC_765_WDT1,
    .tied_high = FDC_765_CDS | FDC_765_IDSEL,
    .tied_low = FDC_765_RDY_N,
    .to_drives = to_drives,
    .from_drives = from_drives,
};

const fdc_wiring_t FDC_765_WIRING = {
    .followed = FDC_765_DRIVE_OUTPUTS,
    .host_pins = FDC_765_DACK_N | FDC_765_TC,
    .write_pins = FDC_765_WDT1,
    .write_data = FDC_765_WDT1,
    .to_drives = to_drives,
    .from_drives = from_drives,
};
