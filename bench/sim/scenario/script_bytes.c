/* Lists of bytes: reading them from a line, and comparing with them. */
#include "scenario/script.h"

#include <ctype.h>
#include <stdlib.h>

enum { MOST_BYTES = 1 << 20 };

static bool take_pair(const char **at, uint8_t *value)
{
    if (!isxdigit((unsigned char)(*at)[0]) || !isxdigit((unsigned char)(*at)[1]))
        return false;

    const char digits[3] = {(*at)[0], (*at)[1], '\0'};
    *value = (uint8_t)strtoul(digits, NULL, 16);
    *at += 2;
    return true;
}

static bool take_byte(const char **at, script_bytes_kind_t kind, script_byte_t *byte)
{
    const char separator = kind == BYTES_EXPECTED ? '/' : ':';

    *byte = (script_byte_t){0, 0};
    if (kind == BYTES_EXPECTED && text_take(at, "--"))
        return true;
    byte->mask = 0xFF;
    if (!take_pair(at, &byte->value))
        return false;
    if (kind == BYTES_PLAIN || **at != separator)
        return true;
    ++*at;
    return take_pair(at, &byte->mask);
}

static void take_item(script_t *script, script_bytes_kind_t kind, script_bytes_t *bytes)
{
    const char *next = script->at;
    script_byte_t byte;
    unsigned repeats = 1;

    if (!take_byte(&next, kind, &byte) ||
        (*next && !isspace((unsigned char)*next) && *next != '*' && *next != '#'))
        script_wanted(script, "a byte as two hex digits");
    script->at = next;
    if (text_take(&script->at, "*"))
        repeats = script_number(script, "a repeat count", 1, MOST_BYTES);
    bytes->count += repeats;
    if (bytes->count > MOST_BYTES)
        script_reject(script, "a line cannot hold more than %d bytes", MOST_BYTES);
    while (repeats--)
        fdc_bytes_append(&bytes->store, &byte, sizeof byte);
}

static bool list_ends(script_t *script)
{
    const char *next = script->at;
    return text_at_end(&script->at) || text_take_word(&next, "tc");
}

script_bytes_t script_bytes(script_t *script, script_bytes_kind_t kind)
{
    script_bytes_t bytes = {0};

    text_at_end(&script->at);
    do {
        take_item(script, kind, &bytes);
        bytes.open_ended = kind == BYTES_EXPECTED && text_take(&script->at, "...");
    } while (!bytes.open_ended && !list_ends(script));
    if (bytes.store.failed)
        script_reject(script, "out of memory");
    bytes.at = (const script_byte_t *)bytes.store.at;
    return bytes;
}

bool script_show_and_compare(const script_t *script, const char *label, const fdc_bytes_t *got,
                             const script_bytes_t *expected)
{
    printf("%s:", label);
    for (size_t i = 0; i < got->size; i++)
        printf(" %02X", got->at[i]);
    putchar('\n');

    for (size_t i = 0; i < expected->count && i < got->size; i++) {
        const script_byte_t want = expected->at[i];
        if ((got->at[i] ^ want.value) & want.mask)
            return script_fail(script, "%s: byte %zu of %zu is %02X, expected %02X/%02X", label,
                               i + 1, got->size, got->at[i], want.value, want.mask);
    }
    if (expected->count &&
        (got->size < expected->count || (got->size > expected->count && !expected->open_ended)))
        return script_fail(script, "%s: got %zu bytes, expected %zu", label, got->size,
                           expected->count);
    return true;
}
