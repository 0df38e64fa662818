/* DRQ, and whether the host answered it in time. Unless strict, it has until the next byte. */
#include "wd/fdc_wd_core.h"

enum { BITS_TO_READ = 7, BITS_TO_WRITE = 6 }; /* D33 */

static void allow(fdc_wd_t *wd, uint8_t bits)
{
    wd->request.bits_left = wd->strict ? bits : 0;
    wd->request.late = false;
}

void fdc_wd_request_tick(fdc_wd_t *wd, bool beat)
{
    if (!fdc_wd_high(wd, FDC_WD_DRQ))
        wd->request.bits_left = 0;
    if (!beat || !wd->request.bits_left)
        return;
    wd->request.bits_left--;
    if (wd->request.bits_left == 0)
        wd->request.late = true;
}

bool fdc_wd_host_in_time(fdc_wd_t *wd)
{
    if (!fdc_wd_high(wd, FDC_WD_DRQ) && !wd->request.late)
        return true;
    wd->results |= FDC_WD_S_LOST_DATA;
    return false;
}

void fdc_wd_deliver(fdc_wd_t *wd, uint8_t byte)
{
    fdc_wd_host_in_time(wd);
    allow(wd, BITS_TO_READ);
    wd->data = byte;
    fdc_wd_drive(wd, FDC_WD_DRQ, true);
}

void fdc_wd_load(fdc_wd_t *wd, fdc_wd_tick_t *tick, fdc_wd_put_t put, uint8_t code)
{
    allow(wd, BITS_TO_WRITE);
    tick->load = true;
    tick->put = put;
    tick->code = code;
    tick->bits = FDC_WD_BYTE_BITS;
}

void fdc_wd_load_from_host(fdc_wd_t *wd, fdc_wd_tick_t *tick, fdc_wd_put_t put, bool wants_more)
{
    /* A byte that came late is still in the register, so no other is asked for. */
    const bool asks = wants_more && !wd->request.late;

    fdc_wd_load(wd, tick, put, fdc_wd_host_in_time(wd) ? wd->data : 0x00);
    if (asks)
        fdc_wd_drive(wd, FDC_WD_DRQ, true);
}
