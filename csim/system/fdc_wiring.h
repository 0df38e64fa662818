/* How the pins of one core's parts meet the drives; doc/disks.md describes each. */
#ifndef FDC_WIRING_H
#define FDC_WIRING_H

#include "parts/fdc_parts.h"
#include "system/fdc_board.h"

typedef struct {
    int selected;    /* the drive that reads and writes... */
    int stepped;     /* ...and the one that steps, which is usually the same */
    unsigned motors; /* a bit for each drive, in place of the line below */
    fdc_drive_in_t lines;
    uint32_t tick_hz;
} fdc_cable_t;

struct fdc_wiring {
    fdc_pins_t followed;            /* the outputs that the board cares about */
    fdc_pins_t host_pins;           /* the inputs that it does not */
    fdc_pins_t write_pins;          /* that change with each write pulse... */
    fdc_pins_t write_data;          /* ...and the one of them that reaches the drive */
    fdc_pins_t tied_high, tied_low; /* until the user sets or releases them */
    fdc_cable_t (*to_drives)(const fdc_board_t *board, fdc_pins_t pins);
    /* Sets the chip's inputs, and `has_loop`. */
    void (*from_drives)(fdc_board_t *board, fdc_pins_t pins, const fdc_drive_out_t *selected,
                        const fdc_drive_out_t *stepped);
    /* Runs the part together with the chips that it needs outside it, for up to `ticks`. It stops
     * no later than the first tick that changes a pin in `watch` or a followed one. */
    uint64_t (*run_loop)(fdc_board_t *board, uint64_t ticks, fdc_pins_t watch);
};

enum { FDC_EVERY_MOTOR = (1 << FDC_DRIVES) - 1 };

extern const fdc_wiring_t FDC_WD_WIRING, FDC_TC8569AF_WIRING, FDC_765_WIRING, FDC_372_WIRING;

/* Sets those of the inputs that the user has not taken over. */
static inline void fdc_board_drive_pins(fdc_board_t *board, fdc_pins_t which, fdc_pins_t levels)
{
    board->port->set_pins(board->port, which & board->present & ~board->forced, levels);
}

/* The WD9216's CD pins. */
static inline unsigned fdc_board_divisor(const fdc_board_t *board)
{
    return fdc_board_mfm(board) ? 1 : 2;
}

/* A tick of the chip, with the flux going to a WD9216 instead. */
static inline void fdc_board_separator_tick(fdc_board_t *board)
{
    fdc_flux_t none = {NULL, NULL};

    board->port->run(board->port, 1, &none);
    fdc_wd9216_cycle(&board->separator, fdc_board_divisor(board), board->now, &board->flux);
}

#endif
