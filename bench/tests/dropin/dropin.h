/* The bench of the drop-in tops: fdcsim's commands, on an engine that has a card for its drives. */
#ifndef DROPIN_H
#define DROPIN_H

#include "host/options.h"
#include "util/report.h"
#include "virtual_drive/fdc_dropin.h"

typedef struct {
    const fdc_part_t *controller;
    const char *variant; /* "small", "quick" or "full"; NULL for the usual parameters */
    fdc_vd_config_t config;
    unsigned clocks; /* in a tick */
    double delay_ps; /* the host's longest */
    bool steady;     /* it always takes that long */
    bool counts;     /* say how many blocks went each way */
    bool turbo, pauses;
    fdc_vd_format_t format;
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
/* Random writes and mishaps on the images that it is given. Prints the scoreboard's counts. */
exit_status_t dropin_guest(const options_t *options);

#endif
