/* The engine that holds a part's asynchronous form under SystemC. Beside an engine's ticks it
 * offers real time, in ps on the rig's timebase: stimulus is planned ahead, time is let pass, and
 * the log then tells what each line did. There is one in a process. */
#ifndef ENGINE_ASYNC_H
#define ENGINE_ASYNC_H

#include "host/rig.h"
#include "kernel.h"

#define PINS(set) ((lines_t){.pins = (set)})
#define BUS(set) ((lines_t){.bus = (set)})

/* engine_async.c */
engine_opener_t engine_async;
/* The first is the top's ASYNC_KHZ, and the second what `clk` really does. */
void async_set_clock(unsigned built_for_mhz, double period_ps);
double async_clock_ps(void);
/* Flip-flops between the part's logic and its output pins. */
unsigned async_output_clocks(const fdc_part_t *part);
uint64_t async_tick(void);
double async_moment(void);
/* The first time from `earliest_ps` on, and not in the past, at which a stimulus of that length has
 * the engine's present phase: at its start or, for odd phases, at its end. */
double async_place(double earliest_ps, double length_ps);
void async_plan(double ps, lines_t which, bool high);
void async_plan_levels(double ps, lines_t which, lines_t levels);
/* Takes the pin from the board, and pulses it. Returns when the pulse starts. */
double async_pulse(rig_t *rig, fdc_pins_t pin, bool level, double width_ps);
void async_pass_until(rig_t *rig, double ps);
/* When `ce` rose for the last tick before that time. */
double async_tick_before(double ps);

/* bus_cycle.c. Every time of a cycle is at the min of its row. */
typedef struct {
    bus_access_t access;
    bool dma;          /* selected by DACK... */
    bool acknowledged; /* ...or by one that is low already */
    bool at_once;      /* whatever the phase */
    double longer_ps;  /* than the shortest strobe */
    double start_ps;   /* the earliest; planning moves it to the strobe's start... */
    double end_ps;     /* ...and gives its end, and when the bus is free again */
    double over_ps;
} bus_cycle_t;

void bus_begin(const fdc_part_t *part, const timing_table_t *table);
/* The DM1883 has its bus among its pins. */
bool bus_has_pin(fdc_pins_t pin);
lines_t bus_as_pins(lines_t lines);
lines_t bus_from_pins(lines_t lines);
void bus_plan(bus_cycle_t *cycle);
/* What the part drove last. */
uint8_t bus_read_value(const bus_cycle_t *cycle);
/* Plans it and lets it pass. Its value is logical, as a rig's. */
void bus_run(rig_t *rig, bus_cycle_t *cycle);

/* line_log.c. Where there is no such edge the time is NAN. */
void log_note(double ps, lines_t levels);
lines_t log_levels(double ps);
double log_edge(lines_t line, bool high, double from_ps);
double log_edge_before(lines_t line, bool high, double ps);
double log_change(lines_t lines, double from_ps);
double log_change_before(lines_t lines, double ps);
/* A window around the two times, which a comment names for markers. */
void log_write_vcd(const char *path, const engine_setup_t *setup, double from_ps, double to_ps,
                   double margin_ps);

/* shadow.c */
void shadow_begin(engine_setup_t *setup, lines_t idle);
void shadow_compare(bool on);

#endif
