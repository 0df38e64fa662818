/* How a host works a Western Digital controller, keeping to the limits in vectors/timing. */
#ifndef WD_HOST_H
#define WD_HOST_H

#include "fdc/wd.h"
#include "host/rig.h"

/* The host gives up on a request or an interrupt after this long. */
#define HOST_PATIENCE_PS 10e12

typedef enum { HOST_SERVED, HOST_COMMAND_ENDED, HOST_GAVE_UP } host_outcome_t;

/* "MFM" or "FM", as the timing table's conditions spell them. */
const char *wd_density(const rig_t *rig);
/* A table's time in ticks. The chip counts ticks, so the number holds at any clock. */
uint64_t wd_table_ticks(const rig_t *rig, double ps);

void wd_reset(rig_t *rig);
/* By the pin or, on the MB89311, by Assign Mode, which also leaves extended mode. */
void wd_set_density(rig_t *rig, bool mfm);
/* The tick rate at which the chip has that data rate. */
uint32_t wd_tick_hz(bool mfm, unsigned kbps);
/* Writes, and waits out the delay that the datasheet asks for. */
void wd_write(rig_t *rig, unsigned address, uint8_t value);

/* Each waits for DRQ or INTRQ, and leaves the status register alone. */
host_outcome_t wd_receive(rig_t *rig, uint8_t *byte);
host_outcome_t wd_send(rig_t *rig, uint8_t byte);

/* Until the command ends. Both are false if the host gave up. */
bool wd_receive_all(rig_t *rig, fdc_bytes_t *bytes);
bool wd_fill(rig_t *rig, uint8_t byte);

#endif
