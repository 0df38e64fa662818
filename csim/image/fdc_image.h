/* What the image formats share. A loader checks everything that its decoder will later trust. */
#ifndef FDC_IMAGE_H
#define FDC_IMAGE_H

#include "base/fdc_message.h"
#include "disk/fdc_disk.h"

enum { FDC_LARGEST_IMAGE = 1 << 30, FDC_MOST_TRACK_BYTES = 1 << 16 };

/* An image being loaded into `disk`, which holds its bytes. */
typedef struct {
    fdc_disk_t *disk;
    const uint8_t *at;
    size_t size;
    const char *path;
    const fdc_geometry_t *geometry; /* or NULL */
    fdc_message_t *message;
} fdc_loader_t;

/* An image being made, of `disk` or of its `sectors`. */
typedef struct {
    fdc_disk_t *disk;
    const fdc_sectors_t *sectors;
    fdc_bytes_t file;
    const char *path;
    fdc_message_t *message;
} fdc_saver_t;

/* fdc_loader.c. Each that returns false has set the message. */
#define FDC_REFUSE(loader, offset, format, ...)                                                    \
    fdc_say((loader)->message, (loader)->path, "offset %zu: " format, (size_t)(offset), __VA_ARGS__)
#define FDC_WARN(loader, offset, format, ...)                                                      \
    fdc_warn((loader)->message, (loader)->path, "offset %zu: " format, (size_t)(offset),           \
             __VA_ARGS__)
/* Warns of each phrase whose count is not 0. */
void fdc_loader_doubt(const fdc_loader_t *loader, const char *const *phrases, const size_t *counts,
                      size_t kinds);
bool fdc_loader_starts_with(const fdc_loader_t *loader, const char *signature);
/* Whether those bytes lie in the file. */
bool fdc_loader_has(const fdc_loader_t *loader, uint64_t offset, uint64_t size, const char *what);
bool fdc_loader_check_turn(const fdc_loader_t *loader, size_t offset, uint64_t ns);
/* For a sector image. `offset` is for messages. Good data that is too short is filled up. */
bool fdc_loader_add_sector(const fdc_loader_t *loader, size_t offset, unsigned place,
                           fdc_recording_t recording, const fdc_sector_t *sector);
/* Behind the last sector. With `rpm` 0 it takes the usual speed of such tracks. */
bool fdc_loader_end_sectors(const fdc_loader_t *loader, unsigned rpm);
/* Speed flags are often wrong, so a measured turn decides. */
unsigned fdc_rpm_of_turn(uint64_t ns);

bool fdc_scp_load(const fdc_loader_t *loader);
bool fdc_hfe_load(const fdc_loader_t *loader);
bool fdc_imd_load(const fdc_loader_t *loader);
bool fdc_fdi_load(const fdc_loader_t *loader);
bool fdc_udi_load(const fdc_loader_t *loader);
bool fdc_looks_like_td0(const fdc_loader_t *loader);
bool fdc_td0_load(const fdc_loader_t *loader);
bool fdc_edsk_load(const fdc_loader_t *loader);
bool fdc_raw_load(const fdc_loader_t *loader);
bool fdc_scl_load(const fdc_loader_t *loader);
bool fdc_looks_like_msa(const fdc_loader_t *loader);
bool fdc_msa_load(const fdc_loader_t *loader);
bool fdc_msa_save(fdc_saver_t *saver);
bool fdc_looks_like_vdk(const fdc_loader_t *loader);
bool fdc_vdk_load(const fdc_loader_t *loader);
bool fdc_looks_like_jvc(const fdc_loader_t *loader);
bool fdc_jvc_load(const fdc_loader_t *loader);
/* fdc_load.c. As if the bytes were a file of that name. */
fdc_disk_t *fdc_disk_load_named(const fdc_bytes_t *image, const char *name, fdc_message_t *message);
/* fdc_formats.c. In any letter case. Each extension in the list has a space behind it. */
bool fdc_has_extension(const char *path, const char *list);
/* These have no signature. */
bool fdc_looks_like_d88(const fdc_loader_t *loader);
bool fdc_d88_load(const fdc_loader_t *loader);
bool fdc_looks_like_dmk(const fdc_loader_t *loader);
bool fdc_dmk_load(const fdc_loader_t *loader);
bool fdc_dmk_save(fdc_saver_t *saver);
bool fdc_looks_like_jv3(const fdc_loader_t *loader);
bool fdc_jv3_load(const fdc_loader_t *loader);
bool fdc_jv3_save(fdc_saver_t *saver);
bool fdc_looks_like_kryoflux(const fdc_loader_t *loader);
/* One track, whose stream is the file from `offset` on. */
bool fdc_kryoflux_load_track(const fdc_loader_t *loader, size_t offset, unsigned place);
/* With the other files of its set. */
bool fdc_kryoflux_load(const fdc_loader_t *loader);
/* Replaces a folder's `names` by the path of one of its streams. */
bool fdc_kryoflux_in_folder(const char *folder, fdc_bytes_t *names, fdc_message_t *message);
/* The paths of the set that this file or folder stands for, each ending in NUL. */
fdc_bytes_t fdc_kryoflux_members(const char *path);

bool fdc_scp_save(fdc_saver_t *saver);
bool fdc_hfe_save(fdc_saver_t *saver);
bool fdc_imd_save(fdc_saver_t *saver);
bool fdc_d88_save(fdc_saver_t *saver);
bool fdc_edsk_save(fdc_saver_t *saver);
bool fdc_raw_save(fdc_saver_t *saver);

/* fdc_losses.c. Reads the new image back, and warns of what it lacks. False if it cannot. */
bool fdc_report_losses(const fdc_saver_t *saver);
/* What the loaded image says of tracks that have been written since, which reading them does not
 * find. */
typedef struct {
    size_t tails, measured_tracks;
} fdc_written_over_t;
fdc_written_over_t fdc_written_over(const fdc_disk_t *disk);
/* Fills an empty `list` with each phrase whose count is not 0, for a warning. */
void fdc_list_counts(char *list, size_t room, const char *const *phrases, const size_t *counts,
                     size_t kinds);

/* fdc_save.c. Whether the extension names a format that can be saved. */
bool fdc_can_save_as(const char *path, fdc_message_t *message);

/* How many cylinders and heads it takes to hold every sector. */
void fdc_sectors_extent(const fdc_sectors_t *sectors, unsigned *cylinders, unsigned *heads);

#endif
