/* How a host works a Western Digital controller, keeping to the limits in vectors/timing. */
#ifndef WD_HOST_H
#define WD_HOST_H

#include "fdc/wd.h"
#include "host/host.h"

/* "MFM" or "FM", as the timing table's conditions spell them. */
const char *wd_density(const rig_t *rig);
/* Waits for INTRQ, and returns the status. */
uint8_t wd_conclude(rig_t *rig);

#endif
