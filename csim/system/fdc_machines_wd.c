/* The machines that have a WD controller. */
#include "fdc/wd.h"
#include "system/fdc_machine.h"
#include "system/fdc_wiring.h"

static bool bit(unsigned value, unsigned place)
{
    return value >> place & 1;
}

static uint8_t pin_as_bit(const fdc_system_t *system, fdc_pins_t pin, unsigned place)
{
    return (uint8_t)(fdc_system_pins(system) & pin ? 1U << place : 0);
}

/* For a latch with a select line for each drive. Of several, the first answers. */
static int first_drive(unsigned lines)
{
    for (int drive = 0; drive < FDC_DRIVES; drive++)
        if (bit(lines, (unsigned)drive))
            return drive;
    return FDC_NO_DRIVE;
}

static void set_pin(fdc_system_t *system, fdc_pins_t pin, bool level)
{
    fdc_system_set_pins(system, pin, fdc_pin_if(level, pin));
}

static void deselect(fdc_system_t *system)
{
    fdc_system_select(system, FDC_NO_DRIVE, 0);
}

/* Beta Disk */

static void beta_power_up(fdc_system_t *system)
{
    set_pin(system, FDC_WD_READY, true);
}

static uint8_t beta_read(fdc_system_t *system)
{
    return 0x3F | pin_as_bit(system, FDC_WD_DRQ, 6) | pin_as_bit(system, FDC_WD_INTRQ, 7);
}

static void beta_write(fdc_system_t *system, uint8_t value)
{
    fdc_system_select(system, value & 3, !bit(value, 4));
    set_pin(system, FDC_WD_HLT, bit(value, 3));
    set_pin(system, FDC_WD_DDEN_N, bit(value, 6));
    set_pin(system, FDC_WD_MR_N, bit(value, 2));
}

const fdc_interface_t FDC_BETA_DISK_INTERFACE = {
    .part = "fd1793",
    .chip = {0x9F, 0x1F},
    .address_shift = 5,
    .power_up = beta_power_up,
    .latches = {{{0xFF, 0xFF}, beta_read, beta_write}},
};

/* Atari ST. Its DMA chip and its sound chip's port A stand between, and are the emulator's. */

static void st_write(fdc_system_t *system, uint8_t port_a)
{
    fdc_system_select(system, first_drive(~(unsigned)port_a >> 1 & 3), !bit(port_a, 0));
}

const fdc_interface_t FDC_ST_INTERFACE = {
    .part = "wd1772",
    .chip = {0xF8, 0x80},
    .address_shift = 1,
    .power_up = deselect,
    .latches = {{{0xFF, 0x0E}, NULL, st_write}},
};

/* BBC Micro */

static void acorn_write(fdc_system_t *system, uint8_t value, unsigned side, unsigned single_density,
                        unsigned not_reset)
{
    fdc_system_select(system, first_drive(value & 3), bit(value, side));
    set_pin(system, FDC_WD_DDEN_N, bit(value, single_density));
    set_pin(system, FDC_WD_MR_N, bit(value, not_reset));
}

static void b_plus_write(fdc_system_t *system, uint8_t value)
{
    acorn_write(system, value, 2, 3, 5);
}

static void master_write(fdc_system_t *system, uint8_t value)
{
    acorn_write(system, value, 4, 5, 2);
}

const fdc_interface_t FDC_B_PLUS_INTERFACE = {
    .part = "wd1770",
    .chip = {0xFFFC, 0xFE84},
    .power_up = deselect,
    .latches = {{{0xFFFC, 0xFE80}, NULL, b_plus_write}},
};

const fdc_interface_t FDC_MASTER_INTERFACE = {
    .part = "wd1770",
    .chip = {0xFFFC, 0xFE28},
    .power_up = deselect,
    .latches = {{{0xFFFC, 0xFE24}, NULL, master_write}},
};

/* MSX, as Philips and Sony wired it */

static void stop_motors(fdc_system_t *system)
{
    fdc_system_set_motors(system, 0);
}

static uint8_t msx_read_side(fdc_system_t *system)
{
    return (uint8_t)system->board.side;
}

static void msx_write_side(fdc_system_t *system, uint8_t value)
{
    fdc_system_select(system, system->board.latched, bit(value, 0));
}

static uint8_t msx_read_drive(fdc_system_t *system)
{
    const fdc_board_t *board = &system->board;

    return (uint8_t)((board->latched == FDC_NO_DRIVE ? 3 : board->latched) |
                     (board->motors ? 0x80 : 0));
}

static void msx_write_drive(fdc_system_t *system, uint8_t value)
{
    static const int DRIVES[] = {0, 1, 0, FDC_NO_DRIVE};

    fdc_system_select(system, DRIVES[value & 3], system->board.side);
    fdc_system_set_motors(system, bit(value, 7) ? FDC_EVERY_MOTOR : 0);
}

static uint8_t msx_read_requests(fdc_system_t *system)
{
    return (uint8_t) ~(pin_as_bit(system, FDC_WD_INTRQ, 6) | pin_as_bit(system, FDC_WD_DRQ, 7));
}

const fdc_interface_t FDC_MSX_INTERFACE = {
    .part = "wd2793",
    .chip = {0x3FFC, 0x3FF8},
    .power_up = stop_motors,
    .latches = {{{0x3FFF, 0x3FFC}, msx_read_side, msx_write_side},
                {{0x3FFF, 0x3FFD}, msx_read_drive, msx_write_drive},
                {{0x3FFF, 0x3FFF}, msx_read_requests, NULL}},
};

/* TRS-80. Each write to the latch starts a one-shot, which runs every motor. */

static void trs80_select(fdc_system_t *system, unsigned lines, unsigned side)
{
    enum { MOTOR_SECONDS = 3 };
    fdc_board_t *board = fdc_system_board(system);

    if (board->motors_until == FDC_NEVER)
        fdc_board_set_motors(board, FDC_EVERY_MOTOR);
    board->motors_until = board->now + (uint64_t)MOTOR_SECONDS * board->tick_hz;
    if (board->steady_until > board->motors_until)
        board->steady_until = board->motors_until;
    fdc_system_select(system, first_drive(lines), side);
}

static void model_1_power_up(fdc_system_t *system)
{
    fdc_system_set_clock(system, 1000000);
    stop_motors(system);
}

static uint8_t model_1_read(fdc_system_t *system)
{
    return 0x3F | pin_as_bit(system, FDC_WD_INTRQ, 6);
}

static void model_1_write(fdc_system_t *system, uint8_t value)
{
    trs80_select(system, value, 0);
}

const fdc_interface_t FDC_MODEL_1_INTERFACE = {
    .part = "fd1771",
    .chip = {0xFFFC, 0x37EC},
    .power_up = model_1_power_up,
    .latches = {{{0xFFFC, 0x37E0}, model_1_read, model_1_write}},
};

static uint8_t model_3_read(fdc_system_t *system)
{
    return (uint8_t)~pin_as_bit(system, FDC_WD_INTRQ, 7);
}

static void model_3_write(fdc_system_t *system, uint8_t value)
{
    trs80_select(system, value, bit(value, 4));
    set_pin(system, FDC_WD_DDEN_N, !bit(value, 7));
}

const fdc_interface_t FDC_MODEL_3_INTERFACE = {
    .part = "fd1793",
    .chip = {0xFC, 0xF0},
    .power_up = stop_motors,
    .latches = {{{0xFC, 0xF4}, NULL, model_3_write}, {{0xFC, 0xE4}, model_3_read, NULL}},
};
