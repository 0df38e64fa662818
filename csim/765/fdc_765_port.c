/* The data register and its handshake, the main status register, and the interrupt. */
#include "765/fdc_765_core.h"

/* The ticks that the datasheet gives the host for a byte (Read Data Command). */
enum { READ_MFM = 208, READ_FM = 432, READ_PERPENDICULAR = 252 };
enum { GRACE = 3 }; /* for an access that begins at the limit */

static inline unsigned service_ticks(const fdc_765_t *fdc)
{
    if (fdc_765_writes(fdc))
        return fdc_765_feature(fdc, fdc->is.mfm ? FDC_765_T_WRITE_MFM : FDC_765_T_WRITE_FM);
    if (!fdc->is.mfm)
        return READ_FM;
    return fdc->xrate == FDC_765_RATE_1000 ? READ_PERPENDICULAR : READ_MFM;
}

static inline void raise_request(fdc_765_t *fdc, bool to_host)
{
    fdc->is.port.request = true;
    fdc->is.port.to_host = to_host;
    fdc->is.port.by_dma = fdc->is.phase == FDC_765_EXECUTE && !fdc->non_dma;
    fdc->is.port.delay = (uint8_t)fdc_765_feature(fdc, FDC_765_T_DRQ);
    fdc->is.port.late_at =
        fdc->now + 1 + service_ticks(fdc) + GRACE + (fdc->is.port.by_dma ? fdc->is.port.delay : 0U);
}

void fdc_765_ask(fdc_765_t *fdc)
{
    raise_request(fdc, false);
}

void fdc_765_offer(fdc_765_t *fdc, uint8_t byte)
{
    raise_request(fdc, true);
    fdc->is.port.data = byte;
}

static inline uint8_t status_with(const fdc_765_t *fdc, bool stale, bool busy)
{
    unsigned status = fdc_765_units_busy(fdc);

    if (fdc_765_wants_processor(fdc) || stale)
        status |= FDC_765_MSR_REQUEST | (fdc->is.port.to_host ? FDC_765_MSR_TO_HOST : 0);
    if (fdc->non_dma && fdc_765_executing(fdc) && fdc_765_head_in_use(fdc))
        status |= FDC_765_MSR_NON_DMA;
    return (uint8_t)(busy ? status | FDC_765_MSR_BUSY : status);
}

uint8_t fdc_765_status(const fdc_765_t *fdc)
{
    if (fdc->is.phase == FDC_765_EXECUTE) /* where a host polls the most */
        return status_with(fdc, false, true);
    return status_with(fdc, fdc_765_is_stale(fdc), fdc_765_busy(fdc));
}

/* DACK alone serves a request, so that a DMA controller's verify cycles work. */
void fdc_765_acknowledge(fdc_765_t *fdc)
{
    fdc->is.port.missed = false;
    if (fdc->is.port.by_dma)
        fdc->is.port.request = false;
}

void fdc_765_data_write(fdc_765_t *fdc, bool dack, uint8_t value)
{
    if (!fdc->is.port.to_host && (fdc->is.port.by_dma ? dack : fdc->is.port.request)) {
        fdc->is.port.request = false;
        fdc->is.port.data = value;
    }
}
