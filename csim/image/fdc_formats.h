/* The one table of image formats. */
#ifndef FDC_FORMATS_H
#define FDC_FORMATS_H

#include "image/fdc_image.h"

enum { FDC_MOST_SIGNATURES = 3 };

typedef struct {
    const char *name;
    const char *signatures[FDC_MOST_SIGNATURES];
    bool (*looks_like)(const fdc_loader_t *loader); /* for a format with none; tried in order */
    bool (*load)(const fdc_loader_t *loader);
    const char *extensions; /* that it is saved under, each with a space behind */
    bool (*save)(fdc_saver_t *saver);
    bool saves_flux;      /* and needs no sectors */
    bool read_back;       /* to find what saving has dropped */
    const char *known_by; /* for the manual, where `looks_like` takes more than the structure */
    const char *advice;   /* for a format that has no `load`, and is refused by name */
} fdc_format_t;

/* NULL past the last. */
const fdc_format_t *fdc_format_at(size_t index);

#endif
