/* A growing run of bytes, and whole files as such. */
#ifndef FDC_BYTES_H
#define FDC_BYTES_H

#include "fdc/disk.h"

#include <stddef.h>
#include <stdint.h>

/* All zero is empty. Once memory runs out `failed` stays set, so one check at the end will do. */
typedef struct {
    uint8_t *at;
    size_t size, capacity;
    bool failed;
} fdc_bytes_t;

/* Adds `count` zero bytes and returns the first, or NULL. */
uint8_t *fdc_bytes_extend(fdc_bytes_t *bytes, size_t count);
void fdc_bytes_append(fdc_bytes_t *bytes, const void *data, size_t count);
void fdc_bytes_repeat(fdc_bytes_t *bytes, uint8_t value, size_t count);
void fdc_bytes_free(fdc_bytes_t *bytes);

/* On failure `bytes` is left empty. */
bool fdc_file_read(const char *path, size_t limit, fdc_bytes_t *bytes, fdc_message_t *message);
/* Writes beside the file and then renames, so that a failure leaves the old one whole. */
bool fdc_file_replace(const char *path, const fdc_bytes_t *bytes, fdc_message_t *message);

static inline uint32_t fdc_le16(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8;
}

static inline uint32_t fdc_le32(const uint8_t *at)
{
    return fdc_le16(at) | fdc_le16(at + 2) << 16;
}

#endif
