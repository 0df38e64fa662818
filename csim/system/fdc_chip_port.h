/* The C model behind a board's port. */
#ifndef FDC_CHIP_PORT_H
#define FDC_CHIP_PORT_H

#include "system/fdc_board.h"

/* The owner frees `model`, which is NULL if memory ran out. */
fdc_port_t fdc_chip_port(const fdc_part_t *part);

#endif
