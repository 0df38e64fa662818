/* Sets up the DM1883, and collects what it moved. */
#include "host/dma_host.h"

#include "circuits/fdc_dma_circuit.h"
#include "parts/fdc_parts.h"
#include "support/fdc_dm1883.h"

bool dma_fitted(const rig_t *rig)
{
    return rig->setup.part->circuit && rig->board.present & FDC_DMA_HOLD;
}

void dma_arm(rig_t *rig)
{
    /* A count of 0 is the longest; the controller's interrupt ends the transfer. */
    for (unsigned name = FDC_DM_STATUS; name <= FDC_DM_ADDRESS_HIGH; name++)
        rig_write(rig, FDC_DMA_REGISTERS + name, 0);
    rig_write(rig, FDC_DMA_REGISTERS + FDC_DM_CONTROL,
              FDC_DM_TO_MEMORY | FDC_DM_DEVICE | FDC_DM_RUN);
}

void dma_collect(rig_t *rig, fdc_bytes_t *bytes)
{
    enum { LONGEST_TRANSFER_TICKS = 256 };

    rig_wait(rig, FDC_DMA_INTR_N, false, LONGEST_TRANSFER_TICKS);
    rig_wait(rig, FDC_DMA_HOLD, false, LONGEST_TRANSFER_TICKS);

    const unsigned low = rig_read(rig, FDC_DMA_REGISTERS + FDC_DM_ADDRESS_LOW);
    const unsigned size = low | (unsigned)rig_read(rig, FDC_DMA_REGISTERS + FDC_DM_ADDRESS_HIGH)
                                    << 8;

    rig_write(rig, FDC_DMA_POINTER_LOW, 0);
    rig_write(rig, FDC_DMA_POINTER_HIGH, 0);
    for (unsigned i = 0; i < size; i++)
        fdc_bytes_repeat(bytes, rig_read(rig, FDC_DMA_MEMORY), 1);
}
