/* A datasheet's timing rows, from vectors/timing; doc/timing-vectors.md gives the columns. */
#ifndef TIMING_TABLE_H
#define TIMING_TABLE_H

#include "fdc/chip.h"

typedef enum { TIMING_INPUT, TIMING_OUTPUT, TIMING_ELECTRICAL } timing_kind_t;

/* In ps, or an electrical row's own unit; NAN where there is none. */
typedef struct {
    double min, typ, max;
} timing_limits_t;

typedef struct {
    unsigned line;
    const char *symbol, *condition, *unit, *note;
    const char *roles; /* the experiments that it belongs to, with spaces between */
    timing_limits_t printed;
    double min, typ, max; /* what the part is held to: the same, unless it deviates */
    bool deviates;
    timing_kind_t kind;
    bool below_a_clock; /* only the SystemC bench can reach it */
    bool names_part;    /* and does not just hold for all */
} timing_row_t;

typedef struct {
    char path[4096];
    char *text;
    timing_row_t *rows; /* those that hold for the part */
    size_t count;
} timing_table_t;

/* From FAMILY.tsv in `folder` or, if that is NULL, as built in. Dies on a bad file. */
void timing_table_load(timing_table_t *table, const fdc_part_t *part, const char *folder);
void timing_table_free(timing_table_t *table);
/* The next row with that role, and that condition or none; NULL for `condition` takes any. */
const timing_row_t *timing_next(const timing_table_t *table, const timing_row_t *after,
                                const char *role, const char *condition);

static inline const timing_row_t *timing_find(const timing_table_t *table, const char *role,
                                              const char *condition)
{
    return timing_next(table, NULL, role, condition);
}

/* The same for a row whose min a host needs. Dies if there is none. */
const timing_row_t *timing_row(const timing_table_t *table, const char *role,
                               const char *condition);

/* Made from vectors/timing at build time; ends with a NULL family. */
typedef struct {
    const char *family;
    const char *text;
} timing_file_t;
extern const timing_file_t TIMING_FILES[];

#endif
