/* Measuring a part at its pins, row by row of its timing table. */
#ifndef TIMING_BENCH_H
#define TIMING_BENCH_H

#include "host/driver.h"
#include "util/report.h"

typedef struct {
    bool exercised, failed;
    bool misses_printed;   /* as a row that deviates must */
    double least, most;    /* what was measured or driven, in ps */
    double slack;          /* the least; NAN for an input, which is driven at its limits */
    double from_ps, to_ps; /* the edges of the occurrence that had it */
} timing_result_t;

typedef struct {
    uint64_t tick;
    fdc_pins_t changed, levels;
} pin_change_t;

typedef struct {
    rig_t *rig;
    timing_result_t *results; /* one for each row */
    fdc_bytes_t changes;      /* pin_change_t, since timing_listen() */
    fdc_disk_t *disk;
    const timing_row_t *row; /* that an experiment is driving... */
    double from_ps, to_ps;   /* ...and the edges that it has put at the limit */
} timing_bench_t;

/* Forgets the pin changes so far. */
void timing_listen(timing_bench_t *bench);
/* The tick of the first edge of `pin` to `level` at or after `tick`, or FDC_NEVER. */
uint64_t timing_edge(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick);
/* The last such edge before `tick`. */
uint64_t timing_edge_before(const timing_bench_t *bench, fdc_pins_t pin, bool level, uint64_t tick);

static inline uint64_t rise(const timing_bench_t *bench, fdc_pins_t pin, uint64_t from)
{
    return timing_edge(bench, pin, true, from);
}

static inline uint64_t fall(const timing_bench_t *bench, fdc_pins_t pin, uint64_t from)
{
    return timing_edge(bench, pin, false, from);
}

static inline uint64_t now(const timing_bench_t *bench)
{
    return bench->rig->board.now;
}

static inline bool high(const timing_bench_t *bench, fdc_pins_t pin)
{
    return rig_pins(bench->rig) & pin;
}

/* Gives up after a quarter of a second, which is long for these disks. */
static inline bool await(timing_bench_t *bench, fdc_pins_t pin, bool level)
{
    return rig_wait(bench->rig, pin, level, rig_ticks(bench->rig, 0.25e12));
}

/* The output rows with that role took from one time to the other. NAN and FDC_NEVER fail them. */
void timing_took(timing_bench_t *bench, const char *role, const char *condition, double from_ps,
                 double to_ps);
void timing_measured(timing_bench_t *bench, const char *role, const char *condition, uint64_t from,
                     uint64_t to);

/* Drives an input at `ps`, and returns whether the chip coped. */
typedef bool timing_experiment_t(timing_bench_t *bench, double ps);
/* Runs it at the min and the max of each input row with that role, or else at the typical value. */
void timing_drive(timing_bench_t *bench, const char *role, const char *condition,
                  timing_experiment_t *experiment);
/* The same at each phase against the clock, on an engine that has them. */
void timing_drive_swept(timing_bench_t *bench, const char *role, const char *condition,
                        timing_experiment_t *experiment);
/* For rows that were driven together, each at its min. */
void timing_drove(timing_bench_t *bench, const char *role, const char *condition, bool coped,
                  double from_ps);
/* Says which two edges the experiment has put at the limit. */
void timing_mark(timing_bench_t *bench, double from_ps, double to_ps);
/* Runs a transfer whose host answers each request `ps` late, and then one whose host is a byte
 * later still. `transfer` returns whether nothing was lost. */
bool timing_service(timing_bench_t *bench, double ps, fdc_pins_t request,
                    bool (*transfer)(timing_bench_t *));
/* Rounded down. */
uint64_t timing_ticks(const timing_bench_t *bench, double ps);

static inline bool timing_has(const timing_bench_t *bench, const char *role, const char *condition)
{
    return timing_find(&bench->rig->timing, role, condition) != NULL;
}

/* timing_disk.c. The disks turn fast, and their sectors are number 1 of track 0, with this data. */
enum { TIMING_SECTOR_BYTES = 128 };
uint8_t timing_pattern(size_t place);
/* The sectors' N: 0, unless the part cannot move so short a one whole. */
static inline uint8_t timing_size_code(const timing_bench_t *bench)
{
    return fdc_part_has_765(bench->rig->setup.part, FDC_765_SHORT_MFM_SIZE_0);
}

static inline size_t timing_sector_bytes(const timing_bench_t *bench)
{
    return (size_t)TIMING_SECTOR_BYTES << timing_size_code(bench);
}

/* For the chip's present rate, times `speed`; with no sectors if that is 0. */
void timing_mount(timing_bench_t *bench, bool mfm, double speed);
/* Takes bytes until the command ends, and returns whether they were a whole sector. */
bool timing_receive_pattern(timing_bench_t *bench);
bool timing_reads_disk(timing_bench_t *bench);
/* The role clock-period, on any controller. */
bool timing_reads_at_clock(timing_bench_t *bench, double ps);

/* timing_report.c */
timing_bench_t timing_open(const options_t *options, const fdc_part_t *part);
/* Prints the table, in which the rows of the resolutions that were not run are skipped. */
exit_status_t timing_close(timing_bench_t *bench, bool ran_tick_rows, bool ran_ns_rows);

/* The rows that a tick can resolve, which run on any engine. */
void timing_exercise(timing_bench_t *bench);
void timing_exercise_wd(timing_bench_t *bench);
void timing_exercise_765(timing_bench_t *bench);
void timing_exercise_372(timing_bench_t *bench);

#endif
