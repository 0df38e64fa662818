/* The status register: the results that commands leave, and the pins that Type I status follows. */
#include "wd/fdc_wd_command.h"

static unsigned bit_if(bool condition, unsigned bit)
{
    return condition ? bit : 0;
}

static bool bit7(const fdc_wd_t *wd)
{
    if (fdc_wd_is(wd, FDC_WD177X))
        return fdc_wd_high(wd, FDC_WD_MO);
    return !fdc_wd_ready(wd) && fdc_wd_high(wd, FDC_WD_MR_N);
}

static bool type1_bit5(const fdc_wd_t *wd)
{
    if (fdc_wd_is(wd, FDC_WD177X))
        return wd->spindle.spun_up;
    return fdc_wd_is(wd, FDC_MB89311) ||
           (fdc_wd_high(wd, FDC_WD_HLD) && fdc_wd_high(wd, FDC_WD_HLT));
}

uint8_t fdc_wd_status(const fdc_wd_t *wd)
{
    const bool promised =
        fdc_wd_pending(wd) && fdc_wd_op(wd->port.written) != FDC_WD_OP_FORCE_INTERRUPT;
    const unsigned common = wd->results | bit_if(bit7(wd), FDC_WD_S_NOT_READY) |
                            bit_if(wd->phase != FDC_WD_IDLE || promised, FDC_WD_S_BUSY);

    if (!wd->type1_status)
        return (uint8_t)(common | bit_if(fdc_wd_high(wd, FDC_WD_DRQ), FDC_WD_S_DRQ));
    return (uint8_t)(common | bit_if(!fdc_wd_high(wd, FDC_WD_WPRT_N), FDC_WD_S_PROTECTED) |
                     bit_if(type1_bit5(wd), FDC_WD_S_HEAD_LOADED) |
                     bit_if(!fdc_wd_high(wd, FDC_WD_TR00_N), FDC_WD_S_TRACK0) |
                     bit_if(!fdc_wd_high(wd, FDC_WD_IP_N), FDC_WD_S_INDEX));
}

void fdc_wd_status_clear(fdc_wd_t *wd, bool type1)
{
    wd->results = 0;
    wd->type1_status = type1;
}
