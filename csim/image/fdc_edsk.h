/* The Amstrad CPC's DSK and its extended form: sectors with the status that a uPD765 gave. */
#ifndef FDC_EDSK_H
#define FDC_EDSK_H

#include "image/fdc_image.h"

enum { CYLINDERS = 0x30, SIDES = 0x31, TRACK_SIZE = 0x32, SIZES = 0x34, PAGE = 256 };
/* In a track's header, and in each of its entries */
enum { TRACK = 0x10, SIDE, RATE, RECORDING, SIZE_CODE, COUNT, GAP, FILLER, ENTRIES };
enum { ST1 = 4, ST2, LENGTH, ENTRY = 8 };
enum { FM = 1, MFM = 2, MISSING_MARK = 0x01, BAD_CRC = 0x20, CONTROL_MARK = 0x40 };

#define TRACK_SIGNATURE "Track-Info\r\n"
/* With its closing NUL, 15 bytes. */
#define OFFSETS_SIGNATURE "Offset-Info\r\n\0"

static inline size_t in_pages(size_t size)
{
    return (size + PAGE - 1) / PAGE * PAGE;
}

#endif
