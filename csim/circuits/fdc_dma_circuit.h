/* The host's addresses on the FD1791 and DM1883 circuit. The controller's own come first. */
#ifndef FDC_DMA_CIRCUIT_H
#define FDC_DMA_CIRCUIT_H

#include "fdc/chip.h"

/* Its own outputs. */
#define FDC_DMA_INTR_N ((fdc_pins_t)1 << 62)
#define FDC_DMA_HOLD ((fdc_pins_t)1 << 63)

enum { FDC_DMA_REGISTERS = 8, FDC_DMA_POINTER_LOW = 16, FDC_DMA_POINTER_HIGH, FDC_DMA_MEMORY };
enum { FDC_DMA_MEMORY_BYTES = 16384 };

#endif
