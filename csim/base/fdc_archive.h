/* A saved state is a run of numbers. One function for each structure both saves and loads it, so
 * the two cannot drift apart. doc/library.md has the form. */
#ifndef FDC_ARCHIVE_H
#define FDC_ARCHIVE_H

#include "fdc/api.h"

/* Raise it with any change to what is kept, and go on loading every older one. */
enum { FDC_STATE_VERSION = 2 };

typedef struct {
    bool loading;
    unsigned version;
    bool damaged; /* stays set; every later number then loads as the least that it may be */
    uint8_t *out;
    const uint8_t *in;
    size_t size, at;
    uint32_t checksum;
} fdc_archive_t;

/* `kind` is "chip" or "system". */
fdc_archive_t fdc_archive_begin_save(void *buffer, size_t capacity, const char *kind,
                                     const char *part);
/* Returns the size. */
size_t fdc_archive_end_save(fdc_archive_t *archive);
bool fdc_archive_begin_load(fdc_archive_t *archive, const void *state, size_t size,
                            const char *kind, const char *part, fdc_message_t *message);
bool fdc_archive_end_load(const fdc_archive_t *archive, fdc_message_t *message);

extern const char FDC_STATE_NAME[]; /* for messages */

/* Returns `value`, or on loading the number that was saved. */
uint64_t fdc_archive_number(fdc_archive_t *archive, uint64_t value, uint64_t most);
/* The same for a byte that is kept as it is. */
uint8_t fdc_archive_byte(fdc_archive_t *archive, uint8_t byte);
/* For an integer of any width. It is signed if `least` is below 0. */
void fdc_archive_field(fdc_archive_t *archive, void *field, size_t width, int64_t least,
                       uint64_t span);
uint32_t fdc_checksum(const uint8_t *bytes, size_t size);

/* For what no range can say. */
static inline void fdc_archive_require(fdc_archive_t *archive, bool sound)
{
    archive->damaged |= archive->loading && !sound;
}

/* These take `archive` from the function around them. Saving never changes a field. */
#define KEEP_WITHIN(field, least, most)                                                            \
    fdc_archive_field(archive, &(field), sizeof(field), least,                                     \
                      (uint64_t)((int64_t)(most) - (least)))
#define KEEP_UP_TO(field, most) fdc_archive_field(archive, &(field), sizeof(field), 0, most)
#define KEEP(field)                                                                                \
    KEEP_UP_TO(field, _Generic((field), bool : 1, default : UINT64_MAX >> (64 - 8 * sizeof(field))))
/* A field that older versions lack loads from them as 0. */
#define KEEP_SINCE(first_version, field)                                                           \
    (archive->version >= (first_version) ? KEEP(field) : (void)((field) = 0))
/* Leaves room to add to it. */
#define KEEP_TICK(field) KEEP_UP_TO(field, UINT64_MAX / 2)

#endif
