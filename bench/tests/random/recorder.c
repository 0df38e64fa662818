/* Notes which state each interruption of random traffic meets. */
#include "stress.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

int recorder_state(const stress_t *self)
{
    return self->core->state(fdc_chip_core(engine_model_chip(self->rig->engine)),
                             self->core->phases);
}

static void write_wait(stress_t *self)
{
    const double half_tick = 0.5; /* `wait` rounds up */

    if (self->unwritten)
        printf("wait %.0fns\n",
               ((double)self->unwritten - half_tick) * self->rig->setup.timebase.ps_per_tick / 1e3);
    self->unwritten = 0;
}

static void write_access(stress_t *self, const bus_access_t *access)
{
    const unsigned inversion = self->script.part->features.inverted_bus ? 0xFF : 0x00;

    write_wait(self);
    printf(access->write ? "poke %u %02X\n" : "read %u expect %02X\n",
           access->address % (1U << self->script.part->sheet->address_bits),
           access->value ^ inversion);
}

static uint64_t run(rig_tap_t *tap, uint64_t ticks, fdc_pins_t watch)
{
    stress_t *self = (stress_t *)tap;
    fdc_board_t *board = &self->rig->board;
    const bus_access_t *access = self->rig->engine->access;
    const uint64_t stop = self->aim == NOWHERE ? self->cut_at : self->aim_from;
    const uint64_t stride = stop > board->now ? stop - board->now : 1;
    const uint64_t passed = fdc_board_run(board, ticks < stride ? ticks : stride, watch);

    if (access)
        write_access(self, access);
    else
        self->unwritten += passed;
    if (board->now >= self->cut_at ||
        (board->now >= self->aim_from && recorder_state(self) == self->aim))
        longjmp(self->cut, 1);
    return passed;
}

static void forced(rig_tap_t *tap, fdc_pins_t which, fdc_pins_t levels)
{
    stress_t *self = (stress_t *)tap;

    write_wait(self);
    for (const fdc_pin_name_t *pin = self->script.pins; pin->name; pin++)
        if (pin->pin & which)
            printf("set %s=%X\n", pin->name, fdc_pins_value(levels, pin->pin));
}

void recorder_start(stress_t *self)
{
    self->tap = (rig_tap_t){run, forced};
    self->rig->tap = &self->tap;
    self->aim = NOWHERE;
    self->cut_at = FDC_NEVER;
}

void recorder_perform(stress_t *self, const char *format, ...)
{
    char text[1024];
    char *rest = text;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    write_wait(self);
    puts(text);
    self->rig->tap = NULL;
    while ((self->script.at = text_next_line(&rest)))
        if (!text_at_end(&self->script.at) && !script_perform(&self->script))
            exit(EXIT_FAILED);
    self->rig->tap = &self->tap;
}
