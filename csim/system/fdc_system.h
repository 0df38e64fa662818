/* What stands behind the public system. */
#ifndef FDC_SYSTEM_INTERNAL_H
#define FDC_SYSTEM_INTERNAL_H

#include "fdc/machine.h"
#include "system/fdc_chip_port.h"
#include "system/fdc_look_ahead.h"
#include "system/fdc_trace.h"
#include "system/fdc_turbo.h"

enum { FDC_SLOWEST_CLOCK = 100000, FDC_FASTEST_CLOCK = 128000000 };

struct fdc_system {
    fdc_look_ahead_t ahead;
    /* The last read, while it has no effect and its answer holds. */
    bool has_polled;
    unsigned polled_address;
    uint8_t polled_value;

    const fdc_part_t *part;
    fdc_machine_t machine;
    fdc_port_t port;
    uint32_t host_hz;
    uint32_t tick_fraction; /* that the host's cycles have covered, in 1/host_hz */
    fdc_turbo_t turbo;
    fdc_trace_t trace;
    fdc_board_t board;
};

/* The board at the host's time. Whatever changes it or its chip gets it here. */
static inline fdc_board_t *fdc_system_board(fdc_system_t *system)
{
    system->has_polled = false;
    if (system->ahead.horizon)
        fdc_look_ahead_settle(&system->ahead, &system->board);
    return &system->board;
}

#endif
