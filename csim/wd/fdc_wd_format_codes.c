/* The datasheet's table of the bytes that Write Track turns into marks. */
#include "wd/fdc_wd_core.h"

bool fdc_wd_translate(const fdc_wd_t *wd, uint8_t code, fdc_encoder_byte_t *byte)
{
    byte->data = code;
    if ((code == 0xF5 || code == 0xF6) && !fdc_wd_is(wd, FDC_FD1771))
        byte->data = code == 0xF5 ? 0xA1 : 0xC2;
    if (fdc_wd_mfm(wd)) {
        byte->clocks = code == 0xF5 ? 0xFB : code == 0xF6 ? 0xF7 : 0xFF;
        return code == 0xF5;
    }
    const bool opens_field = (code >= 0xF8 && code <= 0xFB) || code == 0xFE;
    byte->clocks = opens_field ? 0xC7 : code == 0xFC ? 0xD7 : 0xFF;
    return opens_field;
}
