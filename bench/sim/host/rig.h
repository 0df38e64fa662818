/* A chip on its board, as the host sees it: bus accesses, pins and waiting. */
#ifndef RIG_H
#define RIG_H

#include "host/breaches.h"
#include "host/options.h"
#include "host/story.h"
#include "host/timing_table.h"

typedef void rig_observer_t(void *context, uint64_t tick, fdc_pins_t before, fdc_pins_t after);

/* Hears what the host does to the pins, and runs the board for it. */
typedef struct rig_tap rig_tap_t;
struct rig_tap {
    uint64_t (*run)(rig_tap_t *tap, uint64_t ticks, fdc_pins_t watch);
    void (*forced)(rig_tap_t *tap, fdc_pins_t which, fdc_pins_t levels);
};

typedef struct {
    const options_t *options;
    const char *subject; /* the file that this run is about, or NULL */
    engine_setup_t setup;
    engine_t *engine;
    fdc_board_t board;
    timing_table_t timing;
    uint32_t tick_hz;  /* of the timebase */
    double latency_ps; /* from a data request to the host's answer */

    rig_observer_t *observer; /* if set, hears of every pin change */
    void *observer_context;
    fdc_pins_t observed;
    rig_tap_t *tap;       /* or NULL */
    story_t *story;       /* NULL without a waveform */
    breaches_t *breaches; /* NULL unless a WD part is strict */
} rig_t;

/* Leaves the chip reset and idle. */
rig_t *rig_open(const options_t *options, const fdc_part_t *part, const char *subject);
/* Reports a mismatch, if there was one, and then returns false. Disks may be freed after this. */
bool rig_close(rig_t *rig);

/* Once true, the work on hand should stop soon. */
static inline bool rig_mismatched(const rig_t *rig)
{
    return rig->setup.mismatch.found;
}

static inline fdc_pins_t rig_pins(const rig_t *rig)
{
    return rig->engine->port.pins(&rig->engine->port);
}

double rig_now_ps(const rig_t *rig);
/* Rounded up. */
uint64_t rig_ticks(const rig_t *rig, double ps);
/* A timing table's time in ticks. The chip counts ticks, so the number holds at any clock. */
uint64_t rig_table_ticks(const rig_t *rig, double ps);
void rig_impair(rig_t *rig, int drive, fdc_impairments_t impairments);
/* In ticks a second, before any divider in the chip. */
void rig_set_clock(rig_t *rig, uint32_t clock_hz);
void rig_observe(rig_t *rig, rig_observer_t *observer, void *context);

/* Each access takes one tick. Values are logical, also on an inverted bus. */
uint8_t rig_read(rig_t *rig, unsigned address);
void rig_write(rig_t *rig, unsigned address, uint8_t value);

void rig_set_pin(rig_t *rig, fdc_pins_t pin, bool level);
void rig_set_port(rig_t *rig, fdc_pins_t port, unsigned value);
void rig_pass(rig_t *rig, uint64_t ticks);
bool rig_wait_for_change(rig_t *rig, fdc_pins_t pins, uint64_t ticks);
/* Waits until any of `pins` is at `level`. False if `ticks` pass first. */
bool rig_wait(rig_t *rig, fdc_pins_t pins, bool level, uint64_t ticks);

#endif
