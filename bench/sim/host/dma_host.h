/* Taking a command's bytes by DMA, on the circuit that has a DM1883. */
#ifndef DMA_HOST_H
#define DMA_HOST_H

#include "host/rig.h"

bool dma_fitted(const rig_t *rig);
/* Before the command. */
void dma_arm(rig_t *rig);
/* After its interrupt: adds what reached memory to `bytes`. */
void dma_collect(rig_t *rig, fdc_bytes_t *bytes);

#endif
