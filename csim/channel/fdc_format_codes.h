/* Western Digital's table of the bytes that Write Track turns into marks. Every core names marks
 * so. */
#ifndef FDC_FORMAT_CODES_H
#define FDC_FORMAT_CODES_H

#include "channel/fdc_encoder.h"

/* Translates `byte->data` in place, and returns whether the CRC starts with it. */
static inline bool fdc_format_code(fdc_encoder_byte_t *byte, bool mfm, bool has_sync_codes)
{
    const uint8_t code = byte->data;

    if ((code == 0xF5 || code == 0xF6) && has_sync_codes)
        byte->data = code == 0xF5 ? 0xA1 : 0xC2;
    if (mfm) {
        byte->clocks = code == 0xF5 ? 0xFB : code == 0xF6 ? 0xF7 : 0xFF;
        return code == 0xF5;
    }
    const bool opens_field = (code >= 0xF8 && code <= 0xFB) || code == 0xFE;
    byte->clocks = opens_field ? 0xC7 : code == 0xFC ? 0xD7 : 0xFF;
    return opens_field || (code == 0xF5 && has_sync_codes); /* D23 */
}

#endif
