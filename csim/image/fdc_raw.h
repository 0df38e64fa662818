/* What the formats share that hold sectors of one size in order, with no IDs. */
#ifndef FDC_RAW_H
#define FDC_RAW_H

#include "image/fdc_image.h"

enum { FDC_RAW_MOST_CYLINDERS = 86 }; /* that a drive reaches; more mean another shape */

typedef enum {
    FDC_SIDES_PLAIN,
    FDC_SIDES_ALL_H0, /* every ID has head 0 */
    FDC_SIDES_SWAPPED /* head 0 of the file and of the IDs lies on side 1 */
} fdc_sides_t;

typedef struct {
    fdc_geometry_t geometry;
    fdc_sides_t sides;
    unsigned first_cylinder; /* those before it are unformatted */
    size_t trailer;          /* bytes at the file's end that are no sectors */
    bool may_be_short;       /* its tools leave out the sectors that are not in use */
    bool trsdos;             /* the format has no marks, and TRSDOS needs FA on its directory */
} fdc_raw_shape_t;

static inline bool fdc_raw_has_odd_mark(const fdc_raw_shape_t *shape, unsigned cylinder)
{
    enum { TRSDOS_DIRECTORY = 17 };

    return shape->trsdos && cylinder == TRSDOS_DIRECTORY;
}

static inline size_t fdc_cylinder_size(const fdc_geometry_t *geometry)
{
    return (size_t)geometry->heads * geometry->sectors * geometry->sector_size;
}

/* How many cylinders those bytes reach into. */
static inline unsigned fdc_cylinders_for(const fdc_geometry_t *geometry, size_t bytes)
{
    return (unsigned)((bytes + fdc_cylinder_size(geometry) - 1) / fdc_cylinder_size(geometry));
}

/* fdc_raw_load.c. Makes the disk from `size` bytes, and from zeros behind them. */
bool fdc_raw_lay(const fdc_loader_t *loader, const fdc_raw_shape_t *shape, const uint8_t *data,
                 size_t size);
fdc_recording_t fdc_raw_recording(const fdc_geometry_t *geometry);

/* fdc_raw_guess.c. The geometry from the content alone. */
bool fdc_raw_guess(const fdc_loader_t *loader, fdc_geometry_t *geometry);
bool fdc_raw_boot_sector(const fdc_loader_t *loader, fdc_geometry_t *geometry);
/* Whether the file is that disk, perhaps with spare cylinders, which are then added. */
bool fdc_raw_fits(const fdc_loader_t *loader, fdc_geometry_t *geometry);
/* Warns that the geometry is a guess. Returns true. */
bool fdc_raw_say_guess(const fdc_loader_t *loader, const fdc_geometry_t *geometry, const char *why);

/* fdc_raw_names.c. The shape from the extension, or else from the content. */
bool fdc_raw_shape_of(const fdc_loader_t *loader, fdc_raw_shape_t *shape);
fdc_sides_t fdc_raw_sides_of(const char *path);
fdc_geometry_t fdc_atari_geometry(unsigned cylinders, unsigned heads, unsigned sectors);

/* fdc_raw_save.c. The shape that holds most of the sectors; false if there are none. */
bool fdc_raw_common_shape(const fdc_saver_t *saver, fdc_raw_shape_t *shape);
void fdc_raw_gather(const fdc_saver_t *saver, const fdc_raw_shape_t *shape, fdc_bytes_t *bytes);
/* The sector that the image holds for that number, or NULL. */
const fdc_sector_t *fdc_raw_chosen(const fdc_sector_track_t *track, unsigned r, size_t size);

/* fdc_raw_losses.c. Warns of what the new file drops, and if it would load as another disk. */
void fdc_raw_report(const fdc_saver_t *saver, const fdc_raw_shape_t *shape, bool has_header);

#endif
