/* The statements that drive, watch and wait for pins. */
#include "host/host.h"
#include "scenario/script.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

static const fdc_pin_name_t *take_input(script_t *script)
{
    const fdc_pin_name_t *pin = script_pin(script);

    if (pin->pin & FDC_OUTPUT_PINS)
        script_reject(script, "%s is an output of the %s", pin->name, script->part->name);
    return pin;
}

static const fdc_pin_name_t *take_watchable(script_t *script)
{
    const fdc_pin_name_t *pin = script_pin(script);

    if (pin->pin == fdc_part_read_pin(script->part))
        script_reject(script, "the pulses on %s have no set width: look at them in a waveform",
                      pin->name);
    return pin;
}

/* In hex for a port of several bits. */
static unsigned take_level(script_t *script, const fdc_pin_name_t *pin)
{
    const unsigned most = fdc_pins_value(pin->pin, pin->pin);
    char *end = NULL;

    if (!text_take(&script->at, "="))
        script_wanted(script, "'='");
    if (most == 1)
        return script_number(script, "a level", 0, 1);

    const bool digits = !text_at_end(&script->at) && isxdigit((unsigned char)*script->at);
    const unsigned long value = strtoul(script->at, &end, 16);
    if (!digits || value > most)
        script_reject(script, "%s takes a hex value from 0 to %X", pin->name, most);
    script->at = end;
    return (unsigned)value;
}

static unsigned level_of(const script_t *script, const fdc_pin_name_t *pin)
{
    return fdc_pins_value(rig_pins(script->rig), pin->pin);
}

/* Waits until the pin is at that level or, with `reaches` false, until it leaves it. */
static bool wait_until(const script_t *script, const fdc_pin_name_t *pin, unsigned level,
                       bool reaches, double ps)
{
    rig_t *rig = script->rig;
    const uint64_t end = rig->board.now + rig_ticks(rig, ps);

    while ((level_of(script, pin) == level) != reaches)
        if (!rig_wait_for_change(rig, pin->pin, end - rig->board.now))
            return false;
    return true;
}

static double since(const script_t *script, double start_ps)
{
    return rig_now_ps(script->rig) - start_ps;
}

bool statement_set(script_t *script)
{
    const fdc_pin_name_t *pin = take_input(script);
    const unsigned level = take_level(script, pin);

    if (script_acts(script))
        rig_set_port(script->rig, pin->pin, level);
    return true;
}

bool statement_release(script_t *script)
{
    const fdc_pin_name_t *pin = take_input(script);

    if (script_acts(script))
        fdc_board_release(&script->rig->board, pin->pin);
    return true;
}

bool statement_reset(script_t *script)
{
    if (!fdc_part_reset_pin(script->part))
        script_reject(script, "the %s has no reset pin", script->part->name);
    if (script_acts(script))
        host_reset(script->rig);
    return true;
}

static bool expect_cylinder(script_t *script, unsigned cylinder)
{
    script_needs_controller(script);
    if (script->selected == FDC_NO_DRIVE)
        script_reject(script, "no drive is selected");
    if (!script_acts(script))
        return true;

    const unsigned found = script->rig->board.drives[script->selected].cylinder;
    return found == cylinder ||
           script_fail(script, "the head is on cylinder %u, expected %u", found, cylinder);
}

bool statement_expect(script_t *script)
{
    unsigned cylinder = 0;
    if (script_setting(script, "cylinder", 0, FDC_CYLINDERS - 1, &cylinder))
        return expect_cylinder(script, cylinder);

    const fdc_pin_name_t *pin = take_watchable(script);
    const unsigned level = take_level(script, pin);
    const double ps = text_take_word(&script->at, "for") ? script_time(script) : 0;
    if (!script_acts(script))
        return true;

    const double start = rig_now_ps(script->rig);
    char when[TIME_TEXT];
    if (!wait_until(script, pin, level, false, ps))
        return true;
    if (ps == 0)
        return script_fail(script, "%s is %X, expected %X", pin->name, level_of(script, pin),
                           level);
    return script_fail(script, "%s is %X after %s, expected it to stay %X", pin->name,
                       level_of(script, pin), time_text(since(script, start), when), level);
}

/* [MIN..]MAX, where MIN may borrow MAX's unit. */
static void take_window(script_t *script, double *least, double *most)
{
    const char *next = script->at;
    double unit = 0;

    if (text_take_number(&next, least) && text_take(&next, "..")) {
        script->at = next;
        *most = script_time(script);
        text_take_number(&next, &unit);
        text_take_time_unit(&next, &unit);
        *least *= unit;
    } else {
        *least = 0;
        *most = script_time(script);
        if (text_take(&script->at, "..")) {
            *least = *most;
            *most = script_time(script);
        }
    }
    if (*least > *most)
        script_reject(script, "the earliest time lies after the latest");
}

static bool wait_for_pin(script_t *script)
{
    const double rounding_ps = 1;
    const fdc_pin_name_t *pin = take_watchable(script);
    const unsigned level = take_level(script, pin);
    double least = 0;
    double most = 0;
    const bool timed = text_take_word(&script->at, "within");

    if (timed)
        take_window(script, &least, &most);
    if (!script_acts(script))
        return true;
    if (!timed || script->rig->options->ignores_times) {
        least = 0;
        most = host_patience_s(script->rig) * 1e12;
    }

    const double start = rig_now_ps(script->rig);
    char when[TIME_TEXT];
    char limit[TIME_TEXT];
    if (!wait_until(script, pin, level, true, most) || since(script, start) > most + rounding_ps)
        return script_fail(script, "%s did not become %X within %s", pin->name, level,
                           time_text(most, limit));
    if (since(script, start) < least - rounding_ps)
        return script_fail(script, "%s became %X after %s, expected at least %s", pin->name, level,
                           time_text(since(script, start), when), time_text(least, limit));
    return true;
}

bool statement_wait(script_t *script)
{
    if (!text_at_end(&script->at) && isalpha((unsigned char)*script->at))
        return wait_for_pin(script);

    const double ps = script_time(script);
    if (script_acts(script))
        rig_pass(script->rig, rig_ticks(script->rig, ps));
    return true;
}

void script_count_edges(void *script, uint64_t tick, fdc_pins_t before, fdc_pins_t after)
{
    script_t *self = script;

    (void)tick;
    if (self->rig->options->transcribes)
        transcribe_events(self, before, after);
    for (const fdc_pin_name_t *pin = self->pins; pin->name; pin++) {
        if (!((before ^ after) & pin->pin))
            continue;
        const bool active_low = strstr(pin->name, "_n") != NULL;
        self->edges[pin - self->pins] += ((after & pin->pin) != 0) != active_low;
    }
}

bool statement_count(script_t *script)
{
    const fdc_pin_name_t *pin = take_watchable(script);
    const bool expects = text_take_word(&script->at, "expect");
    const unsigned expected = expects ? script_number(script, "a count", 0, UINT_MAX) : 0;

    if (!script_acts(script))
        return true;

    unsigned long *edges = &script->edges[pin - script->pins];
    const unsigned long count = *edges;
    *edges = 0;
    printf("count: %lu\n", count);
    return !expects || count == expected ||
           script_fail(script, "%s went active %lu times, expected %u", pin->name, count, expected);
}
