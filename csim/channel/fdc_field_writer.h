/* Lays out IBM fields a byte at a time: a whole track from its index, or one data field. */
#ifndef FDC_FIELD_WRITER_H
#define FDC_FIELD_WRITER_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { FDC_INDEX_FIELD, FDC_FIRST_ID, FDC_DATA_FIELD, FDC_LATER_ID } fdc_field_t;

/* The runs of bytes that make a field, with the gap before it. */
typedef enum {
    FDC_RUN_GAP,
    FDC_RUN_ZEROS,
    FDC_RUN_SYNC,
    FDC_RUN_MARK,
    FDC_RUN_BODY,
    FDC_RUN_CRC,
    FDC_RUN_LAST_GAP
} fdc_run_t;

/* All zero is the start of a track. */
typedef struct {
    uint8_t field;  /* fdc_field_t */
    uint8_t run;    /* fdc_run_t */
    uint16_t count; /* bytes of the run so far */
} fdc_field_writer_t;

typedef struct {
    bool mfm, deleted;
    bool more;          /* another sector follows this field */
    bool long_gap;      /* 41 bytes between ID and data, for a pre-erase head */
    uint8_t sector_gap; /* 0 is 256 */
    uint16_t length;    /* of a data field */
} fdc_field_style_t;

typedef struct {
    fdc_run_t run;
    unsigned place; /* in the run */
    uint8_t code;   /* for fdc_format_code(); the user supplies bodies and CRCs */
    bool ends_run, ends_field;
} fdc_field_byte_t;

static inline bool fdc_field_writer_in_id(const fdc_field_writer_t *self)
{
    return self->field == FDC_FIRST_ID || self->field == FDC_LATER_ID;
}

fdc_field_byte_t fdc_field_writer_next(fdc_field_writer_t *self, const fdc_field_style_t *style);

#endif
