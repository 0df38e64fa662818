/* Grows, fills and frees runs of bytes. */
#include "base/fdc_bytes.h"

#include <stdlib.h>
#include <string.h>

uint8_t *fdc_bytes_make_room(fdc_bytes_t *bytes, size_t count)
{
    if (bytes->failed || count > SIZE_MAX / 4 - bytes->size) {
        bytes->failed = true;
        return NULL;
    }
    if (!bytes->at || bytes->size + count > bytes->capacity) {
        const size_t capacity = bytes->size + count + bytes->size / 2 + 64;
        uint8_t *grown = realloc(bytes->at, capacity);
        if (!grown) {
            bytes->failed = true;
            return NULL;
        }
        bytes->at = grown;
        bytes->capacity = capacity;
    }
    bytes->size += count;
    return bytes->at + bytes->size - count;
}

uint8_t *fdc_bytes_extend(fdc_bytes_t *bytes, size_t count)
{
    uint8_t *room = fdc_bytes_make_room(bytes, count);
    return room ? memset(room, 0, count) : NULL;
}

void fdc_bytes_append(fdc_bytes_t *bytes, const void *data, size_t count)
{
    uint8_t *room = fdc_bytes_make_room(bytes, count);
    if (room && count)
        memcpy(room, data, count);
}

void fdc_bytes_repeat(fdc_bytes_t *bytes, uint8_t value, size_t count)
{
    uint8_t *room = fdc_bytes_make_room(bytes, count);
    if (room)
        memset(room, value, count);
}

void fdc_bytes_free(fdc_bytes_t *bytes)
{
    free(bytes->at);
    *bytes = (fdc_bytes_t){0};
}

void fdc_bytes_set_le(fdc_bytes_t *bytes, size_t at, uint64_t value, size_t width)
{
    for (size_t i = 0; i < width && !bytes->failed; i++)
        bytes->at[at + i] = (uint8_t)(value >> 8 * i);
}

void fdc_bytes_append_le(fdc_bytes_t *bytes, uint64_t value, size_t width)
{
    if (fdc_bytes_make_room(bytes, width))
        fdc_bytes_set_le(bytes, bytes->size - width, value, width);
}
