/* The one interface through which the bench reaches a chip: pins, bus and time. The C model, the
 * RTL, and both in lockstep stand behind it. */
#ifndef ENGINE_H
#define ENGINE_H

#include "engine/waveform.h"
#include "parts/fdc_parts.h"
#include "system/fdc_board.h"

/* A read comes just before a tick and a write just after it. On the RTL either may share the
 * tick's clock edge, so each access takes that tick with it. */
typedef struct {
    bool write;
    unsigned address;
    uint8_t value;
} bus_access_t;

typedef struct engine engine_t;
struct engine {
    fdc_port_t port;
    bus_access_t *access; /* if set, the next run() is one tick with this access, and clears it */
    void (*destroy)(engine_t *engine);
    /* For an engine with real time: accesses last until `access` is clear, their strobes wait for
     * `strobe_at_ps` and leave their end there, and stimulus has one of `phases` places against the
     * clock. */
    unsigned phases, phase;
    double strobe_at_ps;
    /* For an engine with drives of its own: it takes image files in place of disks, follows the
     * board's latch, and counts the ticks in which no disk has passed the head. */
    void (*mount)(engine_t *engine, unsigned drive, const char *path, bool write_protected);
    const fdc_board_t *board;
    uint64_t stalled;
};

/* The first difference between the RTL and the model, or between the RTL and the timing contract.
 */
typedef struct {
    bool found;
    uint64_t tick;
    const char *pin;
    const char *circumstance; /* or "" */
    unsigned model, rtl;
} mismatch_t;

/* Turns ticks into time, across changes of the chip's clock. */
typedef struct {
    uint64_t tick;
    double ps, ps_per_tick;
} timebase_t;

/* What every engine of a run shares. It must outlive them. */
typedef struct {
    const fdc_part_t *part;
    fdc_pin_name_t pins[FDC_MOST_PINS];
    uint32_t seed; /* 0 makes every clock a tick and every strobe one clock long */
    fdc_separator_t separator;
    bool strict;
    trace_window_t trace;
    waveform_t *waveform; /* NULL unless `trace` has a path */
    timebase_t timebase;
    mismatch_t mismatch;
} engine_setup_t;

static inline double timebase_ps(const timebase_t *timebase, uint64_t tick)
{
    return timebase->ps + ((double)tick - (double)timebase->tick) * timebase->ps_per_tick;
}

static inline bool engine_traces(const engine_setup_t *setup, uint64_t tick)
{
    if (!setup->trace.path)
        return false;
    const double ps = timebase_ps(&setup->timebase, tick);
    return ps >= setup->trace.from_ps && ps <= setup->trace.to_ps;
}

/* These keep only the first mismatch. The last two note the first pin that differs, if any does. */
void engine_note_mismatch(engine_setup_t *setup, mismatch_t mismatch);
void engine_compare_pins(engine_setup_t *setup, uint64_t tick, fdc_pins_t model, fdc_pins_t rtl,
                         const char *circumstance);
void engine_compare_bus(engine_setup_t *setup, uint64_t tick, unsigned model, unsigned rtl);

typedef enum { ENGINE_BOTH, ENGINE_C, ENGINE_RTL } engine_kind_t;

/* engine_open() gives the three that most programs use. Some have a function of their own. */
typedef engine_t *engine_opener_t(engine_kind_t kind, engine_setup_t *setup);
engine_opener_t engine_open;

engine_t *engine_model(engine_setup_t *setup);
const fdc_chip_t *engine_model_chip(const engine_t *model);
fdc_pins_t engine_idle_inputs(const fdc_part_t *part);
/* Its bus outputs are compared with those of `model`, unless that is NULL. */
engine_t *engine_rtl(engine_setup_t *setup, const fdc_chip_t *model);
engine_t *engine_lockstep(engine_setup_t *setup);
/* Wraps an engine that cannot trace itself, and writes its pins to the waveform. */
engine_t *engine_pin_trace(engine_setup_t *setup, engine_t *inner);

/* Has the RTL's waveform show these as the model's outputs once `tick` ticks have passed. */
void engine_rtl_show_model(engine_t *rtl, uint64_t tick, fdc_pins_t pins,
                           const bus_access_t *access);

#endif
