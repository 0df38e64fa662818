/* A growing run of bytes. */
#ifndef FDC_BYTES_H
#define FDC_BYTES_H

#include "fdc/api.h"

/* All zero is empty. Once memory runs out `failed` stays set, so one check at the end will do. */
typedef struct {
    uint8_t *at;
    size_t size, capacity;
    bool failed;
} fdc_bytes_t;

/* Both add `count` bytes and return the first, or NULL. The second clears them. */
uint8_t *fdc_bytes_make_room(fdc_bytes_t *bytes, size_t count);
uint8_t *fdc_bytes_extend(fdc_bytes_t *bytes, size_t count);
void fdc_bytes_append(fdc_bytes_t *bytes, const void *data, size_t count);
void fdc_bytes_repeat(fdc_bytes_t *bytes, uint8_t value, size_t count);
void fdc_bytes_free(fdc_bytes_t *bytes);
/* A number of `width` bytes, the lowest first. */
void fdc_bytes_set_le(fdc_bytes_t *bytes, size_t at, uint64_t value, size_t width);
void fdc_bytes_append_le(fdc_bytes_t *bytes, uint64_t value, size_t width);

static inline uint32_t fdc_le16(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8;
}

static inline uint32_t fdc_le32(const uint8_t *at)
{
    return fdc_le16(at) | fdc_le16(at + 2) << 16;
}

#endif
