/* The command line. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "engine/engine.h"

typedef enum { ENCODING_DETECT, ENCODING_FM, ENCODING_MFM } encoding_t;

typedef struct {
    const char *program, *command;
    char **operands;
    int operand_count;
    const char **repeatable; /* the words that a repeat of this run needs again; ends with NULL */

    const fdc_part_t *part; /* NULL unless given */
    engine_opener_t *open_engine;
    engine_kind_t engine;
    uint32_t seed;
    fdc_separator_t separator;
    bool separator_given;
    bool strict;
    fdc_impairments_t impairments;
    bool impaired;
    fdc_geometry_t geometry; /* with no cylinders unless given */
    trace_window_t trace;
    const char *mismatch_folder; /* NULL for no waveform */
    const char *vectors;         /* NULL for the built-in tables */

    const char *output, *plot;
    unsigned first_cylinder, last_cylinder, retries, kbps;
    encoding_t encoding;
    bool json;
    bool quiet;              /* a second pass does not repeat what the first has said */
    const char *read_option; /* the name of one that only `read` has, or NULL */

    /* Only in the conformance kit */
    bool transcribes, ignores_times;
    unsigned patience_s; /* 0 for the usual */
} options_t;

/* Dies on a wrong call. */
void options_parse(options_t *options, int argc, char **argv);
const fdc_part_t *options_part(const options_t *options);
/* The same, but dies if that is a support chip. */
const fdc_part_t *options_controller(const options_t *options);

static inline const fdc_geometry_t *options_geometry(const options_t *options)
{
    return options->geometry.cylinders ? &options->geometry : NULL;
}

#endif
