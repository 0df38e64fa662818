/* Judges a sector of the three Scan commands (N26). */
#include "765/fdc_765_core.h"

enum { ANY_BYTE = 0xFF };

void fdc_765_scan_compare(fdc_765_t *fdc, uint8_t from_disk, uint8_t from_host)
{
    fdc->is.lower |= from_host != ANY_BYTE && from_disk < from_host;
    fdc->is.higher |= from_host != ANY_BYTE && from_disk > from_host;
}

bool fdc_765_scan_judge(fdc_765_t *fdc)
{
    fdc_765_logic_t *is = &fdc->is;
    const unsigned code = fdc_765_code(fdc);
    const bool too_low = is->lower && code != FDC_765_SCAN_LOW_OR_EQUAL;
    const bool too_high = is->higher && code != FDC_765_SCAN_HIGH_OR_EQUAL;

    if (is->skipped || too_low || too_high) {
        is->st2 |= FDC_765_ST2_SCAN_NOT_SATISFIED;
        return false;
    }
    if (!is->lower && !is->higher)
        is->st2 |= FDC_765_ST2_SCAN_HIT;
    return true;
}
