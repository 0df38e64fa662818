/* What a read found, for people and for programs. */
#ifndef SECTOR_REPORT_H
#define SECTOR_REPORT_H

#include "fdcsim/survey.h"

#include <stdio.h>

typedef struct {
    size_t good, bad;
} sector_count_t;

const char *sector_status_name(fdc_sector_status_t status);
sector_count_t sector_count(const fdc_sectors_t *sectors);
void sector_json(FILE *out, unsigned cylinder, unsigned head, const fdc_sector_track_t *track);
/* Cylinders across, sector numbers down, in colour on a terminal. */
void sector_map(FILE *out, const fdc_sectors_t *sectors, const survey_t *survey);

#endif
