/* stress TICKS [PAIR...] --part NAME --seed N prints a scenario of at least that many ticks. A pair
 * of state and interruption is a number; `stress pairs --part NAME` names them in order. It aims
 * mostly at those that are given, and notes each that it hits in a comment. */
#include "disk/fdc_layout.h"
#include "host/tc_host.h"
#include "host/wd_host.h"
#include "stress.h"
#include "wd/fdc_wd_command.h"

#include <stdlib.h>
#include <string.h>

enum { TURN_TICKS = 8000000 * 60 / RPM, LONGEST_JOB = 8 * TURN_TICKS, TRACKS = 2 * CYLINDERS };

typedef struct {
    job_t job;
    uint8_t command; /* of JOB_ANY_COMMAND */
    expected_track_t *track;
    unsigned number;
    bool write_protected, late;
} episode_t;

static stress_t stress;
static expected_track_t tracks[TRACKS];

static bool is_core(const stress_t *self, fdc_core_t core)
{
    return self->script.part->sheet->core == core;
}

static int interruption_count(const core_t *core)
{
    int count = 0;

    while (core->interruptions[count].name)
        count++;
    return count;
}

static void forget(expected_track_t *track)
{
    for (expected_track_t *one = tracks; one < tracks + TRACKS; one++)
        one->known &= track && one != track;
}

static void recover(stress_t *self)
{
    recorder_perform(self, "%s", self->core->recovery);
    if (self->rig->board.drives[0].type.rpm != RPM || !self->script.drives[0].loaded)
        recorder_perform(self, "drive 0 rpm=%d cylinders=%d", RPM, CYLINDERS);
    if (!self->script.drives[0].loaded) {
        recorder_perform(self, "insert 0 blank");
        forget(NULL);
    }
    recorder_perform(self, self->mfm ? "density mfm 250" : "density fm 125");
    driver_of(self->script.part)->recalibrate(self->rig);
}

static void any_command(stress_t *self, uint8_t command)
{
    enum { FORMAT = 0xF1, ASSIGN_MODE = 0xFE, EXTENDED = 0x01, FM = 0x02 };
    enum { FORCE_TICKS = 1000 };
    const bool forces = fdc_wd_op(command) == FDC_WD_OP_FORCE_INTERRUPT;
    fdc_bytes_t ignored = {0};

    /* Only a motor that is off needs a spin-up. */
    if (!forces && !(command & FDC_WD_NO_SPIN_UP) && fdc_part_pin(self->script.part, "mo"))
        recorder_perform(self, "reset");
    if (command == FORMAT && fdc_part_has(self->script.part, FDC_WD_EXTENDED)) {
        host_write(self->rig, FDC_WD_DATA, self->mfm ? EXTENDED : EXTENDED | FM);
        host_write(self->rig, FDC_WD_COMMAND, ASSIGN_MODE);
        wd_conclude(self->rig);
    }
    host_write(self->rig, FDC_WD_SECTOR, (uint8_t)pick(self, SECTORS + 2));
    host_write(self->rig, FDC_WD_DATA, (uint8_t)(pick(self, 4) ? pick(self, 3) : 7));
    host_write(self->rig, FDC_WD_COMMAND, command);
    if ((command & 0xE0) == 0xA0 || command >= 0xF0)
        host_fill(self->rig, (uint8_t)pick(self, 256));
    else if (forces)
        rig_pass(self->rig, FORCE_TICKS);
    else
        host_receive_all(self->rig, &ignored);
    fdc_bytes_free(&ignored);
}

/* One Read Data for all of a track's sectors, so that a 765 passes the gaps between them. */
static void read_sectors_765(stress_t *self, const expected_track_t *track)
{
    enum { GPL = 7 };
    const uint8_t side = (uint8_t)track->side;
    fdc_bytes_t ignored = {0};

    TC_COMMAND(self->rig, FDC_765_READ_DATA | (self->mfm ? FDC_765_WITH_MFM : 0),
               (uint8_t)(side << 2), (uint8_t)track->cylinder, side, 1, 0, SECTORS, GPL,
               SECTOR_SIZE);
    host_receive_all(self->rig, &ignored);
    tc_conclude(self->rig);
    fdc_bytes_free(&ignored);
}

static void write_sector(stress_t *self, const episode_t *episode)
{
    expected_track_t unwritten = *episode->track;
    expected_track_t *track = episode->write_protected ? &unwritten : episode->track;

    track->sectors[episode->number].known = false;
    scoreboard_invent(self, track, episode->number);
    const fdc_sector_t sector = scoreboard_sector(track, episode->number);
    const bool good = driver_of(self->script.part)->write_sector(self->rig, &sector);

    scoreboard_require(self, good == !(episode->write_protected || episode->late),
                       "a write has the wrong outcome");
    track->sectors[episode->number].known = good;
}

static void format(stress_t *self, const episode_t *episode)
{
    expected_track_t fresh = {episode->track->cylinder, episode->track->side, .known = true};
    fdc_sector_t sectors[SECTORS];
    const fdc_sector_track_t layout = {fdc_recording(self->mfm, 250), SECTORS, sectors};

    for (unsigned number = 0; number < SECTORS; number++) {
        memset(fresh.sectors[number].data, FDC_FILLER, SECTOR_SIZE);
        fresh.sectors[number].known = true;
        sectors[number] = scoreboard_sector(&fresh, number);
    }
    episode->track->known = episode->write_protected;
    const bool good = driver_of(self->script.part)->format(self->rig, &layout, RPM);

    scoreboard_require(self, good == !(episode->write_protected || episode->late),
                       "a format has the wrong outcome");
    if (good)
        *episode->track = fresh;
}

static void perform(stress_t *self, const episode_t *episode)
{
    const driver_t *driver = driver_of(self->script.part);
    expected_track_t unjudged = {episode->track->cylinder, episode->track->side, .known = false};
    fdc_sector_t sector;

    switch (episode->job) {
    case JOB_SEEK:
        driver->recalibrate(self->rig);
        driver->seek(self->rig, episode->track->cylinder);
        break;
    case JOB_READ_ID:
        driver->read_id(self->rig, self->rig->board.now + TURN_TICKS, &sector);
        break;
    case JOB_READ:
        scoreboard_check(self, episode->late ? &unjudged : episode->track, episode->number);
        break;
    case JOB_WRITE:
        write_sector(self, episode);
        break;
    case JOB_FORMAT:
        format(self, episode);
        break;
    default:
        if (is_core(self, FDC_CORE_765))
            read_sectors_765(self, episode->track);
        else
            any_command(self, episode->command);
    }
}

static void interrupt(stress_t *self, const interruption_t *interruption)
{
    const char *byte = interruption->lines ? strstr(interruption->lines, "%02X") : NULL;

    if (byte) /* on a WD none that writes, since the chip may be free to take it */
        recorder_perform(self, "%.*s%02X", (int)(byte - interruption->lines), interruption->lines,
                         pick(self, is_core(self, FDC_CORE_WD) ? 0xA0 : 0x100));
    else if (interruption->lines)
        recorder_perform(self, "%s", interruption->lines);
    else
        tc_pulse_terminal_count(self->rig);
    rig_pass(self->rig, pick(self, pick(self, 4) ? 2000 : TURN_TICKS / 2));
}

/* Returns whether the job was cut off. */
static bool attempt(stress_t *self, const episode_t *episode)
{
    if (setjmp(self->cut))
        return true;
    perform(self, episode);
    return false;
}

static episode_t plan(stress_t *self, int state)
{
    unsigned within = 0;
    const phase_t *phase = core_phase(self->core, state, &within);
    const bool has_sides = !is_core(self, FDC_CORE_372);

    return (episode_t){
        .job =
            phase->job == JOBS ? (job_t)(JOB_READ_ID + pick(self, JOBS - JOB_READ_ID)) : phase->job,
        .command = (uint8_t)(phase->command | (pick(self, 256) & phase->choice)),
        .track = &tracks[pick(self, has_sides ? TRACKS : CYLINDERS)],
        .number = pick(self, SECTORS),
        .write_protected = self->core->protect && pick(self, 8) == 0,
        .late = pick(self, 6) == 0,
    };
}

static void go_to(stress_t *self, expected_track_t *track, bool write_protected)
{
    self->rig->board.set_to_mfm = self->mfm; /* a 765's driver resets it */
    if (!track->known)
        scoreboard_lay(self, track);
    recorder_perform(self, "select 0 side=%u", track->side);
    if (self->core->protect)
        recorder_perform(self, "set %s=%d", self->core->protect, !write_protected);
    driver_of(self->script.part)->seek(self->rig, track->cylinder);
}

/* Whatever happened, the sectors that were not being written must be whole. */
static void take_stock(stress_t *self, const episode_t *episode, bool cut, bool spoils_track)
{
    const bool may_write = !episode->write_protected;
    const bool writes_anywhere = (episode->command & 0xE0) == 0xA0 || episode->command >= 0xF0;
    /* A uPD372 writes for as long as its host lets it. */
    const bool runs_on = is_core(self, FDC_CORE_372) && (cut || episode->late);

    if (may_write && episode->job == JOB_ANY_COMMAND && writes_anywhere)
        forget(NULL);
    if (may_write && (episode->job == JOB_WRITE || episode->job == JOB_FORMAT) &&
        (spoils_track || runs_on))
        forget(is_core(self, FDC_CORE_372) || spoils_track ? NULL : episode->track);
    if (cut || episode->late || episode->job == JOB_ANY_COMMAND)
        recover(self);
    if (episode->track->known && (episode->job >= JOB_WRITE || pick(self, 4) == 0)) {
        go_to(self, episode->track, false);
        for (unsigned number = 0; number < SECTORS; number++)
            scoreboard_check(self, episode->track, number);
    }
}

static void run_episode(stress_t *self, int pair)
{
    const int interruptions = interruption_count(self->core);
    const interruption_t *interruption = &self->core->interruptions[pair % interruptions];
    const episode_t episode = plan(self, pair / interruptions);
    const unsigned way = pick(self, 8); /* mostly aimed; at times at any tick, or not at all */
    rig_t *rig = self->rig;

    go_to(self, episode.track, episode.write_protected);
    rig_pass(rig, pick(self, 20000));
    rig->latency_ps = episode.late ? 450e6 + 1e6 * pick(self, 1000) : 1e6 * pick(self, 12);
    self->aim = way > 2 ? pair / interruptions : NOWHERE;
    self->aim_from = rig->board.now + (way > 6 ? pick(self, TURN_TICKS) : 0);
    self->cut_at = rig->board.now + (way == 2 ? 1 + pick(self, TURN_TICKS) : LONGEST_JOB);

    const bool cut = attempt(self, &episode);
    self->aim = NOWHERE;
    self->cut_at = FDC_NEVER;
    rig->latency_ps = 0;
    if (cut) {
        recorder_perform(self, "# pair %d",
                         recorder_state(self) * interruptions + pair % interruptions);
        interrupt(self, interruption);
    }
    take_stock(self, &episode, cut, cut && interruption->spoils_track);
}

static void list_pairs(const core_t *core)
{
    for (int state = 0; state < core_state_count(core); state++) {
        unsigned within = 0;
        const phase_t *phase = core_phase(core, state, &within);

        for (const interruption_t *one = core->interruptions; one->name; one++)
            printf("%s %s.%u %s\n", core->name, phase->name, within, one->name);
    }
}

int main(int argc, char **argv)
{
    static options_t options;
    stress_t *self = &stress;

    options_parse(&options, argc, argv);
    options.engine = ENGINE_C;
    const fdc_part_t *part = options_controller(&options);
    const unsigned pairs =
        (unsigned)(core_state_count(core_of(part)) * interruption_count(core_of(part)));
    if (strcmp(options.command, "pairs") == 0)
        return list_pairs(core_of(part)), EXIT_WELL;

    *self = (stress_t){
        .rig = rig_open(&options, part, NULL), .core = core_of(part), .random = options.seed};
    self->script = (script_t){.path = "stress", .part = part, .rig = self->rig};
    self->rig->board.absent = ~1U;
    fdc_part_pins(part, self->script.pins);
    pick(self, 2); /* the first number of a small seed is not random */
    /* N21: such a part cannot move the scoreboard's sectors of 128 bytes in MFM. */
    self->mfm = fdc_part_has_mfm(part) && !fdc_part_has_765(part, FDC_765_SHORT_MFM_SIZE_0) &&
                pick(self, 3);
    for (unsigned i = 0; i < TRACKS; i++)
        tracks[i] = (expected_track_t){.cylinder = i % CYLINDERS, .side = i / CYLINDERS};

    recorder_start(self);
    recorder_perform(self, "part %s", part->name);
    recover(self);
    for (const uint64_t ticks = strtoull(options.command, NULL, 10);
         self->rig->board.now < ticks;) {
        const bool asked = options.operand_count && pick(self, 4);
        const char *pair =
            asked ? options.operands[pick(self, (unsigned)options.operand_count)] : NULL;

        run_episode(self, (int)(pair ? strtoul(pair, NULL, 10) % pairs : pick(self, pairs)));
    }
    recorder_perform(self, "# ticks %llu", (unsigned long long)self->rig->board.now);
    return EXIT_WELL;
}
