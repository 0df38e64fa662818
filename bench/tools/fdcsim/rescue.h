/* The second try that `read` gives to damaged tracks, and its account of each bad sector. */
#ifndef RESCUE_H
#define RESCUE_H

#include "fdcsim/survey.h"
#include "host/options.h"

/* Unless a separator was asked for, reads the doubtful tracks again with the compensated one, and
 * brings `sectors` and `survey` up to date. Then says what was tried on each sector that is bad. */
void rescue(const options_t *options, fdc_disk_t *disk, fdc_sectors_t *sectors, survey_t *survey);

#endif
