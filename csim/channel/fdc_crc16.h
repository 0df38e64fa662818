/* The CRC of IBM fields (x^16 + x^12 + x^5 + 1). A field and its own two CRC bytes leave zero. */
#ifndef FDC_CRC16_H
#define FDC_CRC16_H

#include <stdbool.h>
#include <stdint.h>

enum { FDC_CRC16_PRESET = 0xFFFF };

static inline uint16_t fdc_crc16_add(uint16_t crc, uint8_t byte)
{
    unsigned folded = (unsigned)(crc >> 8) ^ byte;
    folded ^= folded >> 4;
    return (uint16_t)((unsigned)crc << 8 ^ folded << 12 ^ folded << 5 ^ folded);
}

/* Starts a field at its FM mark or at an MFM A1 sync, which always counts as the third. */
static inline uint16_t fdc_crc16_first(bool mfm, uint8_t byte)
{
    const uint16_t after_two_a1 = fdc_crc16_add(fdc_crc16_add(FDC_CRC16_PRESET, 0xA1), 0xA1);
    return fdc_crc16_add(mfm ? after_two_a1 : FDC_CRC16_PRESET, byte);
}

#endif
