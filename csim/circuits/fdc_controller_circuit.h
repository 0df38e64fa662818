/* What the circuits around a controller share: each keeps it first in its state. */
#ifndef FDC_CONTROLLER_CIRCUIT_H
#define FDC_CONTROLLER_CIRCUIT_H

#include "circuits/fdc_circuit.h"
#include "support/fdc_support_keep.h"
#include "wd/fdc_wd_core.h"

#define FDC_CONTROLLER_IDLE_INPUTS                                                                 \
    (FDC_WD_MR_N | FDC_WD_DDEN_N | FDC_WD_RD_N | FDC_WD_IP_N | FDC_WD_TR00_N | FDC_WD_WPRT_N |     \
     FDC_WD_WF_N)

/* The circuit's inputs go straight to the controller, but for read data. */
static inline void fdc_controller_set_inputs(fdc_wd_t *wd, fdc_pins_t inputs)
{
    fdc_wd_set_inputs(wd, (FDC_CONTROLLER_IDLE_INPUTS | FDC_WD_READY | FDC_WD_HLT) & ~FDC_WD_RD_N,
                      inputs);
}

static inline void fdc_controller_tick(fdc_wd_t *wd, bool pulse)
{
    const uint64_t now = wd->now;
    fdc_flux_t flux = {&now, &now + pulse};
    fdc_wd_run(wd, 1, &flux);
}

#endif
