/* The numbers, header and checksum of a saved state. */
#include "base/fdc_archive.h"

#include "base/fdc_bytes.h"
#include "base/fdc_message.h"

#include <string.h>

enum { CHECKSUM_BYTES = 4, LONGEST_NAME = 32 };

static const char SIGNATURE[] = "FDCSTATE";
const char FDC_STATE_NAME[] = "the saved state";

/* FNV-1a. */
static const uint32_t CHECKSUM_START = 0x811C9DC5;

static uint32_t add_to_checksum(uint32_t checksum, uint8_t byte)
{
    return (checksum ^ byte) * 0x01000193;
}

uint32_t fdc_checksum(const uint8_t *bytes, size_t size)
{
    uint32_t checksum = CHECKSUM_START;

    for (size_t i = 0; i < size; i++)
        checksum = add_to_checksum(checksum, bytes[i]);
    return checksum;
}

static void put_byte(fdc_archive_t *archive, uint8_t byte)
{
    if (archive->at < archive->size)
        archive->out[archive->at] = byte;
    archive->at++;
    archive->checksum = add_to_checksum(archive->checksum, byte);
}

uint8_t fdc_archive_byte(fdc_archive_t *archive, uint8_t byte)
{
    if (!archive->loading) {
        put_byte(archive, byte);
        return byte;
    }
    archive->damaged |= archive->at >= archive->size;
    return archive->damaged ? 0 : archive->in[archive->at++];
}

static uint64_t take_number(fdc_archive_t *archive)
{
    uint64_t value = 0;

    for (unsigned shift = 0; shift < 64 && archive->at < archive->size; shift += 7) {
        const uint8_t byte = archive->in[archive->at++];

        value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return value;
    }
    archive->damaged = true;
    return 0;
}

uint64_t fdc_archive_number(fdc_archive_t *archive, uint64_t value, uint64_t most)
{
    if (archive->loading) {
        value = archive->damaged ? 0 : take_number(archive);
        archive->damaged |= value > most;
        return archive->damaged ? 0 : value;
    }
    uint64_t rest = value;
    for (; rest >= 0x80; rest >>= 7)
        put_byte(archive, (uint8_t)(rest | 0x80));
    put_byte(archive, (uint8_t)rest);
    return value;
}

void fdc_archive_field(fdc_archive_t *archive, void *field, size_t width, int64_t least,
                       uint64_t span)
{
    union {
        uint8_t u8;
        uint16_t u16;
        uint32_t u32;
        uint64_t u64;
    } bits = {0};

    memcpy(&bits, field, width);
    uint64_t value = width == 1   ? bits.u8
                     : width == 2 ? bits.u16
                     : width == 4 ? bits.u32
                                  : bits.u64;
    value = (value - (uint64_t)least) & UINT64_MAX >> (64 - 8 * width);
    value = fdc_archive_number(archive, value, span) + (uint64_t)least;
    if (!archive->loading)
        return;
    if (width == 1)
        bits.u8 = (uint8_t)value;
    else if (width == 2)
        bits.u16 = (uint16_t)value;
    else if (width == 4)
        bits.u32 = (uint32_t)value;
    else
        bits.u64 = value;
    memcpy(field, &bits, width);
}

static void put_name(fdc_archive_t *archive, const char *name)
{
    do
        put_byte(archive, (uint8_t)*name);
    while (*name++);
}

fdc_archive_t fdc_archive_begin_save(void *buffer, size_t capacity, const char *kind,
                                     const char *part)
{
    fdc_archive_t archive = {.out = buffer,
                             .size = buffer ? capacity : 0,
                             .version = FDC_STATE_VERSION,
                             .checksum = CHECKSUM_START};

    put_name(&archive, SIGNATURE);
    fdc_archive_number(&archive, FDC_STATE_VERSION, UINT32_MAX);
    put_name(&archive, kind);
    put_name(&archive, part);
    return archive;
}

size_t fdc_archive_end_save(fdc_archive_t *archive)
{
    const uint32_t checksum = archive->checksum;

    for (unsigned i = 0; i < CHECKSUM_BYTES; i++)
        put_byte(archive, (uint8_t)(checksum >> 8 * i));
    return archive->at;
}

static void take_name(fdc_archive_t *archive, char name[LONGEST_NAME])
{
    for (size_t i = 0; i < LONGEST_NAME; i++) {
        name[i] = (char)fdc_archive_number(archive, 0, i + 1 < LONGEST_NAME ? 'z' : 0);
        if (!name[i])
            return;
    }
}

bool fdc_archive_begin_load(fdc_archive_t *archive, const void *state, size_t size,
                            const char *kind, const char *part, fdc_message_t *message)
{
    char saved_kind[LONGEST_NAME];
    char saved_part[LONGEST_NAME];

    fdc_message_clear(message);
    if (size < sizeof SIGNATURE + CHECKSUM_BYTES || memcmp(state, SIGNATURE, sizeof SIGNATURE) != 0)
        return fdc_say(message, FDC_STATE_NAME, "it does not start with %s", SIGNATURE);
    *archive = (fdc_archive_t){
        .loading = true, .in = state, .size = size - CHECKSUM_BYTES, .at = sizeof SIGNATURE};

    const uint64_t version = fdc_archive_number(archive, 0, UINT32_MAX);
    archive->version = (unsigned)version;
    if (version < 1 || version > FDC_STATE_VERSION)
        return fdc_say(message, FDC_STATE_NAME,
                       "it has version %u, and this library knows up to %d", (unsigned)version,
                       FDC_STATE_VERSION);
    if (fdc_checksum(archive->in, archive->size) != fdc_le32(archive->in + archive->size))
        return fdc_say(message, FDC_STATE_NAME, "cut short or damaged: its checksum is wrong");
    take_name(archive, saved_kind);
    take_name(archive, saved_part);
    if (strcmp(saved_kind, kind) != 0 || strcmp(saved_part, part) != 0)
        return fdc_say(message, FDC_STATE_NAME, "it is of a %s %s, not of a %s %s", saved_part,
                       saved_kind, part, kind);
    return true;
}

bool fdc_archive_end_load(const fdc_archive_t *archive, fdc_message_t *message)
{
    return (!archive->damaged && archive->at == archive->size) ||
           fdc_say(message, FDC_STATE_NAME, "offset %zu: it holds a value that cannot be",
                   archive->at);
}
