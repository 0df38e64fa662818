/* Judges each track by the others of its side and kind: one encoding, rate and sector size. */
#ifndef SURVEY_H
#define SURVEY_H

#include "disk/fdc_sectors.h"

enum { SECTOR_NUMBERS = UINT8_MAX + 1 };

typedef struct {
    bool has[SECTOR_NUMBERS];
    size_t count;
} numbers_t;

typedef struct {
    bool has_flux;     /* the caller's part */
    bool lost;         /* it has flux but no ID, between tracks that have some */
    bool rare_kind;    /* its side has more tracks of another */
    bool odd_numbers;  /* it has a sector that most of its kind lack */
    numbers_t missing; /* what it should have too */
} finding_t;

typedef struct {
    finding_t tracks[FDC_PLACES];
    size_t missing;
    unsigned typical[FDC_HEADS]; /* the place of a usual track, or FDC_PLACES */
} survey_t;

/* `survey` is zero but for `has_flux`. */
void survey_disk(survey_t *survey, const fdc_sectors_t *sectors);
numbers_t survey_numbers(const fdc_sector_track_t *track);
/* The commonest N of a track. */
uint8_t survey_size_code(const fdc_sector_track_t *track);

#endif
