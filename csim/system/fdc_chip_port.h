/* The C model behind a board's port. */
#ifndef FDC_CHIP_PORT_H
#define FDC_CHIP_PORT_H

#include "system/fdc_board.h"

typedef struct {
    fdc_port_t port;
    fdc_chip_t *chip; /* the owner frees it */
} fdc_chip_port_t;

/* False if memory runs out. */
bool fdc_chip_port_init(fdc_chip_port_t *self, const fdc_part_t *part);

#endif
