/* What stands behind the public system. */
#ifndef FDC_SYSTEM_INTERNAL_H
#define FDC_SYSTEM_INTERNAL_H

#include "system/fdc_chip_port.h"

enum { FDC_SLOWEST_CLOCK = 100000, FDC_FASTEST_CLOCK = 128000000 };

struct fdc_system {
    const fdc_part_t *part;
    fdc_port_t port;
    fdc_board_t board;
    uint32_t host_hz;
    uint32_t tick_fraction; /* that the host's cycles have covered, in 1/host_hz */
};

#endif
