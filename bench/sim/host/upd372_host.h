/* How a host answers a uPD372's requests. */
#ifndef UPD372_HOST_H
#define UPD372_HOST_H

#include "fdc/upd372.h"
#include "host/host.h"

/* By address. The first three are also RR0 to RR2. */
enum { WR0, WR1, WR2, WR3, WR4, WR6 = 6, RR0 = WR0, RR1, RR2 };

/* Waits for a byte boundary and clears its request. False if tick `end` comes first. */
bool upd372_await_byte(rig_t *rig, uint64_t end);

#endif
