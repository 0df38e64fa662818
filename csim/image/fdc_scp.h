/* The layout of a SuperCard Pro file. */
#ifndef FDC_SCP_H
#define FDC_SCP_H

#include <stddef.h>
#include <stdint.h>

enum {
    /* Offsets in the header */
    FDC_SCP_DISK_TYPE = 4,
    FDC_SCP_REVOLUTIONS = 5,
    FDC_SCP_FIRST_SLOT = 6,
    FDC_SCP_LAST_SLOT = 7,
    FDC_SCP_FLAGS = 8,
    FDC_SCP_WORD_BITS = 9,
    FDC_SCP_SIDES = 10,
    FDC_SCP_RESOLUTION = 11,
    FDC_SCP_CHECKSUM = 12,
    FDC_SCP_TABLE = 16,
    FDC_SCP_SLOTS = 168,

    /* Flags */
    FDC_SCP_INDEXED = 0x01,
    FDC_SCP_96_TPI = 0x02,
    FDC_SCP_360_RPM = 0x04,
    FDC_SCP_WRITABLE = 0x10,
    FDC_SCP_EXTENDED = 0x40,
    FDC_SCP_FOREIGN = 0x80,

    /* A track: "TRK", its slot, then duration, word count and word offset for each revolution */
    FDC_SCP_TRACK_HEADER = 4,
    FDC_SCP_REVOLUTION_HEADER = 12,

    FDC_SCP_UNIT_NS = 25,
    FDC_SCP_OVERFLOW = 65536 /* the units that a word of 0 adds to the next */
};

static inline uint32_t fdc_scp_checksum(const uint8_t *file, size_t size)
{
    uint32_t sum = 0;
    for (size_t i = FDC_SCP_TABLE; i < size; i++)
        sum += file[i];
    return sum;
}

#endif
