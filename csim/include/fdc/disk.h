/* Public. A disk whose tracks are flux, and the images that hold one; see doc/disks.md.
 * Use one disk from one thread at a time. */
#ifndef FDC_DISK_H
#define FDC_DISK_H

#include "fdc/api.h"

FDC_BEGIN_API

typedef struct fdc_disk fdc_disk_t;

/* The shape of a raw image. */
typedef struct {
    unsigned cylinders, heads, sectors, sector_size;
    unsigned first_sector; /* usually 1 */
    bool fm;
    bool sides_apart;   /* all of side 0 comes before side 1 */
    unsigned kbps, rpm; /* 0 for the usual ones of such a track */
} fdc_geometry_t;

/* An unformatted disk for a drive of that speed. NULL if out of memory or rpm is not 30 to 6000. */
fdc_disk_t *fdc_disk_blank(unsigned rpm);
void fdc_disk_free(fdc_disk_t *disk);

/* These know the format by the content, and return NULL on failure. `geometry` is for a raw image,
 * and may be NULL. The disk keeps its own copy of `image`. */
fdc_disk_t *fdc_disk_load(const char *path, const fdc_geometry_t *geometry, fdc_message_t *message);
fdc_disk_t *fdc_disk_load_memory(const void *image, size_t size, const fdc_geometry_t *geometry,
                                 fdc_message_t *message);

/* Takes the format from the extension. On failure any old file stays whole. */
bool fdc_disk_save(fdc_disk_t *disk, const char *path, fdc_message_t *message);
/* `name` is a file name, or only an extension such as ".imd". Returns the image, which the caller
 * gives to free(), or NULL. */
void *fdc_disk_save_memory(fdc_disk_t *disk, const char *name, size_t *size,
                           fdc_message_t *message);

/* The speed of the drive that the disk was made for. */
unsigned fdc_disk_rpm(const fdc_disk_t *disk);
/* Whether any track differs from the image that was loaded. */
bool fdc_disk_is_written(const fdc_disk_t *disk);
/* Whether a write, a loaded state or a rewind has changed a track since the disk was opened or
 * marked saved. fdc_disk_save() marks it; after fdc_disk_save_memory() that is up to you. */
bool fdc_disk_is_unsaved(const fdc_disk_t *disk);
void fdc_disk_mark_saved(fdc_disk_t *disk);
/* The name of the format that it was loaded from, or NULL. */
const char *fdc_disk_format(const fdc_disk_t *disk);
/* Reads the whole disk, and gives the cylinders and heads that have sectors and the shape of the
 * first of its fullest tracks. False if it has no sector, or if memory runs out. */
bool fdc_disk_geometry(fdc_disk_t *disk, fdc_geometry_t *geometry);
/* The disk's own tab, which some formats save. A drive senses it when the disk is inserted. */
bool fdc_disk_is_protected(const fdc_disk_t *disk);
void fdc_disk_set_protected(fdc_disk_t *disk, bool write_protected);

FDC_END_API
#endif
