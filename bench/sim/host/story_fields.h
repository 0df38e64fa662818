/* Names the bytes that pass the head. It has a separator of its own, since the chip's runs only
 * while the chip reads. Zeros are known to be sync only once their mark has come, so it tells of
 * each byte some way behind the head. */
#ifndef STORY_FIELDS_H
#define STORY_FIELDS_H

#include "engine/engine.h"

/* Room for the longest usual sync field and its mark. */
enum { STORY_HELD_CELLS = 20 * FDC_BYTE_CELLS };

typedef struct {
    const engine_setup_t *setup;
    fdc_read_path_t separator;
    uint64_t newest; /* cells, the last in bit 0 */
    struct {
        double ps;
        bool full;
    } cells[STORY_HELD_CELLS];
    unsigned first, count; /* of those that are held, in a ring */
    unsigned field_cells;  /* still to pass the head */

    /* Of the field that is being told */
    const char *name;
    bool has_flux;         /* its last byte had some */
    unsigned bytes_left;   /* with its CRC */
    unsigned sector_bytes; /* by the last ID */
} story_fields_t;

void story_fields_init(story_fields_t *self, const engine_setup_t *setup);
/* Only the first of these ticks can have a pulse. */
void story_fields_run(story_fields_t *self, bool mfm, uint64_t start, uint32_t ticks, bool pulse);
/* Nothing before this is still to be told. */
double story_fields_told_ps(const story_fields_t *self);
void story_fields_finish(story_fields_t *self);

#endif
