/* The layout of an HxC file. Each block holds 256 bytes of side 0 and then 256 of side 1. */
#ifndef FDC_HFE_H
#define FDC_HFE_H

#include "base/fdc_bytes.h"

#include <string.h>

enum {
    /* Offsets in the header */
    FDC_HFE_REVISION = 8,
    FDC_HFE_CYLINDERS = 9,
    FDC_HFE_SIDES = 10,
    FDC_HFE_ENCODING = 11,
    FDC_HFE_KBPS = 12,
    FDC_HFE_RPM = 14,
    FDC_HFE_INTERFACE = 16,
    FDC_HFE_TABLE_BLOCK = 18,
    FDC_HFE_WRITE_ALLOWED = 20,
    FDC_HFE_SINGLE_STEP = 21,
    FDC_HFE_HEADER = 22,

    FDC_HFE_BLOCK = 512,
    FDC_HFE_HALF_BLOCK = 256,

    /* Version 3's opcodes, with the bits in the order of time */
    FDC_HFE_NOTHING = 0xF0,
    FDC_HFE_INDEX = 0xF1,
    FDC_HFE_BIT_TIME = 0xF2, /* in 1/36 us */
    FDC_HFE_SKIP_BITS = 0xF3,
    FDC_HFE_RANDOM = 0xF4
};

/* For a whole file of the named format, which is NULL for a disk with no image. */
static inline bool fdc_hfe_has_double_steps(const char *format, const fdc_bytes_t *file)
{
    return format && strcmp(format, "HFE") == 0 && file->at[FDC_HFE_SINGLE_STEP] == 0;
}

/* Of a side's byte, from that side's first. */
static inline size_t fdc_hfe_offset(size_t byte)
{
    return byte / FDC_HFE_HALF_BLOCK * FDC_HFE_BLOCK + byte % FDC_HFE_HALF_BLOCK;
}

/* The file has the first cell in bit 0. */
static inline uint8_t fdc_hfe_reversed(unsigned byte)
{
    byte = (byte & 0x0F) << 4 | byte >> 4;
    byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
    return (uint8_t)((byte & 0x55) << 1 | (byte >> 1 & 0x55));
}

#endif
