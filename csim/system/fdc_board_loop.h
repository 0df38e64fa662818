/* What the board adds for a part that leaves read data to chips outside: a WD9216 for one that
 * takes RCLK and for the FD1771's external separation, and a VCO for a WD279x that was reset to use
 * one. */
#ifndef FDC_BOARD_LOOP_H
#define FDC_BOARD_LOOP_H

#include "system/fdc_board.h"

bool fdc_board_has_loop(const fdc_board_t *board);
void fdc_board_loop_tick(fdc_board_t *board);

#endif
