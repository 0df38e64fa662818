/* What a WD or 765 controller is doing, as far as its host could tell. */
#include "765/fdc_765_core.h"
#include "parts/fdc_parts.h"

bool fdc_chip_asks(const fdc_chip_t *chip)
{
    if (fdc_chip_is_wd(chip)) {
        const fdc_wd_t *wd = fdc_chip_core(chip);
        return fdc_wd_high(wd, FDC_WD_DRQ) && (fdc_wd_status(wd) & FDC_WD_S_BUSY);
    }

    const fdc_765_t *fdc = fdc_chip_core(chip);
    return fdc->is.phase == FDC_765_EXECUTE && fdc->is.port.request &&
           (fdc->outputs & (FDC_765_DRQ | FDC_765_INTRQ));
}

bool fdc_chip_works(const fdc_chip_t *chip)
{
    if (fdc_chip_is_wd(chip)) {
        const fdc_wd_t *wd = fdc_chip_core(chip);
        return (fdc_wd_status(wd) & FDC_WD_S_BUSY) && !fdc_wd_high(wd, FDC_WD_INTRQ);
    }

    const fdc_765_t *fdc = fdc_chip_core(chip);
    return (fdc_765_executing(fdc) || fdc_765_units_busy(fdc)) && !fdc_765_interrupts(fdc) &&
           (fdc->cr0 & FDC_765_CR0_ENID);
}

bool fdc_chip_heeds_read(const fdc_chip_t *chip, unsigned address)
{
    if (fdc_chip_is_wd(chip)) {
        const unsigned target = address % 4;
        return target == FDC_WD_DATA ||
               (target == FDC_WD_STATUS && fdc_wd_high(fdc_chip_core(chip), FDC_WD_INTRQ));
    }
    return fdc_765_register_at(fdc_chip_core(chip), address) == FDC_765_DATA;
}
