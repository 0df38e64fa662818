#include "disk/fdc_bytes.h"

#include "disk/fdc_message.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t *make_room(fdc_bytes_t *bytes, size_t count)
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
    uint8_t *room = make_room(bytes, count);
    return room ? memset(room, 0, count) : NULL;
}

void fdc_bytes_append(fdc_bytes_t *bytes, const void *data, size_t count)
{
    uint8_t *room = make_room(bytes, count);
    if (room && count)
        memcpy(room, data, count);
}

void fdc_bytes_repeat(fdc_bytes_t *bytes, uint8_t value, size_t count)
{
    uint8_t *room = make_room(bytes, count);
    if (room)
        memset(room, value, count);
}

void fdc_bytes_free(fdc_bytes_t *bytes)
{
    free(bytes->at);
    *bytes = (fdc_bytes_t){0};
}

/* Where a file can tell its length, one that is too large is refused without being read. */
static bool known_to_exceed(FILE *file, size_t limit)
{
    if (fseek(file, 0, SEEK_END) != 0)
        return false;
    const long length = ftell(file);
    rewind(file);
    return length > 0 && (unsigned long)length > limit && getc(file) != EOF;
}

bool fdc_file_read(const char *path, size_t limit, fdc_bytes_t *bytes, fdc_message_t *message)
{
    FILE *file = fopen(path, "rb");
    uint8_t block[16384];

    *bytes = (fdc_bytes_t){0};
    if (!file)
        return fdc_say(message, path, "cannot open: %s", strerror(errno));

    bool too_large = known_to_exceed(file, limit);
    while (!too_large && !bytes->failed && !feof(file) && !ferror(file)) {
        fdc_bytes_append(bytes, block, fread(block, 1, sizeof block, file));
        too_large = bytes->size > limit;
    }

    bool good = true;
    if (too_large)
        good = fdc_say(message, path, "too large: the limit is %zu MiB", limit >> 20);
    else if (ferror(file) || bytes->failed)
        good = fdc_say(message, path, "cannot read: %s", strerror(errno));
    fclose(file);
    if (!good)
        fdc_bytes_free(bytes);
    return good;
}

static FILE *create_beside(const char *path, char *name, size_t size)
{
    enum { TRIES = 100 };
    FILE *file = NULL;

    for (int i = 0; i < TRIES; i++) {
        snprintf(name, size, "%s.%d.tmp", path, i);
        file = fopen(name, "wbx");
        if (file || errno != EEXIST)
            break;
    }
    return file;
}

bool fdc_file_replace(const char *path, const fdc_bytes_t *bytes, fdc_message_t *message)
{
    const size_t name_size = strlen(path) + sizeof ".99.tmp";
    char *name = bytes->failed ? NULL : malloc(name_size);
    if (!name)
        return fdc_say(message, path, "out of memory");

    FILE *file = create_beside(path, name, name_size);
    bool good = file && (bytes->size == 0 || fwrite(bytes->at, bytes->size, 1, file) == 1);

    if (file && fclose(file) != 0)
        good = false;
    if (!good || rename(name, path) != 0)
        good = fdc_say(message, path, "cannot write: %s", strerror(errno));
    if (file && !good)
        remove(name);
    free(name);
    return good;
}
