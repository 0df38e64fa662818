/* The statements that use the host bus. */
#include "host/host.h"
#include "host/pin_bus.h"
#include "host/tc_host.h"
#include "scenario/script.h"

#include <string.h>

static unsigned take_register(script_t *script)
{
    char wanted[80] = "";

    if (pin_bus_fitted(script->part))
        return script_number(script, "an address", 0, 15);
    script_needs_controller(script);

    const unsigned highest = (1U << script->part->sheet->address_bits) - 1;
    size_t used = 0;
    for (const host_register_t *one = host_of(script->part)->registers; one->name; one++) {
        if (highest == 1 && strncmp(one->name, "cr", 2) == 0) /* only the TC8569AF has them */
            continue;
        if (text_take_word(&script->at, one->name))
            return one->address;
        used += (size_t)snprintf(wanted + used, sizeof wanted - used, "%s%s", used ? ", " : "",
                                 one->name);
    }
    snprintf(wanted + used, sizeof wanted - used, " or an address");
    return script_number(script, wanted, 0, highest);
}

static bool take_terminal_count(script_t *script)
{
    script_needs_controller(script);
    const bool wanted = text_take_word(&script->at, "tc");

    if (wanted && script->part->sheet->core != FDC_CORE_765)
        script_reject(script, "the %s has no terminal count", script->part->name);
    return wanted;
}

static void needs_commands(const script_t *script)
{
    script_needs_controller(script);
    if (script->part->sheet->core == FDC_CORE_372)
        script_reject(script, "the %s has no command that could end: give a count",
                      script->part->name);
}

static script_bytes_t take_expectation(script_t *script)
{
    return text_take_word(&script->at, "expect") ? script_bytes(script, BYTES_EXPECTED)
                                                 : (script_bytes_t){0};
}

static bool write_bytes(script_t *script, void (*write)(rig_t *, unsigned, uint8_t))
{
    const unsigned address = take_register(script);
    script_bytes_t bytes = script_bytes(script, BYTES_PLAIN);

    if (script_acts(script))
        for (size_t i = 0; i < bytes.count; i++)
            write(script->rig, address, bytes.at[i].value);
    fdc_bytes_free(&bytes.store);
    return true;
}

bool statement_write(script_t *script)
{
    return write_bytes(script, host_write);
}

bool statement_poke(script_t *script)
{
    return write_bytes(script, rig_write);
}

bool statement_read(script_t *script)
{
    const unsigned address = take_register(script);
    script_bytes_t expected = take_expectation(script);
    fdc_bytes_t got = {0};
    bool good = true;

    if (script_acts(script)) {
        do
            fdc_bytes_repeat(&got, rig_read(script->rig, address), 1);
        while (got.size < expected.count && !got.failed);
        good = script_show_and_compare(script, "read", &got, &expected);
    }
    fdc_bytes_free(&got);
    fdc_bytes_free(&expected.store);
    return good;
}

static bool cut_short(const script_t *script, host_outcome_t outcome, size_t done, size_t total)
{
    if (outcome == HOST_GAVE_UP)
        return script_fail(script, "no data request for %u s after %zu of %zu bytes",
                           host_patience_s(script->rig), done, total);
    return script_fail(script, "the command ended after %zu of %zu bytes", done, total);
}

static bool never_ended(const script_t *script)
{
    return script_fail(script, "the command did not end within %u s", host_patience_s(script->rig));
}

bool statement_send(script_t *script)
{
    script_bytes_t bytes = script_bytes(script, BYTES_PLAIN);
    const bool tc = take_terminal_count(script);
    bool good = true;

    for (size_t i = 0; script_acts(script) && good && i < bytes.count; i++) {
        const host_outcome_t outcome =
            host_send(script->rig, bytes.at[i].value, tc && i + 1 == bytes.count);
        good = outcome == HOST_SERVED || cut_short(script, outcome, i, bytes.count);
    }
    fdc_bytes_free(&bytes.store);
    return good;
}

bool statement_fill(script_t *script)
{
    script_bytes_t bytes = script_bytes(script, BYTES_PLAIN);
    const uint8_t byte = bytes.at[0].value;

    needs_commands(script);
    if (bytes.count != 1)
        script_reject(script, "fill takes one byte");
    fdc_bytes_free(&bytes.store);
    return !script_acts(script) || host_fill(script->rig, byte) || never_ended(script);
}

/* A count of 0 means all. */
static bool receive(script_t *script, size_t count, bool tc, const script_bytes_t *expected)
{
    host_outcome_t outcome = HOST_SERVED;
    fdc_bytes_t got = {0};
    uint8_t byte = 0;

    if (count == 0 && !host_receive_all(script->rig, &got))
        outcome = HOST_GAVE_UP;
    for (size_t i = 0; i < count && (outcome = host_receive(script->rig, &byte,
                                                            tc && i + 1 == count)) == HOST_SERVED;
         i++)
        fdc_bytes_append(&got, &byte, 1);

    const script_bytes_t nothing = {0};
    bool good = script_show_and_compare(script, "receive", &got,
                                        outcome == HOST_SERVED ? expected : &nothing);
    if (outcome != HOST_SERVED)
        good = count ? cut_short(script, outcome, got.size, count) : never_ended(script);
    fdc_bytes_free(&got);
    return good;
}

bool statement_receive(script_t *script)
{
    const size_t count = text_take_word(&script->at, "all")
                             ? 0
                             : script_number(script, "'all' or a count", 1, 1 << 20);

    const bool tc = take_terminal_count(script);
    script_bytes_t expected = take_expectation(script);

    if (count == 0)
        needs_commands(script);
    if (count == 0 && tc)
        script_reject(script, "terminal count comes with the last byte, so it needs a count");
    if (count && expected.count &&
        (expected.open_ended ? expected.count > count : expected.count != count))
        script_reject(script, "receives %zu bytes but expects %zu; end a shorter list with ...",
                      count, expected.count);

    const bool good = !script_acts(script) || receive(script, count, tc, &expected);
    fdc_bytes_free(&expected.store);
    return good;
}

bool statement_latency(script_t *script)
{
    const double ps = script_time(script);

    if (script_acts(script))
        script->rig->latency_ps = ps;
    return true;
}

static void needs_phases(const script_t *script)
{
    if (script->part->sheet->core != FDC_CORE_765)
        script_reject(
            script,
            "the %s has no command and result phases: use 'write command' and 'read status'",
            script->part->name);
}

bool statement_command(script_t *script)
{
    needs_phases(script);
    script_bytes_t bytes = script_bytes(script, BYTES_PLAIN);
    bool good = true;

    for (size_t i = 0; script_acts(script) && good && i < bytes.count; i++) {
        const host_outcome_t outcome = tc_command_byte(script->rig, bytes.at[i].value);
        if (outcome == HOST_GAVE_UP)
            good = script_fail(script, "no request for %u s after %zu of %zu bytes",
                               host_patience_s(script->rig), i, bytes.count);
        else if (outcome != HOST_SERVED)
            good = script_fail(script, "the chip offers a result after %zu of %zu bytes", i,
                               bytes.count);
    }
    fdc_bytes_free(&bytes.store);
    return good;
}

bool statement_result(script_t *script)
{
    needs_phases(script);
    script_bytes_t expected = take_expectation(script);
    fdc_bytes_t got = {0};
    const bool good =
        !script_acts(script) ||
        (tc_result(script->rig, &got) ? script_show_and_compare(script, "result", &got, &expected)
                                      : never_ended(script));

    fdc_bytes_free(&got);
    fdc_bytes_free(&expected.store);
    return good;
}
