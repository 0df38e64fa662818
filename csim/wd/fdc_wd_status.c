/* The status register: the results that commands leave, and the pins that Type I status follows. */
#include "wd/fdc_wd_command.h"

static unsigned bit_if(bool condition, unsigned bit)
{
    return condition ? bit : 0;
}

static bool bit7(const fdc_wd_t *wd)
{
    if (fdc_wd_has(wd, FDC_WD_MOTOR))
        return fdc_wd_high(wd, FDC_WD_MO);
    return !fdc_wd_ready(wd) && fdc_wd_high(wd, FDC_WD_MR_N);
}

static bool busy(const fdc_wd_t *wd)
{
    if (fdc_wd_command_on_its_way(wd) && fdc_wd_op(wd->port.written) != FDC_WD_OP_FORCE_INTERRUPT)
        return true;
    return wd->phase != FDC_WD_IDLE && wd->phase <= FDC_WD_FORCE && !(wd->strict && wd->clearing);
}

static unsigned type1_bits(const fdc_wd_t *wd)
{
    const bool bit5 = fdc_wd_has(wd, FDC_WD_TYPE1_SETS_BIT5)
                          ? wd->results & FDC_WD_S_SPUN_UP
                          : fdc_wd_high(wd, FDC_WD_HLD) && fdc_wd_high(wd, FDC_WD_HLT);

    return (wd->results & (FDC_WD_S_SEEK_ERROR | FDC_WD_S_CRC_ERROR)) |
           bit_if(!fdc_wd_high(wd, FDC_WD_WPRT_N), FDC_WD_S_PROTECTED) |
           bit_if(bit5, FDC_WD_S_HEAD_LOADED) |
           bit_if(!fdc_wd_high(wd, FDC_WD_TR00_N), FDC_WD_S_TRACK0) |
           bit_if(!fdc_wd_high(wd, FDC_WD_IP_N), FDC_WD_S_INDEX);
}

uint8_t fdc_wd_status(const fdc_wd_t *wd)
{
    const unsigned own = wd->type1_status
                             ? type1_bits(wd)
                             : wd->results | bit_if(fdc_wd_high(wd, FDC_WD_DRQ), FDC_WD_S_DRQ);

    return (uint8_t)(own | bit_if(bit7(wd), FDC_WD_S_NOT_READY) | bit_if(busy(wd), FDC_WD_S_BUSY));
}

/* The die shows Type I status whatever the command, until it has decoded it (D29). */
void fdc_wd_status_start(fdc_wd_t *wd, bool type1)
{
    wd->type1_status = type1 || wd->strict;
    if (fdc_wd_has(wd, FDC_WD_MOTOR))
        fdc_wd_status_clear(wd);
    else
        wd->clearing = true;
}

void fdc_wd_status_clear(fdc_wd_t *wd)
{
    wd->results = 0;
    wd->clearing = false;
    wd->request.late = false;
    fdc_wd_drive(wd, FDC_WD_DRQ, false);
}
