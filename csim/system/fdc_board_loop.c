#include "system/fdc_board_loop.h"

#include "parts/fdc_parts.h"

bool fdc_board_has_loop(const fdc_board_t *board)
{
    const fdc_pins_t low = board->present & ~board->port->pins(board->port);
    return board->external_vco || (board->present & FDC_WD_RCLK) || (low & FDC_WD_XTDS_N);
}

static void vco_tick(fdc_board_t *board)
{
    fdc_port_t *port = board->port;
    const fdc_pins_t pins = port->pins(port);

    port->run(port, 1, &board->flux);
    fdc_vco_tick(&board->vco, true, !(pins & FDC_WD_PUMP_OE) ? 0 : pins & FDC_WD_PUMP ? 1 : -1);
    port->set_pins(port, FDC_WD_VCO & ~board->forced, fdc_vco_level(&board->vco) ? FDC_WD_VCO : 0);
}

static void separator_tick(fdc_board_t *board)
{
    fdc_port_t *port = board->port;
    fdc_wd9216_t *separator = &board->separator;
    fdc_flux_t none = {NULL, NULL};

    port->run(port, 1, &none);
    separator->pulse_waiting |= fdc_flux_skip_to(&board->flux, board->now + 1);
    fdc_wd9216_tick(separator, fdc_board_mfm(board) ? 1 : 2);

    const fdc_pins_t line = separator->sepclk ? FDC_WD_FDDATA : FDC_WD_FDCLOCK;
    const fdc_pins_t levels =
        (separator->sepclk ? FDC_WD_RCLK : 0) | (separator->sepd ? line : FDC_WD_RD_N);
    port->set_pins(port,
                   (FDC_WD_RCLK | FDC_WD_RD_N | FDC_WD_FDDATA | FDC_WD_FDCLOCK) & ~board->forced,
                   levels);
}

void fdc_board_loop_tick(fdc_board_t *board)
{
    if (board->external_vco)
        vco_tick(board);
    else
        separator_tick(board);
}
