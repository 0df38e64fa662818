/* One warning for all that a loader could not follow. */
#ifndef FDC_DOUBTS_H
#define FDC_DOUBTS_H

#include "image/fdc_image.h"

/* Names each phrase whose count is not 0, if there is one. */
static inline void fdc_loader_doubt(const fdc_loader_t *loader, const char *const *phrases,
                                    const size_t *counts, size_t kinds)
{
    char list[sizeof loader->message->text] = "";

    fdc_list_counts(list, sizeof list, phrases, counts, kinds);
    if (list[0])
        fdc_say(loader->message, loader->path, "warning: %s", list);
}

#endif
