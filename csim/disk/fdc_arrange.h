/* Where the sectors lie on a track whose image says more than their order. */
#ifndef FDC_ARRANGE_H
#define FDC_ARRANGE_H

#include "disk/fdc_layout.h"

/* In bytes of the track's density. */
typedef struct {
    size_t id;      /* from the index to the ID's mark */
    size_t to_data; /* from there to the first byte of data */
    size_t step;    /* from the ID before, if an earlier sector's bytes hold this ID; or 0 */
} fdc_spot_t;

typedef struct {
    const fdc_sector_track_t *track;
    const fdc_plan_t *plan;
    size_t length; /* of the turn */
    bool measured; /* the spots are those that the image gives */
    fdc_spot_t spots[FDC_MOST_SECTORS];
} fdc_arrangement_t;

/* Both are false if the sectors cannot lie so in one turn. `nested` lets a sector start where the
 * bytes of an earlier one hold its ID; whether the two agree from there on is not checked. */
bool fdc_arrange_as_measured(fdc_arrangement_t *self, const fdc_sector_track_t *track, unsigned rpm,
                             bool nested);
bool fdc_arrange_by_gaps(fdc_arrangement_t *self, const fdc_sector_track_t *track, unsigned rpm,
                         bool nested);

#endif
