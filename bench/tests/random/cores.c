/* Each core's states, and what can interrupt it. */
#include "765/fdc_765_core.h"
#include "stress.h"
#include "upd372/fdc_upd372_core.h"

#define EJECT                                                                                      \
    {                                                                                              \
        "eject", "eject 0", false                                                                  \
    }
#define STOP                                                                                       \
    {                                                                                              \
        "stop", "drive 0 rpm=30 cylinders=2", true                                                 \
    }

static int counted(const phase_t *phases, unsigned phase, unsigned within)
{
    unsigned state = phases[phase].states > 1 ? within : 0;

    while (phase--)
        state += phases[phase].states;
    return (int)state;
}

static int state_of_wd(const void *core, const phase_t *phases)
{
    const fdc_wd_t *wd = core;
    return counted(phases, wd->phase, wd->state);
}

static int state_of_765(const void *core, const phase_t *phases)
{
    const fdc_765_t *fdc = core;
    return counted(phases, fdc->is.phase, fdc->is.step);
}

static int state_of_372(const void *core, const phase_t *phases)
{
    return counted(phases, ((const fdc_372_t *)core)->is.mode, 0);
}

/* The phases are in the order of the model's own. */
static const core_t CORES[FDC_CORES] = {
    {"wd",
     {{"idle", 1, JOB_SEEK, 0, 0},
      {"start", 1, JOB_WRITE, 0, 0},
      {"decode", 1, JOB_ANY_COMMAND, 0x00, 0xFF},
      {"test_ready", 1, JOB_WRITE, 0, 0},
      {"spin_up", 1, JOB_ANY_COMMAND, 0x00, 0xF7},
      {"position", POSITION_DELAY + 1, JOB_ANY_COMMAND, 0x08, 0x77},
      {"test_settle", 1, JOB_WRITE, 0, 0},
      {"settle", 1, JOB_ANY_COMMAND, 0x8C, 0x33},
      {"test_hlt", 1, JOB_WRITE, 0, 0},
      {"dispatch", 1, JOB_WRITE, 0, 0},
      {"search", SEARCH_GAP + 1, JOB_ANY_COMMAND, 0x88, 0x61},
      {"read_sector", READ_SECTOR_DONE + 1, JOB_READ, 0, 0},
      {"write_sector", WRITE_SECTOR_DONE + 1, JOB_WRITE, 0, 0},
      {"next_sector", 1, JOB_ANY_COMMAND, 0x98, 0x20},
      {"read_track", READ_TRACK_LAST_BIT + 1, JOB_ANY_COMMAND, 0xE8, 0x01},
      {"write_track", WRITE_TRACK_AFTER_CRC + 1, JOB_FORMAT, 0, 0},
      {"format", FORMAT_WRITE + 1, JOB_ANY_COMMAND, 0xF1, 0x00},
      {"finish", 1, JOB_WRITE, 0, 0},
      {"force", 1, JOB_ANY_COMMAND, 0xD0, 0x0F},
      {"force_motor", 1, JOB_ANY_COMMAND, 0xD0, 0x0F},
      {"force_arm", 1, JOB_ANY_COMMAND, 0xD0, 0x0F}},
     {{"reset", "reset", false},
      {"force_interrupt", "poke command D0", false},
      {"command", "poke command %02X", false},
      {"protect", "set wprt_n=0", false},
      {"deselect", "select none", false},
      EJECT,
      STOP},
     "wprt_n",
     "reset\nwrite command D0\nselect 0",
     state_of_wd},
    {"765",
     {{"just_reset", 1, JOB_SEEK, 0, 0},
      {"command", 1, JOB_WRITE, 0, 0},
      {"parameters", 1, JOB_WRITE, 0, 0},
      {"claim", 1, JOB_WRITE, 0, 0},
      {"select", 1, JOB_WRITE, 0, 0},
      {"execute", FDC_765_SECTOR_GAP + 1, JOBS, 0, 0},
      {"post", 1, JOB_SEEK, 0, 0},
      {"result", 1, JOB_WRITE, 0, 0},
      {"finish", 1, JOB_WRITE, 0, 0},
      {"report", 1, JOB_WRITE, 0, 0}},
     {{"reset", "reset", false},
      {"terminal_count", NULL, false},
      {"stray_byte", "poke data %02X", false},
      {"protect", "set wp_n=0", false},
      {"not_ready", "set rdy_n=1", false},
      EJECT,
      STOP},
     "wp_n",
     "reset\nset rdy_n=0",
     state_of_765},
    {"upd372",
     {{"stopped", 1, JOB_SEEK, 0, 0},
      {"wait_index", 1, JOB_FORMAT, 0, 0},
      {"hunt", 1, JOB_READ, 0, 0},
      {"read", 1, JOB_WRITE, 0, 0},
      {"write", 1, JOB_WRITE, 0, 0}},
     {{"reset", "reset", false},
      {"stop_order", "poke 3 00", false},
      {"write_fault", "set wft=1", true},
      {"deselect", "poke 1 05", true},
      EJECT,
      STOP},
     NULL,
     "reset\nset wft=0",
     state_of_372},
};

const core_t *core_of(const fdc_part_t *part)
{
    return &CORES[part->sheet->core];
}

int core_state_count(const core_t *core)
{
    unsigned count = 0;

    for (const phase_t *phase = core->phases; phase->name; phase++)
        count += phase->states;
    return (int)count;
}

const phase_t *core_phase(const core_t *core, int state, unsigned *within)
{
    const phase_t *phase = core->phases;

    for (*within = (unsigned)state; *within >= phase->states; phase++)
        *within -= phase->states;
    return phase;
}
