/* The bench of the drop-in tops: fdcsim's commands, on an engine that has a card for its drives. */
#ifndef DROPIN_H
#define DROPIN_H

#include "host/options.h"
#include "util/report.h"
#include "virtual_drive/fdc_dropin.h"

typedef struct {
    const fdc_part_t *controller;
    bool wide;
    unsigned clocks; /* in a tick */
    double delay_ps; /* the host's longest */
    bool turbo, pauses;
    bool decodes; /* the geometry, for `machine` */
    fdc_vd_machine_t machine;
    uint32_t geometry;
    const char *image; /* in drive 0 from the start, or NULL */
    bool readonly;
} dropin_settings_t;

extern dropin_settings_t dropin_settings;

engine_opener_t engine_dropin;

/* The Z80 formats, writes and reads the image, or with "scatter" reads sectors all over it. */
exit_status_t dropin_z80(const options_t *options);

#endif
