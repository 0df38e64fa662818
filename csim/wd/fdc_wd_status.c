/* The status register: the results that commands leave, and the pins that Type I status follows. */
#include "wd/fdc_wd_command.h"

static unsigned bit_if(bool condition, unsigned bit)
{
    return condition ? bit : 0;
}

uint8_t fdc_wd_status(const fdc_wd_t *wd)
{
    const bool promised =
        fdc_wd_pending(wd) && fdc_wd_op(wd->port.written) != FDC_WD_OP_FORCE_INTERRUPT;
    const unsigned common = wd->results | bit_if(fdc_wd_high(wd, FDC_WD_MO), FDC_WD_S_MOTOR_ON) |
                            bit_if(wd->phase != FDC_WD_IDLE || promised, FDC_WD_S_BUSY);

    if (!wd->type1_status)
        return (uint8_t)(common | bit_if(fdc_wd_high(wd, FDC_WD_DRQ), FDC_WD_S_DRQ));
    return (uint8_t)(common | bit_if(!fdc_wd_high(wd, FDC_WD_WPRT_N), FDC_WD_S_PROTECTED) |
                     bit_if(wd->spindle.spun_up, FDC_WD_S_SPUN_UP) |
                     bit_if(!fdc_wd_high(wd, FDC_WD_TR00_N), FDC_WD_S_TRACK0) |
                     bit_if(!fdc_wd_high(wd, FDC_WD_IP_N), FDC_WD_S_INDEX));
}

void fdc_wd_status_clear(fdc_wd_t *wd, bool type1)
{
    wd->results = 0;
    wd->type1_status = type1;
}
