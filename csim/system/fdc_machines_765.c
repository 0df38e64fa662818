/* The machines that have a 765 (N31). */
#include "system/fdc_machine.h"
#include "system/fdc_wiring.h"

/* US1 is open, so units 2 and 3 are drives 0 and 1 again. */
static void amstrad_power_up(fdc_system_t *system)
{
    fdc_system_board(system)->protect_is_two_side = true;
    fdc_system_wire_unit(system, FDC_UNIT_A, 2, 0);
    fdc_system_wire_unit(system, FDC_UNIT_A, 3, 1);
    fdc_system_set_motors(system, 0);
}

static void cpc_write(fdc_system_t *system, uint8_t value)
{
    fdc_system_set_motors(system, value & 0x01 ? FDC_EVERY_MOTOR : 0);
}

const fdc_interface_t FDC_CPC_INTERFACE = {
    .part = "upd765a",
    .chip = {0x0580, 0x0100},
    .power_up = amstrad_power_up,
    .latches = {{{0x0580, 0x0000}, NULL, cpc_write}},
};

static void plus_3_write(fdc_system_t *system, uint8_t value)
{
    fdc_system_set_motors(system, value & 0x08 ? FDC_EVERY_MOTOR : 0);
}

const fdc_interface_t FDC_PLUS_3_INTERFACE = {
    .part = "upd765a",
    .chip = {0xE002, 0x2000},
    .address_shift = 12,
    .power_up = amstrad_power_up,
    .latches = {{{0xF002, 0x1000}, NULL, plus_3_write}},
};

/* The TC8569AF has the AT's latches inside. */
const fdc_interface_t FDC_PC_AT_INTERFACE = {.part = "tc8569af", .chip = {0x03F8, 0x03F0}};
