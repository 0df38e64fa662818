/* Whole files. With POSIX a save is also synced and keeps links and modes, and folders can be read.
 */
#ifndef FDC_FILE_H
#define FDC_FILE_H

#include "base/fdc_bytes.h"

/* Appends the file. `limit` is for all of `bytes`, which stay the caller's to free. */
bool fdc_file_read(const char *path, size_t limit, fdc_bytes_t *bytes, fdc_message_t *message);
/* Writes beside the file and then renames, so that a failure leaves the old one whole. */
bool fdc_file_replace(const char *path, const fdc_bytes_t *bytes, fdc_message_t *message);
/* Appends the names in a folder, each ending in NUL. False if it is no folder. */
bool fdc_folder_read(const char *path, fdc_bytes_t *names);

#endif
