/* The host's addresses on the FD1791 and DM1883 board. The controller's own come first. */
#ifndef FDC_DMA_BOARD_H
#define FDC_DMA_BOARD_H

enum { FDC_DMA_REGISTERS = 8, FDC_DMA_POINTER_LOW = 16, FDC_DMA_POINTER_HIGH, FDC_DMA_MEMORY };
enum { FDC_DMA_MEMORY_BYTES = 16384 };

#endif
