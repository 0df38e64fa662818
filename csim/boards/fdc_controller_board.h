/* What the boards share: each keeps its controller first in its state. */
#ifndef FDC_CONTROLLER_BOARD_H
#define FDC_CONTROLLER_BOARD_H

#include "parts/fdc_parts.h"
#include "state/fdc_keep.h"

#define FDC_BOARD_IDLE_INPUTS                                                                      \
    (FDC_WD_MR_N | FDC_WD_DDEN_N | FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N |     \
     FDC_WD_WF_N)

static inline void fdc_controller_init(fdc_wd_t *wd, const char *name)
{
    const fdc_part_t *part = fdc_part_find(name);
    fdc_wd_init(wd, &part->features, fdc_part_pin_set(part));
}

/* The board's inputs go straight to the controller, but for read data. */
static inline void fdc_controller_set_inputs(fdc_wd_t *wd, fdc_pins_t inputs)
{
    fdc_wd_set_inputs(wd, (FDC_BOARD_IDLE_INPUTS | FDC_WD_READY | FDC_WD_HLT) & ~FDC_WD_RD_N,
                      inputs);
}

static inline void fdc_controller_tick(fdc_wd_t *wd, bool pulse)
{
    const uint64_t now = wd->now;
    fdc_flux_t flux = {&now, &now + pulse};
    fdc_wd_run(wd, 1, &flux);
}

#endif
