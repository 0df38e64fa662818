/* How a host works the TC8569AF or its 765 core: the command and result phases. */
#ifndef TC_HOST_H
#define TC_HOST_H

#include "fdc/765.h"
#include "host/host.h"

/* HOST_COMMAND_ENDED if the chip has a byte for the host instead. */
host_outcome_t tc_command_byte(rig_t *rig, uint8_t byte);
/* Waits for the execution phase to end, and takes every result byte. False if the host gave up. */
bool tc_result(rig_t *rig, fdc_bytes_t *bytes);
/* DACK, with terminal count if the transfer has it, around one access. */
void tc_dma_cycle(rig_t *rig, host_transfer_t *transfer);

#endif
