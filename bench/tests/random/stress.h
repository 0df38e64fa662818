/* Writes a scenario of random traffic while it plays it on the C model. Knowing the model's state,
 * it can aim an interruption at a state that lasts one tick. */
#ifndef STRESS_H
#define STRESS_H

#include "host/driver.h"
#include "scenario/script.h"
#include "util/random.h"

#include <setjmp.h>

enum { RPM = 1500, CYLINDERS = 2, SECTORS = 3, SECTOR_SIZE = 128, NOWHERE = -1 };

typedef enum {
    JOB_SEEK,
    JOB_READ_ID,
    JOB_READ,
    JOB_WRITE,
    JOB_FORMAT,
    JOB_ANY_COMMAND,
    JOBS
} job_t;

/* A run of states of the model, and what leads there. */
typedef struct {
    const char *name;
    unsigned states;
    job_t job;
    uint8_t command, choice; /* for JOB_ANY_COMMAND: its fixed bits, and those left to chance */
} phase_t;

typedef struct {
    const char *name;
    const char *lines; /* with a random byte for any %02X */
    bool spoils_track; /* under a write, more than its own sector */
} interruption_t;

typedef struct {
    const char *name;
    phase_t phases[24]; /* these two end with a NULL name */
    interruption_t interruptions[8];
    const char *protect; /* the pin, or NULL */
    const char *recovery;
    int (*state)(const void *core, const phase_t *phases);
} core_t;

/* cores.c */
const core_t *core_of(const fdc_part_t *part);
/* Counted through all the phases. */
int core_state_count(const core_t *core);
const phase_t *core_phase(const core_t *core, int state, unsigned *within);

typedef struct {
    rig_tap_t tap;
    script_t script;
    rig_t *rig;
    const core_t *core;
    bool mfm;
    uint64_t random;
    uint64_t unwritten; /* ticks that have passed since the last line */

    /* A job is cut off in that state or at that tick, by a jump. */
    int aim;
    uint64_t aim_from, cut_at;
    jmp_buf cut;
} stress_t;

/* recorder.c: from now on whatever a host driver does becomes lines of the scenario. */
void recorder_start(stress_t *self);
/* Prints the lines, and performs them. */
void recorder_perform(stress_t *self, const char *format, ...) FDC_PRINTF(2, 3);
int recorder_state(const stress_t *self);

static inline unsigned pick(stress_t *self, unsigned count)
{
    return (unsigned)random_below(&self->random, count);
}

/* scoreboard.c: what the datasheets say that a track must hold, with no notion of time. */
typedef struct {
    unsigned cylinder, side;
    bool known; /* its IDs are whole */
    struct {
        bool known, deleted;
        uint8_t data[SECTOR_SIZE];
    } sectors[SECTORS];
} expected_track_t;

fdc_sector_t scoreboard_sector(expected_track_t *track, unsigned number);
void scoreboard_invent(stress_t *self, expected_track_t *track, unsigned number);
/* Gives the track new contents, and lays them on the disk without the chip. */
void scoreboard_lay(stress_t *self, expected_track_t *track);
/* Reads a sector through the chip, and exits if it is known to hold something else. */
void scoreboard_check(stress_t *self, expected_track_t *track, unsigned number);
void scoreboard_require(stress_t *self, bool holds, const char *what);

#endif
