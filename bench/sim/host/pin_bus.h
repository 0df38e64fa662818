/* Bus cycles on a support chip whose bus is plain pins. */
#ifndef PIN_BUS_H
#define PIN_BUS_H

#include "host/rig.h"

static inline bool pin_bus_fitted(const fdc_part_t *part)
{
    return fdc_part_pin(part, "we_n") != 0;
}

/* Takes a tick, and returns what a read gave. Values are logical. */
uint8_t pin_bus_access(rig_t *rig, bus_access_t access);

#endif
